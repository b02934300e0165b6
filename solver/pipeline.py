"""The method of `auto` and `exact`, step by step. "How auto works" in docs/solver.md has the same numbers.

1. Presolve      model/presolve.py         drops tasks that no best plan needs
2. First plan    construct/greedy.py       the warm start, or a greedy plan
3. Bounds        bounds/                   the linear bound, and then the knapsack bound
4. Windows       bounds/window_search.py   solves the relaxation among the plans near the bound
5. Ordering      bounds/ordering_check.py  gives each solution start times, or a cut that rules it out
6. Annealing     anneal/                   for instances that steps 4 and 5 are slow on
7. Polish        polish/                   among plans of equal value, the one that a reader would expect
8. Validation    validate.py               checks the schedule, with code of its own

Budgets are in seconds of counted work, never of the clock. Importing this module loads HiGHS.
"""

import math
from collections.abc import Sequence

import numpy as np

from solver.anneal import anneal_ordering, anneal_packing
from solver.bounds.column_generation import bound_by_knapsacks
from solver.bounds.linear_bound import LinearBound, bound_by_relaxation
from solver.bounds.ordering_check import OrderingCheck
from solver.bounds.window_search import WindowSearch
from solver.construct.greedy import offer_first_plan
from solver.construct.insertion import salvage
from solver.construct.repair import schedule_allocation
from solver.model.arrays import indices
from solver.model.instance import Instance
from solver.model.mandatory import mandatory_scores, valued_by_score, with_least_score
from solver.model.names import to_plan, to_schedule
from solver.model.plan import Plan
from solver.model.presolve import earliest_starts, without_dominated, without_impossible
from solver.model.problem import IndexedProblem
from solver.model.result import Assignment
from solver.polish.even_load import even_out
from solver.polish.task_order import put_in_listed_order
from solver.polish.ties import prefer_earlier_listed
from solver.search.budget import SolverRun
from solver.search.state import FAR, NEAR_ENOUGH, Search
from solver.validate import checked

_EFFORT_FOR_COMPILING = 0.5
"""A caller who asks for less effort wants a quick answer, not a compiler."""


def run_pipeline(
    instance: Instance, warm_start: Sequence[Assignment], run: SolverRun, *, even_load: bool
) -> tuple[tuple[Assignment, ...], Search]:
    """The best schedule, and the search that holds its bound and trace."""
    whole = IndexedProblem.of(instance)
    warm = salvage(whole, to_plan(instance, whole, warm_start))

    # 1. Presolve
    problem = without_impossible(whole)

    # 2 to 6
    search = _maximise_mandatory_first(whole, problem, problem.adopt(warm, whole), run)
    plan = whole.adopt(search.plan or {}, search.problem)

    # 7. Polish. A warm start that was not beaten stays as it is, unless even loads are asked for.
    if plan != warm:
        plan = prefer_earlier_listed(whole, plan, keep=warm)
    if even_load:
        plan = even_out(whole, plan, run.budget(0.5))
    if plan != warm or even_load:
        plan = put_in_listed_order(whole, plan)

    # 8. Validation
    return checked(instance, to_schedule(instance, whole, plan)), search


def _maximise(problem: IndexedProblem, warm: Plan, run: SolverRun) -> Search:
    """The best plan that holds all required tasks. The result is in terms of a smaller form of the problem."""
    # 1. Presolve: the part that depends on which tasks are required
    search = Search(without_dominated(problem, warm), run)
    warm = search.problem.adopt(warm, problem)

    # 2. First plan
    offer_first_plan(search, warm)
    if search.over:
        return search

    # 3. Bounds: the linear one, whose rounded solution is often a better plan too
    linear = bound_by_relaxation(search)
    if linear is None:
        return search
    schedule_allocation(search, linear.rounded(), seconds=0.01)

    # 6. Annealing comes early where the integer programs would be large
    if _has_many_unlike_tasks(search.problem):
        anneal_packing(search, linear)
        if search.gap <= FAR and not run.needs_proof:
            return search
    if search.over:
        return search

    # 3. Bounds: one knapsack for each member
    seconds = max(1, search.problem.members / 30)
    knapsack_bound = bound_by_knapsacks(search, linear, run.budget(seconds * run.effort))

    # 4. Windows and 5. Ordering, which take turns with 6. Annealing
    windows = WindowSearch(search, knapsack_bound, OrderingCheck(search, preferred=warm))
    if _is_mostly_linked(problem):
        _close_gap_where_order_binds(search, windows)
    else:
        _close_gap_where_capacity_binds(search, windows, linear)
    if run.needs_proof:
        windows.advance(run.budget(math.inf))
    return search


def _close_gap_where_capacity_binds(search: Search, windows: WindowSearch, linear: LinearBound) -> None:
    problem, run = search.problem, search.run
    large_team = problem.members > 15
    windows.advance(run.budget(6 * run.scale), near_enough=NEAR_ENOUGH if large_team else 0)
    if search.gap > FAR and run.scale >= _EFFORT_FOR_COMPILING:
        if windows.ordering.order_matters:
            anneal_ordering(search)
        else:
            anneal_packing(search, linear)
    if not _has_many_unlike_tasks(problem):
        windows.advance(run.budget(5 * run.scale), near_enough=NEAR_ENOUGH)


def _close_gap_where_order_binds(search: Search, windows: WindowSearch) -> None:
    problem, run = search.problem, search.run
    small = problem.tasks <= 25
    first_seconds = 1.5 if small else 0.3
    windows.advance(run.budget(first_seconds * run.scale))
    # Chains that are short beside the deadline may not bind after all.
    if not windows.ordering.order_matters and 2 * earliest_starts(problem).max() < problem.deadline:
        windows.advance(run.budget(run.scale))
    if search.gap > FAR and (run.scale >= _EFFORT_FOR_COMPILING or not small):
        anneal_ordering(search)
    if small or search.gap <= 2 * FAR or search.plan is None:
        windows.advance(run.budget(2.5 * run.scale))


def _maximise_mandatory_first(whole: IndexedProblem, problem: IndexedProblem, warm: Plan, run: SolverRun) -> Search:
    """One search where all mandatory work fits. Otherwise one for the most that does, and then one for value.

    `problem` is `whole` without its impossible tasks, and `warm` is in its numbers.
    """
    with_all_mandatory = problem.requiring(indices(problem.required))
    if problem.required.sum() == whole.required.sum():
        search = _maximise(with_all_mandatory, warm, run)
        if search.plan is not None:
            return search

    scores = mandatory_scores(whole)[problem.listed]
    by_score = valued_by_score(problem, scores)
    search = _maximise(by_score, salvage(by_score, by_score.adopt(warm, problem)), run)
    most_mandatory = problem.adopt(search.plan or {}, search.problem)
    if scores[list(warm)].sum() < scores[list(most_mandatory)].sum():
        warm = most_mandatory

    if problem.is_complete(warm):
        return _maximise(with_all_mandatory, warm, run)
    return _maximise(with_least_score(problem, scores, int(scores[list(warm)].sum())), warm, run)


def _has_many_unlike_tasks(problem: IndexedProblem) -> bool:
    pairs_of_kind_and_member = int(np.count_nonzero(problem.kinds.most))
    return pairs_of_kind_and_member > 2000 and 2 * len(problem.kinds.first) > problem.tasks


def _is_mostly_linked(problem: IndexedProblem) -> bool:
    return bool(problem.timed.mean() > 0.6)
