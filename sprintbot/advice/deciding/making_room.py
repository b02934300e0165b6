"""The fewest hand-overs, and the fewest issues to take out, that would relieve members who have too much."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from sprintbot.advice.deciding.loads import Loads, Placed, latest_first
from sprintbot.advice.deciding.trials import Measures
from sprintbot.advice.deciding.troubles import Pool
from sprintbot.board.stages import CHECKS
from sprintbot.model.open_decisions import GiveTo, LeaveOut, LetSlip
from sprintbot.model.proposal import NOBODY
from sprintbot.planning.situation import Situation
from sprintbot.planning.work.candidates import Candidate
from sprintbot.planning.work.pieces import Piece, efforts_of, unheld_piece

_MOST_HAND_OVERS = 8


def ways_to_relieve(loads: Loads, pools: Sequence[Pool], staying: Collection[str]) -> Iterator[Measures]:
    """`staying` are the issues that the room is for. Some ways may be the same."""
    for outside_craft in (False, True):
        handed, after = _hand_overs(loads, pools, outside_craft)
        rest = _take_outs(after, pools, {*staying, *(one.key for one in handed)}, mandatory_too=False)
        if handed and rest is not None:
            yield (*handed, *giving_up(rest))
    for mandatory_too in (False, True):
        if leaving := _take_outs(loads, pools, staying, mandatory_too):
            yield giving_up(leaving)
            if other := _take_outs(loads, pools, {*staying, leaving[0].key}, mandatory_too):
                yield giving_up(other)


def giving_up(work: Sequence[Candidate]) -> Measures:
    """A pin must be taken back and a mandate waived, or else either would ask for a decision again."""
    pinned, mandatory = [one for one in work if one.pinned], tuple(one.key for one in work if one.mandate)
    leave_out = LeaveOut(tuple(one.key for one in pinned))
    if all(one.by_hand for one in pinned) or not any(one.by_hand for one in pinned):
        leave_out = replace(leave_out, origin="dragged" if any(one.by_hand for one in pinned) else "pinned")
    return (*([leave_out] if pinned else []), *([LetSlip(mandatory)] if mandatory else []))


def other_takers(candidate: Candidate, piece: Piece, situation: Situation) -> list[tuple[GiveTo, int, int]]:
    """Each member who is there and could do the piece, with their index and effort. The best suited come first."""
    portion = next((one for one in candidate.portions if one.issue is piece.issue), None)
    if portion is None or portion.size != piece.size:
        return []  # A share of a story cannot be assigned.
    team, estimates = situation.team, situation.estimates
    of_craft = unheld_piece(candidate, portion, team, estimates, situation.ground.crafts)
    anybodys = replace(of_craft, efforts=efforts_of(candidate, portion, team, estimates)[0])
    present = {at: effort for at, effort in anybodys.able.items() if not team[at].away and team[at].person.id != NOBODY}
    chances = situation.suitability.chances([anybodys])[0] if present else []
    names = situation.typed_names
    holder = names.get(piece.holder.id, piece.holder.name) if piece.holder else None

    def giving(at: int) -> GiveTo:
        return GiveTo(piece.issue.key, team[at].person.id, names[team[at].person.id], at not in of_craft.able, holder)

    return [
        (giving(at), at, present[at]) for at in sorted(present, key=lambda at: (at not in of_craft.able, -chances[at]))
    ]


def _hand_overs(loads: Loads, pools: Sequence[Pool], outside_craft: bool) -> tuple[list[GiveTo], Loads]:
    """Planning has moved already what it may, so these are for work that an assignee or a craft ties down."""
    situation, short = loads.situation, {member for pool in pools for member in pool}
    movable = [one for one in loads.placed if one.member in short and _may_change_hands(one, situation)]
    takers = {one.piece.name: other_takers(one.candidate, one.piece, situation) for one in movable}
    handed: list[GiveTo] = []
    while loads.lack(pools) and len(handed) < _MOST_HAND_OVERS:
        moves = []
        for one in movable:
            for giving, member, effort in takers[one.piece.name]:
                allowed = member not in one.piece.able and (outside_craft or not giving.outside_craft)
                if allowed and effort <= loads.free(member):
                    after = loads.changed([one], [one._replace(member=member, effort=effort)])
                    moves.append((after.lack(pools), giving.outside_craft, effort, giving, one, after))
                    break
        if not moves or min(lack for lack, *_ in moves) >= loads.lack(pools):
            break
        _, _, _, giving, moved, loads = min(moves, key=lambda move: move[:3])
        movable.remove(moved)
        handed.append(giving)
    return handed, loads


def _may_change_hands(work: Placed, situation: Situation) -> bool:
    begun = work.piece.issue.progress != "todo" and not situation.team[work.member].away
    tied = work.piece.holder is not None or (work.piece.takers.craft is not None and work.piece.stage not in CHECKS)
    return tied and not begun


def _take_outs(
    loads: Loads, pools: Sequence[Pool], staying: Collection[str], mandatory_too: bool
) -> list[Candidate] | None:
    """One issue where one will do, and else the largest until one will. None where all would not."""
    situation, leaving = loads.situation, []
    while lack := loads.lack(pools):
        held = [situation.candidates[key] for key in loads.stories()]
        needed = {blocker for one in held for blocker in one.blockers.planned}.union(staying)
        spare = loads.stories_weighing_on(pools) - needed
        free_to_go = (one for one in held if one.key in spare and (one.pinned or one.mandate))
        in_turn = latest_first((one for one in free_to_go if mandatory_too or not one.mandate), situation)
        left = {one: loads.without(one.key).lack(pools) for one in in_turn}
        helping = [one for one in left if left[one] < lack]
        if not helping:
            return None
        leaving.append(min(helping, key=lambda one: (one.issue.progress != "todo", left[one], bool(one.mandate))))
        loads = loads.without(leaving[-1].key)
    return leaving
