"""What might end each trouble. Nothing here is known to work until it has been tried."""

from collections.abc import Iterator, Sequence
from math import ceil

from sprintbot.advice.deciding.loads import Loads, Placed, latest_first, missing_work
from sprintbot.advice.deciding.making_room import giving_up, other_takers, ways_to_relieve
from sprintbot.advice.deciding.trials import Measures
from sprintbot.advice.deciding.troubles import Trouble
from sprintbot.base.graphs import reachable, reverse
from sprintbot.base.units import Amount, to_size
from sprintbot.model.open_decisions import AcceptLate, BringIn, GiveTo, LeaveOut, LetSlip, PlanFor
from sprintbot.planning.choosing.selection import Selection
from sprintbot.planning.work.candidates import Candidate

_MOST_STRETCH = 1.25
"""A capacity of more than this many times the team's is no plan, but a wish."""


def last_resort(trouble: Trouble, loads: Loads) -> Measures:
    """It takes back the very claim that cannot be met, and so always works."""
    situation, keys = loads.situation, trouble.keys
    if trouble.code == "due_date_missed":
        return (AcceptLate(keys, tuple(key for key in keys if not situation.candidates[key].pinned)),)
    if trouble.code.startswith("mandatory"):
        return (LetSlip(keys),)
    if trouble.by_carry_over or trouble.code == "already_in_sprint":
        return _not_carried(keys, loads)
    held = {key: situation.waits_for[key] for key in loads.stories()}
    return giving_up([situation.candidates[key] for key in dict.fromkeys((*keys, *reachable(keys, reverse(held))))])


def might_help(trouble: Trouble, loads: Loads, contested: bool) -> Iterator[Measures]:
    """`contested` says that other mandatory work is left out too, and could take the room that is made."""
    candidates = loads.situation.candidates
    if trouble.by_carry_over:
        yield from (_not_carried((key,), loads) for key in trouble.keys if len(trouble.keys) > 1)
    elif trouble.code == "overloaded":
        yield from ways_to_relieve(loads, [trouble.pool], staying=())
        yield from ways_to_relieve(loads, [(one,) for one in loads.overloaded_by(trouble.keys)], staying=())
        yield from _more_capacity(loads)
    elif trouble.code == "already_in_sprint":
        yield (BringIn(trouble.keys),)
    elif trouble.code == "due_date_missed":
        yield (LeaveOut(trouble.keys), LetSlip(trouble.keys))
    elif trouble.code != "mandatory_elsewhere" and len(trouble.keys) == 1:
        issue = candidates[trouble.keys[0]]
        claimed = (issue.key,) if contested and not issue.pinned else ()
        yield from (_bringing_in(claimed, way) for way in _for_one_issue(issue, loads))


def might_save_the_date(trouble: Trouble, paced: Selection, loads: Loads) -> Measures | None:
    """The hand-over to the best suited member who would end it in time, were it the first of their work."""
    problem, situation = paced.problem, loads.situation
    candidate = situation.candidates[trouble.keys[0]]
    if len(candidate.pieces) > 1 or candidate.blockers.keys or candidate.issue.progress != "todo" or not candidate.due:
        return None
    holder = next(one.member for one in loads.placed if one.candidate is candidate)
    for giving, member, effort in other_takers(candidate, candidate.pieces[0], situation):
        theirs = (one for one in loads.placed if one.member == member)
        before = sum(one.effort for one in theirs if one.candidate.due and one.candidate.due <= candidate.due)
        _, end = situation.timeline.span(
            0, problem.times[member].after(situation.team[member].carried + before + effort)
        )
        if member != holder and effort <= loads.free(member) and end.date() <= candidate.due:
            return (giving,)
    return None


