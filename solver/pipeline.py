"""The method of `auto` and `exact`: a greedy plan, ever tighter bounds, annealing where it pays, and a proof.

The annealers need a compiler, so they are imported only for instances that are unlike an ordinary board.
"""

import math

import numpy as np

from solver.bounds.knapsack_bound import generate_columns
from solver.bounds.linear_bound import LinearBound, solve_relaxation
from solver.bounds.window_search import WindowSearch
from solver.construct import greedy
from solver.model.presolve import earliest_starts, without_dominated
from solver.model.problem import IndexedProblem, Plan
from solver.search.state import Search, SolverRun

_NEAR_ENOUGH = 0.004
"""Where a proof is out of reach, `auto` settles for a gap this small."""
_FAR = 0.015
"""A gap wider than this is worth a costly step: the compiler, or a large integer program."""


def maximise(problem: IndexedProblem, warm: Plan, run: SolverRun) -> Search:
    """The best plan that holds all required tasks. The result is in terms of a smaller form of the problem."""
    search = Search(without_dominated(problem, warm), run)
    warm = search.problem.adopt(warm, problem)
    greedy.offer_first_plan(search, warm)
    if search.over or (linear := solve_relaxation(search)) is None:
        return search
    greedy.schedule_allocation(search, linear.rounded(), 0.01)
    if _all_unlike(search.problem):
        _repack(search, linear)
        if search.gap <= _FAR and run.effort < math.inf:
            return search
    if not search.over:
        loads = generate_columns(search, linear, run.budget(max(1, search.problem.members / 30) * run.effort))
        _close_gap(search, linear, WindowSearch(search, loads, warm), mostly_linked=bool(problem.timed.mean() > 0.6))
    return search


def _close_gap(search: Search, linear: LinearBound, proof: WindowSearch, *, mostly_linked: bool) -> None:
    problem, run = search.problem, search.run
    if mostly_linked:
        small = problem.tasks <= 25
        proof.advance(run.budget((1.5 if small else 0.3) * run.scale))
        if not proof.order_matters and 2 * earliest_starts(problem).max() < problem.deadline:
            proof.advance(run.budget(run.scale))
        if search.gap > _FAR and (run.scale >= 0.5 or not small):
            _reorder(search)
        if small or search.gap <= 2 * _FAR or search.plan is None:
            proof.advance(run.budget(2.5 * run.scale))
    else:
        proof.advance(run.budget(6 * run.scale), _NEAR_ENOUGH if problem.members > 15 else 0)
        # A caller who asks for little effort wants a quick answer, not a compiler.
        if search.gap > _FAR and run.scale >= 0.5:
            if proof.order_matters:
                _reorder(search)
            else:
                _repack(search, linear)
        if not _all_unlike(problem):
            proof.advance(run.budget(5 * run.scale), _NEAR_ENOUGH)
    if run.effort == math.inf:
        proof.advance(run.budget(math.inf))


def _all_unlike(problem: IndexedProblem) -> bool:
    """Whether there are many tasks and few alike, which makes the integer programs large."""
    return int(np.count_nonzero(problem.kinds.most)) > 2000 and 2 * len(problem.kinds.first) > problem.tasks


def _repack(search: Search, linear: LinearBound) -> None:
    """Anneals briefly. If the plan is not yet near enough and the instance is not huge, again for longer."""
    size = max(1, search.problem.tasks / 500)
    for seconds, gap in ((0.3, 0), (0.6, _NEAR_ENOUGH if size <= 4 else _FAR)):
        if not search.over and search.gap > gap:
            from solver.anneal.packing import anneal_packing

            anneal_packing(search, linear, seconds * size * search.run.scale)


def _reorder(search: Search) -> None:
    if not search.over and search.plan:
        from solver.anneal.evolve import anneal_ordering

        anneal_ordering(search, search.plan, 4.5 * min(1, (search.problem.tasks / 30) ** 2) * search.run.scale)
