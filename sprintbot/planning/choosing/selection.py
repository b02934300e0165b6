"""Chooses the sprint: holds what the rules demand, lets the solver add the rest, and keeps a draft still."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass

from solver import Assignment
from sprintbot.model.proposal import Why
from sprintbot.planning.choosing.commitments import Overflow, hold_head, hold_mandatory, hold_pinned, hold_shares
from sprintbot.planning.choosing.holds import Holds
from sprintbot.planning.choosing.problem import Problem
from sprintbot.planning.choosing.searcher import Search
from sprintbot.planning.work.blocks import dependents

WORTH_A_CHANGE = 1.03
"""A draft gives way to a plan that is worth more than this, times its own value."""


@dataclass(frozen=True)
class Choice:
    problem: Problem
    schedule: Sequence[Assignment]
    whys: Mapping[str, Why]
    """For every issue in the schedule."""
    overflow: Sequence[Overflow]
    bound: int
    """On the value of the schedule."""
    held_still: bool = False
    """A slightly better plan was passed over, to keep the draft as it is."""

    @property
    def value(self) -> int:
        return _value(self.problem, self.whys)


def choose(problem: Problem, search: Search) -> Choice:
    required = Holds(problem)
    overflow = hold_pinned(required, search)
    hold_mandatory(required, search)
    best = required.copy()
    bound = _fill(best, search)
    chosen = best
    previous = _previous_members(problem)
    if previous and not _agrees(best, previous):
        steady = _keep_previous(required, previous, search)
        _fill(steady, search)
        if _value(problem, best.held) > WORTH_A_CHANGE * _value(problem, steady.held):
            _keep_members(best, previous, search)
        else:
            steady.held = {key: best.held.get(key, "value") for key in steady.held}
            chosen = steady
    value = _value(problem, chosen.held)
    held_still = value < _value(problem, best.held)
    return Choice(problem, chosen.schedule, chosen.held, overflow, max(bound, value), held_still)


def mend(problem: Problem, search: Search) -> Choice:
    """The previous plan with the least change that makes it keep the rules, and nothing added for value."""
    required = Holds(problem)
    overflow = hold_pinned(required, search)
    hold_mandatory(required, search)
    kept = _keep_previous(required, _previous_members(problem), search)
    return Choice(problem, kept.schedule, kept.held, overflow, sum(one.value for one in problem.candidates.values()))


def _fill(holds: Holds, search: Search) -> int:
    """Adds the shares, the head, and the most valuable rest. Returns the bound."""
    problem = holds.problem
    hold_shares(holds)
    hold_head(holds)
    result = search(holds.instance(problem.candidates), holds.schedule, even_load=True)
    holds.take(_best_of_their_like(holds, result.schedule), {})
    if result.status != "optimal":
        _top_up(holds)
    return sum(one.value for one in problem.candidates.values()) if result.bound is None else result.bound


def _best_of_their_like(holds: Holds, schedule: Sequence[Assignment]) -> list[Assignment]:
    """Between issues that differ in nothing else, priority decides and then rank, whatever the search stopped on."""
    problem = holds.problem
    blocking = dependents(problem.candidates.values())
    alike: dict[Hashable, list[str]] = defaultdict(list)
    for key, one in sorted(problem.candidates.items(), key=lambda item: -item[1].value):
        task, *others = problem.tasks[key]
        if not (others or task.after or key in blocking or key in holds.held or key in holds.barred):
            shares = tuple(key in covered for _, covered in problem.share_limits.values())
            alike[task.durations, task.release, one.size, shares].append(task.name)
    chosen = {one.task for one in schedule}
    swaps: dict[str, str] = {}
    for names in alike.values():
        taken = [name for name in names if name in chosen]
        better = names[: len(taken)]
        swaps |= zip(
            (name for name in taken if name not in better), (name for name in better if name not in chosen), strict=True
        )
    return [one.model_copy(update={"task": swaps[one.task]}) if one.task in swaps else one for one in schedule]


def _top_up(holds: Holds) -> None:
    """A search that stopped short of proof may have left room, and "no room" must be true."""
    problem = holds.problem
    holds.fixed |= {one.task: one.member for one in holds.schedule}
    free = _free(holds)
    for key, candidate in problem.candidates.items():
        if key not in holds.held and candidate.could_join(holds.held, free) and holds.hold([key], "value"):
            holds.fixed |= {one.task: one.member for one in holds.schedule}
            free = _free(holds)


def _free(holds: Holds) -> list[int]:
    loads = holds.problem.loads(holds.schedule)
    return [holds.rooms.get(at, mate.capacity) - loads[at] for at, mate in enumerate(holds.problem.situation.team)]


def _previous_members(problem: Problem) -> dict[str, str]:
    """By piece. Of a shared story, only the largest share's member is remembered."""
    previous = problem.situation.decisions.previous
    pieces = (piece for one in problem.candidates.values() if one.key in previous for piece in one.pieces)
    return {piece.name: previous.get(piece.issue.key, "") if piece.leads else "" for piece in pieces}


def _agrees(holds: Holds, previous: Mapping[str, str]) -> bool:
    wanted = {
        name: member for name, member in previous.items() if holds.problem.pieces[name][0].key not in holds.barred
    }
    now = {one.task: one.member for one in holds.schedule}
    return now.keys() == wanted.keys() and all(member in ("", now[name]) for name, member in wanted.items())


def _keep_previous(required: Holds, previous: Mapping[str, str], search: Search) -> Holds:
    """The rule "a draft holds still": as much of it as is still valid, with the same people."""
    problem, holds = required.problem, required.copy()
    keys = holds.with_blockers({problem.pieces[name][0].key: None for name in previous})
    # A new blocker is worth nothing by itself, and comes in only to keep what it blocks.
    firsts = {problem.tasks[key][0].name: problem.candidates[key].value for key in keys}
    worth = {name: 4 * value for name, value in firsts.items() if name in previous}
    schedule = search(holds.instance(keys, _favouring(problem, previous, worth)), holds.schedule).schedule
    needed = set(
        holds.with_blockers({**holds.held, **problem.keys_in(one for one in schedule if one.task in previous)})
    )
    holds.take((one for one in schedule if problem.pieces[one.task][0].key in needed), {})
    holds.fixed |= {one.task: one.member for one in holds.schedule if previous.get(one.task) == one.member}
    return holds


def _keep_members(holds: Holds, previous: Mapping[str, str], search: Search) -> None:
    """The same issues, each with its former member where that can be."""
    problem = holds.problem
    holds.fixed = {name: member for name, member in holds.fixed.items() if problem.places[member] in holds.rooms}
    holds.take(search(holds.instance((), _favouring(problem, previous, {})), holds.schedule).schedule, {})


def _favouring(problem: Problem, previous: Mapping[str, str], worth: Mapping[str, int]) -> dict[str, tuple[int, ...]]:
    return {
        name: tuple(worth.get(name, 0) + (member == former) for member in problem.places)
        for name, former in previous.items()
    }


def _value(problem: Problem, keys: Mapping[str, Why]) -> int:
    return sum(problem.candidates[key].value for key in keys)
