"""The few changes that would help a sprint most: first those that make it fit, then those that add value."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import datetime
from itertools import islice
from math import inf

from connectors.backlog import Backlog, Issue
from sprintbot.decisions import Decisions
from sprintbot.planning.candidates import Candidate
from sprintbot.planning.choice import WORTH_A_CHANGE, Choice, choose
from sprintbot.planning.holds import Holds
from sprintbot.planning.problem import Problem
from sprintbot.planning.search import Search
from sprintbot.planning.situation import situate
from sprintbot.proposal import Proposal, Record
from sprintbot.settings.model import BoardSettings
from sprintbot.wording import listing

_MOST_GAINS = 2
_MOST_TRIALS = 20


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
    mended = choose(Problem(situate(backlog, settings, decisions, now)), search, worth_a_change=inf)
    yield from _repairs(sprint, mended, as_they_are)
    yield from islice(_gains(mended, inside), _MOST_GAINS)


def _repairs(sprint: Proposal, mended: Choice, as_they_are: Mapping[str, Issue]) -> list[Swap]:
    problem = mended.problem
    before = sprint.holders()
    after = {piece.issue.key: one.member for one in mended.schedule if (piece := problem.pieces[one.task][1]).leads}
    kept = mended.whys.keys() | {problem.pieces[one.piece][0].key for one in mended.overflow}
    leads = {problem.pieces[one.task][0].key: one.member for one in reversed(mended.schedule)}
    swaps = []
    for member in sorted(sprint.members, key=lambda one: one.capacity - one.load):
        out = [one.key for one in sprint.selected if one.assignee == member.id and one.key not in kept]
        new = [key for key, lead in leads.items() if lead == member.id and key not in before]
        moved = [
            key for key, who in after.items() if who == member.id != before.get(key, who) and as_they_are[key].assignee
        ]
        steps = {"take out {}": out, "bring in {}": new, "take over {}": moved}
        if said := [step.format(listing(keys, 6)) for step, keys in steps.items() if keys]:
            worth = problem.situation.candidates
            gain = sum(worth[key].value for key in new) - sum(worth[key].value for key in out)
            message = f"{member.name}: {'; '.join(said)}."
            swaps.append(
                Swap(
                    message=message,
                    take_out=tuple(out),
                    bring_in=tuple(new),
                    reassign=tuple(moved),
                    member=member.id,
                    value_gained=gain,
                )
            )
    return swaps


def _gains(mended: Choice, inside: frozenset[str]) -> Iterator[Swap]:
    """One issue for another, on one member, each shown to fit together with those before it."""
    problem = mended.problem
    members = {one.task: one.member for one in mended.schedule}
    chosen = set(mended.whys)
    needed = {blocker for key in chosen for blocker in problem.candidates[key].blockers}
    simple = [one for one in problem.candidates.values() if len(one.pieces) == 1]
    leaving = [one for one in simple if one.key in chosen & inside and not one.required and one.key not in needed]
    loads = problem.loads(mended.schedule)

    def has_room(old: Candidate, new: Candidate) -> bool:
        place = problem.places[members[old.pieces[0].name]]
        effort, freed = new.pieces[0].efforts[place], old.pieces[0].efforts[place] or 0
        return effort is not None and loads[place] - freed + effort <= problem.situation.team[place].capacity

    least = (WORTH_A_CHANGE - 1) * mended.value
    joining = [one for one in simple if one.key not in chosen | inside and not one.blockers]
    pairs = [(old, new) for old in leaving for new in joining if new.value - old.value > least and has_room(old, new)]
    for old, new in sorted(pairs, key=lambda pair: pair[0].value - pair[1].value)[:_MOST_TRIALS]:
        member = members[old.pieces[0].name]
        holds = Holds(problem)
        holds.fixed = members | {new.pieces[0].name: member}
        if old.key in chosen and new.key not in chosen and holds.hold(sorted(chosen ^ {old.key, new.key}), "value"):
            members, chosen = holds.fixed, chosen ^ {old.key, new.key}
            gain = new.value - old.value
            name = problem.situation.team[problem.places[member]].person.name
            message = f"{name}: swap {old.key} for {new.key}, which adds {round(100 * gain / mended.value)}% in value."
            yield Swap(message=message, take_out=(old.key,), bring_in=(new.key,), member=member, value_gained=gain)
