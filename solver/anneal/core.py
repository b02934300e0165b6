"""Runs the packing kernel on the core of a problem: the choices that the linear prices make plausible."""

from functools import partial

import numpy as np

from solver.anneal import packing
from solver.anneal.compiler import ready, run_all
from solver.anneal.lists import flatten
from solver.anneal.state import OUT, MoveRules, rules_of
from solver.bounds.linear_bound import LinearBound
from solver.construct.repair import schedule_allocation
from solver.model.arrays import Floats, indices, ints
from solver.model.plan import Allocation
from solver.model.problem import CANNOT, IndexedProblem
from solver.search.budget import SECOND
from solver.search.state import Search

_MOVES_PER_SECOND = 3_000_000
_RUNS = 2
_MOST_OPTIONS = 8
"""No task is tried with more members than this."""

# As shares of what the room of an average chosen task is worth.
_PLAUSIBLE_REGRET, _HOT, _COLD, _LEAST_PRICE = 0.8, 0.045, 0.01, 0.1


def anneal_core(search: Search, linear: LinearBound, seconds: float) -> None:
    """Offers the results of two runs that share `seconds` of work."""
    problem, run = search.problem, search.run
    rules, core, start = _core_of(search, linear)
    if not len(core.tasks) or not ready(packing.packing_kernel, packing.load, run):
        return
    bests = [np.full(problem.tasks, OUT, dtype=np.int64) for _ in range(_RUNS)]
    moves, halt = int(seconds * _MOVES_PER_SECOND / _RUNS), ints([0])
    job = partial(packing.job, problem, rules, core, start)
    run_all([partial(job, best, moves, run.random.randrange(2**31), halt) for best in bests], halt, run)
    run.work += seconds * SECOND
    for best in bests:
        schedule_allocation(search, {j: int(best[j]) for j in indices(best != OUT)})


def _core_of(search: Search, linear: LinearBound) -> tuple[MoveRules, packing.CoreProblem, Allocation]:
    """What the kernel may choose from, and where it starts: at the linear solution, with the required tasks added."""
    problem = search.problem
    regret, leaving = _regrets(problem, linear)
    ranked = np.argsort(regret, axis=1, kind="stable")[:, :_MOST_OPTIONS]
    required = problem.required | problem.mask(j for j in search.plan or () if problem.mandatory_score[j])
    start = linear.rounded()
    start |= {j: int(ranked[j, 0]) for j in sorted(problem.needs([*start, *indices(required)])) if j not in start}

    chosen = max(len(start), 1)
    all_room_worth = linear.time_price @ problem.kinds.room
    task_worth = float(max(all_room_worth / chosen, 0.02 * problem.best_value.mean(), 1e-3))
    reach = _PLAUSIBLE_REGRET * task_worth
    plausible = (np.take_along_axis(regret, ranked, axis=1) <= reach).sum(axis=1).tolist()
    options = [row[: max(1, count)] for row, count in zip(ranked.tolist(), plausible, strict=True)]
    places = [[*row, OUT] if leaving[j] <= reach and not required[j] else row for j, row in enumerate(options)]
    tasks = [j for j in range(problem.tasks) if len(places[j]) > 1 and (plausible[j] or j in start)]
    candidates: list[list[int]] = [[] for _ in range(problem.members)]
    for j in tasks:
        for i in options[j]:
            candidates[i].append(j)

    # The linear prices are for each member's own unit of room. The kernel counts in ticks.
    price_per_tick = linear.time_price * problem.kinds.room / np.maximum(problem.capacity, 1)
    least_per_tick = _LEAST_PRICE * task_worth * chosen / max(problem.capacity.sum(), 1)
    core = packing.CoreProblem(
        tasks=ints(tasks),
        places=flatten(places),
        candidates=flatten(candidates),
        capacity=problem.capacity,
        time_price=np.maximum(price_per_tick, least_per_tick),
        hot=_HOT * task_worth,
        cold=_COLD * task_worth,
    )
    return rules_of(problem, required, options), core, start


def _regrets(problem: IndexedProblem, linear: LinearBound) -> tuple[Floats, Floats]:
    """What the linear bound loses by giving each task to each member, and by leaving it out."""
    net = np.where(problem.duration == CANNOT, -np.inf, linear.net_profit[problem.kinds.of])
    gain = linear.prices.task_gain + net.max(axis=1)
    taking = np.where(problem.required, 0, np.maximum(-gain, 0))
    return net.max(axis=1)[:, None] - net + taking[:, None], np.maximum(gain, 0)
