"""Chooses the sprint: holds what the rules demand, adds the rest, gives it out, and keeps a draft still."""

from collections.abc import Iterable

from sprintbot.planning.choosing.assigning import assign_by_fit
from sprintbot.planning.choosing.commitments import Overflow, hold_earmarked, hold_mandatory, hold_pinned
from sprintbot.planning.choosing.filling import fill
from sprintbot.planning.choosing.holding_still import (
    agrees,
    gives_way,
    keep_members,
    keep_previous,
    previous_members,
)
from sprintbot.planning.choosing.holds import Holds
from sprintbot.planning.choosing.problem import SprintProblem
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.planning.choosing.selection import Selection


def choose(problem: SprintProblem, searcher: Searcher) -> Selection:
    required, overflow = _hold_required(problem, searcher)
    best = required.copy()
    bound = fill(best, searcher)
    assign_by_fit(best, searcher)
    chosen = best
    previous = previous_members(problem)
    full = problem.situation.last_draft.full
    if (previous or full) and not agrees(best, previous):
        steady = keep_previous(required, previous, searcher)
        if not full:
            fill(steady, searcher)
        if gives_way(steady, best):
            keep_members(best, previous, searcher)
        else:
            steady.held = {key: best.held.get(key, "value") for key in steady.held}
            chosen = steady
        assign_by_fit(chosen, searcher)
    value = problem.value_of(chosen.held)
    forgone = max(problem.value_of(best.held) - value, 0)
    return Selection(problem, chosen.schedule, chosen.held, overflow, max(bound, value), forgone)


def mend(problem: SprintProblem, searcher: Searcher) -> Selection:
    """The previous plan with the least change that makes it keep the rules, and nothing added for value."""
    required, overflow = _hold_required(problem, searcher)
    kept = keep_previous(required, previous_members(problem), searcher)
    return Selection(problem, kept.schedule, kept.held, overflow, problem.value_of(problem.candidates))


def choose_required(problem: SprintProblem, searcher: Searcher, mandatory: Iterable[str]) -> Selection:
    """The pinned work as `choose` would hold it, and beside that all these mandatory issues, or else none."""
    required = Holds(problem)
    overflow = hold_pinned(required, searcher)
    open_ones = (problem.candidates[key] for key in mandatory if key in problem.candidates)
    required.hold([one.key for one in open_ones if one.mandate and one.key not in required.barred], "mandatory")
    hold_earmarked(required)
    return Selection(problem, required.schedule, required.held, overflow, problem.value_of(problem.candidates))


def _hold_required(problem: SprintProblem, searcher: Searcher) -> tuple[Holds, list[Overflow]]:
    required = Holds(problem)
    overflow = hold_pinned(required, searcher)
    hold_mandatory(required, searcher)
    return required, overflow
