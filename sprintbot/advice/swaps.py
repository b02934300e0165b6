"""The few changes that would help a sprint most: first those that make it fit, then those that add value."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import datetime
from itertools import islice

from connectors.backlog import Backlog, Issue
from sprintbot.base.words import listing
from sprintbot.model.decisions import Decisions
from sprintbot.model.proposal import Proposal, Record
from sprintbot.planning.choosing.holds import Holds
from sprintbot.planning.choosing.problem import Problem
from sprintbot.planning.choosing.searcher import Search
from sprintbot.planning.choosing.selection import WORTH_A_CHANGE, Choice, mend
from sprintbot.planning.situation import situate
from sprintbot.planning.work.candidates import Candidate
from sprintbot.settings.model import BoardSettings

_MOST_GAINS = 3
_MOST_TRIALS = 200


class Swap(Record):
    message: str
    take_out: tuple[str, ...] = ()
    bring_in: tuple[str, ...] = ()
    reassign: tuple[str, ...] = ()
    member: str
    """Whose work it changes; issues brought in or reassigned go to them."""
    value_gained: int


def find_swaps(
    backlog: Backlog,
    settings: BoardSettings,
    decisions: Decisions,
    sprint: Proposal,
    as_they_are: Mapping[str, Issue],
    now: datetime,
    search: Search,
) -> Iterator[Swap]:
    """Treats the sprint as a draft of ours, so that issues and assignees may move unless work on them has begun."""
    team = {member.id for member in sprint.members if not member.guest}
    begun = frozenset(key for key in sprint.holders() if as_they_are[key].progress != "todo")
    holders = {key: member for key, member in sprint.holders().items() if member in team}
    staying = begun | {one.key for one in sprint.selected if one.key not in holders}
    movable = {key: member for key, member in holders.items() if key not in begun}
    inside = frozenset(one.key for one in sprint.selected)
    decisions = replace(decisions, placed=inside, pinned=staying & inside, assigned_by_bot=movable, previous=holders)
    mended = mend(Problem(situate(backlog, settings, decisions, now)), search)
    yield from _repairs(sprint, mended, as_they_are)
    yield from islice(_gains(mended, inside), _MOST_GAINS)


def _repairs(sprint: Proposal, mended: Choice, as_they_are: Mapping[str, Issue]) -> Iterator[Swap]:
    problem, before = mended.problem, sprint.holders()
    worth, names = problem.situation.candidates, {member.id: member.name for member in sprint.members}
    kept = mended.whys.keys() | {problem.pieces[one.piece][0].key for one in mended.overflow}
    for member in sorted(sprint.members, key=lambda one: one.capacity - one.load):
        if out := tuple(one.key for one in sprint.selected if one.assignee == member.id and one.key not in kept):
            lost = sum(worth[key].value for key in out)
            yield Swap(
                message=f"Take out {listing(out, 6)} ({member.name}).",
                take_out=out,
                member=member.id,
                value_gained=-lost,
            )
    people: dict[str, list[str]] = defaultdict(list)
    for one in sorted(mended.schedule, key=lambda one: not problem.pieces[one.task][1].leads):
        candidate, piece = problem.pieces[one.task]
        people[piece.issue.key if candidate.key in before else candidate.key].append(one.member)
    for key, (lead, *others) in people.items():
        helpers = listing({names[one]: None for one in others if one != lead})
        if key not in before and key in worth:
            why = "it is mandatory" if worth[key].mandatory else "it blocks work in the sprint"
            yield Swap(
                message=f"Bring in {key} for {names[lead]}: {why}.",
                bring_in=(key,),
                member=lead,
                value_gained=worth[key].value,
            )
        elif (holder := as_they_are[key].assignee) and (helpers or holder.id != lead):
            step = (
                f"Share {key} between {names[lead]} and {helpers}"
                if helpers
                else f"Move {key} from {holder.name} to {names[lead]}"
            )
            yield Swap(message=f"{step}.", reassign=(key,), member=lead, value_gained=0)


def _gains(mended: Choice, inside: frozenset[str]) -> Iterator[Swap]:
    """One issue more for one member, in place of another if need be, each shown to fit with those before it."""
    problem = mended.problem
    members = {one.task: one.member for one in mended.schedule}
    chosen = set(mended.whys)
    for _, place, old, new in islice(_options(mended, inside), _MOST_TRIALS):
        mate, leaving = problem.situation.team[place].person, (old.key,) if old else ()
        holds = Holds(problem)
        holds.fixed = members | {new.pieces[0].name: mate.id}
        after = chosen.difference(leaving) | {new.key}
        if chosen.issuperset(leaving) and new.key not in chosen and holds.hold(sorted(after), "value"):
            members, chosen = holds.fixed, after
            gain = new.value - (old.value if old else 0)
            step = (
                f"Swap {old.key} for {new.key} ({mate.name})"
                if old
                else f"Bring in {new.key} for {mate.name}, who has room"
            )
            effect = f": {round(100 * gain / mended.value)}% more value" if mended.value else ""
            yield Swap(
                message=f"{step}{effect}.", take_out=leaving, bring_in=(new.key,), member=mate.id, value_gained=gain
            )


def _options(mended: Choice, inside: frozenset[str]) -> list[tuple[int, int, Candidate | None, Candidate]]:
    """The gain, the member's place, what leaves and what joins; from the greatest gain."""
    problem = mended.problem
    free = [
        mate.capacity - load for mate, load in zip(problem.situation.team, problem.loads(mended.schedule), strict=True)
    ]
    needed = {blocker for key in mended.whys for blocker in problem.candidates[key].blockers}
    leaving: list[tuple[int, Candidate | None, int]] = [(place, None, room) for place, room in enumerate(free)]
    for one in mended.schedule:
        (old, piece), place = problem.pieces[one.task], problem.places[one.member]
        if len(old.pieces) == 1 and not old.required and old.key in inside - needed:
            leaving.append((place, old, free[place] + (piece.efforts[place] or 0)))
    others = (one for one in problem.candidates.values() if one.key not in mended.whys and one.key not in inside)
    options = [
        (gain, place, old, new)
        for new in others
        if len(new.pieces) == 1 and not new.blockers
        for place, old, room in leaving
        if (effort := new.pieces[0].efforts[place]) is not None and effort <= room
        if (gain := new.value - (old.value if old else 0)) > (WORTH_A_CHANGE - 1) * mended.value
    ]
    return sorted(options, key=lambda option: -option[0])
