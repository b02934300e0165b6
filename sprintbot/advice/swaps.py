"""The few changes that would help a sprint most: first those that make it fit, then those that add value."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from connectors.backlog import Issue
from sprintbot.base.data import without
from sprintbot.model.decisions import Decisions, pin
from sprintbot.model.judgement import AddValue, BringInRequired, HandOver, Swap, TakeOut
from sprintbot.model.last_draft import LastDraft
from sprintbot.model.proposal import Proposal
from sprintbot.planning.choosing.chooser import mend
from sprintbot.planning.choosing.holding_still import WORTH_A_CHANGE
from sprintbot.planning.choosing.holds import Holds
from sprintbot.planning.choosing.problem import SprintProblem
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.planning.choosing.selection import Selection
from sprintbot.planning.situation import Situation
from sprintbot.planning.work.candidates import Candidate

_MOST_GAINS = 3
_MOST_TRIALS = 200


class _Exchange(NamedTuple):
    gain: int
    member_index: int
    leaving: Candidate | None
    joining: Candidate


def as_our_draft(sprint: Proposal, as_they_are: Mapping[str, Issue], known: LastDraft) -> tuple[Decisions, LastDraft]:
    """Treats the sprint as a draft of ours, so that issues and assignees may move unless work on them has begun."""
    team = {member.id for member in sprint.members if not member.guest}
    holders = {key: member for key, member in sprint.holders().items() if member in team}
    begun = {key for key in sprint.holders() if as_they_are[key].progress != "todo"}
    inside = frozenset(one.key for one in sprint.selected)
    staying = (key for key in inside if key in begun or key not in holders)
    return pin(*staying), replace(known, placed=inside, assigned=without(holders, begun), plan=holders, firm=True)


def find_swaps(
    situation: Situation, sprint: Proposal, as_they_are: Mapping[str, Issue], searcher: Searcher
) -> tuple[Swap, ...]:
    """`situation` is that of `as_our_draft`."""
    mended = mend(SprintProblem(situation), searcher)
    gains = islice(_gains(mended, situation.last_draft.placed), _MOST_GAINS)
    return (*_removals(sprint, mended), *_repairs(sprint, mended, as_they_are), *gains)


def _removals(sprint: Proposal, mended: Selection) -> Iterator[Swap]:
    candidates = mended.problem.situation.candidates
    for member in sorted(sprint.members, key=lambda one: one.capacity - one.load):
        if out := tuple(one.key for one in sprint.selected if one.assignee == member.id and one.key not in mended.keys):
            yield TakeOut(member=member.id, take_out=out, value_gained=-sum(candidates[key].value for key in out))


def _repairs(sprint: Proposal, mended: Selection, as_they_are: Mapping[str, Issue]) -> Iterator[Swap]:
    problem, before, names = mended.problem, sprint.holders(), sprint.names
    people: dict[str, list[str]] = defaultdict(list)
    for one in sorted(mended.schedule, key=lambda one: not problem.pieces[one.task][1].leads):
        candidate, piece = problem.pieces[one.task]
        people[piece.issue.key if candidate.key in before else candidate.key].append(one.member)
    for key, (lead, *others) in people.items():
        helpers = tuple(dict.fromkeys(names[one] for one in others if one != lead))
        if key not in before and (new := problem.candidates.get(key)):
            yield BringInRequired(new.mandate is not None, member=lead, bring_in=(key,), value_gained=new.value)
        elif (holder := as_they_are[key].assignee) and (helpers or holder.id != lead):
            yield HandOver(holder.name, helpers, member=lead, reassign=(key,))


def _gains(mended: Selection, inside: Collection[str]) -> Iterator[Swap]:
    """One issue more for one member, in place of another if need be, each shown to fit with those before it."""
    problem = mended.problem
    members = {one.task: one.member for one in mended.schedule}
    chosen = set(mended.whys)
    for gain, index, old, new in islice(_exchanges(mended, inside), _MOST_TRIALS):
        member, leaving = problem.situation.team[index].person.id, (old.key,) if old else ()
        holds = Holds(problem)
        holds.fixed = members | {new.pieces[0].name: member}
        after = chosen.difference(leaving) | {new.key}
        if chosen.issuperset(leaving) and new.key not in chosen and holds.hold(sorted(after), "value"):
            members, chosen = holds.fixed, after
            yield AddValue(mended.value, member=member, take_out=leaving, bring_in=(new.key,), value_gained=gain)


def _exchanges(mended: Selection, inside: Collection[str]) -> list[_Exchange]:
    """From the greatest gain."""
    problem, free = mended.problem, mended.problem.free(mended.schedule)
    needed = {blocker for key in mended.whys for blocker in problem.candidates[key].blockers.planned}
    # Each member's room as it is, and then without each issue that could leave.
    rooms: list[tuple[int, Candidate | None, int]] = [(index, None, room) for index, room in enumerate(free)]
    for one in mended.schedule:
        (old, piece), index = problem.pieces[one.task], problem.indexes[one.member]
        if len(old.pieces) == 1 and not old.required and old.key in inside and old.key not in needed:
            rooms.append((index, old, free[index] + piece.able[index]))
    least_gain, exchanges = (WORTH_A_CHANGE - 1) * mended.value, []
    for new in problem.candidates.values():
        if new.key in mended.whys or new.key in inside or len(new.pieces) > 1 or new.blockers.planned:
            continue
        for index, leaving, room in rooms:
            effort, gain = new.pieces[0].efforts[index], new.value - (leaving.value if leaving else 0)
            if effort is not None and effort <= room and gain > least_gain:
                exchanges.append(_Exchange(gain, index, leaving, new))
    return sorted(exchanges, key=lambda exchange: -exchange.gain)