def _for_one_issue(candidate: Candidate, loads: Loads) -> Iterator[Measures]:
    """Clears what keeps it and its blockers out, and then makes room for them."""
    work = [one for one in missing_work(candidate, loads) if not one.pinned]
    staying = {candidate.key, *reachable([candidate.key], loads.situation.waits_for)}
    if any(one.kept_out_as in ("blocked_outside", "cycle", "nobody_can") for one in work):
        return
    if candidate.kept_out_as == "assigned_outside" and all(one.holder.active for one in candidate.pieces if one.holder):
        yield (BringIn((candidate.key,)),)  # Its holder then does it as a guest.
    unwanted = tuple(one.key for one in work if one.kept_out_as == "dropped" or one.issue.off_board)
    giving, loads = _to_those_with_time(work, loads)
    clearing: Measures = (*giving, *([BringIn(unwanted)] if unwanted else []))
    if clearing:
        yield clearing
    for choice in (0, 1):
        crowded = loads.with_all(work, choice)
        pools = [(member,) for member in crowded.overloaded_by(staying)]
        yield from ((*clearing, *way) for way in ways_to_relieve(crowded, pools, staying))
    yield from ((*clearing, *way) for way in _earlier_start(staying, loads.with_all(work)))
    yield from ((*clearing, *way) for way in _more_capacity(loads))


def _to_those_with_time(work: Sequence[Candidate], loads: Loads) -> tuple[list[GiveTo], Loads]:
    """For the pieces that nobody who may do them could do even with nothing else, such as an absentee's."""
    rooms, handed = [mate.room for mate in loads.situation.team], []
    for candidate, piece in (
        (one, piece) for one in work for piece in one.pieces if not piece.members_with_room(rooms)
    ):
        takers = [
            (one, at, effort)
            for one, at, effort in other_takers(candidate, piece, loads.situation)
            if effort <= rooms[at]
        ]
        if takers:
            giving, member, effort = min(takers, key=lambda taker: max(taker[2] - loads.free(taker[1]), 0))
            handed.append(giving)
            loads = loads.changed(into=[Placed(candidate, piece, member, effort)])
    return handed, loads


def _bringing_in(claimed: tuple[str, ...], measures: Measures) -> Measures:
    """What is brought in comes last, since the rest makes room for it."""
    keys = tuple(dict.fromkeys((*claimed, *(key for one in measures if isinstance(one, BringIn) for key in one.keys))))
    others = tuple(one for one in measures if not isinstance(one, BringIn))
    return (*others, BringIn(keys)) if keys else others


def _earlier_start(chain: set[str], loads: Loads) -> Iterator[Measures]:
    """Where there is room enough, and order or a limit is in the way: less other work for the same people."""
    members = {one.member for one in loads.placed if one.candidate.key in chain}
    if loads.lack([(member,) for member in members]):
        return
    others = {one.candidate.key: one.candidate for one in loads.placed if one.member in members}
    claimed = (one for one in others.values() if one.key not in chain and (one.pinned or one.mandate))
    yield from (giving_up([one]) for one in latest_first(claimed, loads.situation)[:2])


def _more_capacity(loads: Loads) -> Iterator[Measures]:
    """Enough for all the required work, so that one trial serves every trouble."""
    situation = loads.situation
    required = (one for one in situation.candidates.values() if one.required)
    needed = sum(one.size for one in required if one.kept_out_as in (None, "mandatory_no_room"))
    if situation.capacity < needed <= _MOST_STRETCH * situation.capacity and not situation.ground.running:
        yield (PlanFor(Amount(ceil(to_size(needed)), situation.unit)),)


def _not_carried(keys: tuple[str, ...], loads: Loads) -> Measures:
    """For issues that are in the sprint without being pinned, with the required work that waits for them."""
    required = [one for one in loads.situation.candidates.values() if one.pinned or one.mandate]
    waiting = set(reachable(keys, reverse({one.key: one.blockers.keys for one in required})))
    return (LeaveOut(keys), *giving_up([one for one in required if one.key in waiting and one.key not in keys]))
