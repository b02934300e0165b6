"""Simulated annealing, compiled with numba, for the instances that integer programs are slow on.

An ordinary board must never wait for numba, so each annealer is imported only once it is certain to run.
"""

from solver.bounds.linear_bound import LinearBound
from solver.search.state import FAR, NEAR_ENOUGH, Search


def anneal_packing(search: Search, linear: LinearBound) -> None:
    """Anneals who does what, briefly. If the plan is not yet near enough and the instance is not huge, for longer."""
    size = max(1, search.problem.tasks / 500)
    second_run_gap = NEAR_ENOUGH if size <= 4 else FAR
    for seconds, gap in ((0.3, 0), (0.6, second_run_gap)):
        if not search.over and search.gap > gap:
            from solver.anneal.core import anneal_core

            anneal_core(search, linear, seconds * size * search.run.scale)


def anneal_ordering(search: Search) -> None:
    """Anneals a priority list with members, starting from the best plan so far."""
    if not search.over and search.plan:
        from solver.anneal.evolve import evolve

        size = min(1, (search.problem.tasks / 30) ** 2)
        evolve(search, search.plan, 4.5 * size * search.run.scale)
