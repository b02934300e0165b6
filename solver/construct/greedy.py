"""Greedy plans: the required tasks first, and then the others by value for their size."""

from collections.abc import Iterator

import numpy as np

from solver.construct.insertion import InsertionScheduler
from solver.construct.job_shop import JobShop
from solver.model.arrays import indices
from solver.model.plan import Plan
from solver.model.problem import CANNOT, IndexedProblem
from solver.search.state import Search


def _required_first(problem: IndexedProblem, start: Plan) -> Iterator[Plan]:
    """Attempts at placing the required tasks: around those of `start`, and then afresh in a few orders."""
    tasks = indices(problem.required | (problem.mandatory_score > 0))
    share = problem.least_share.tolist()
    quickest = {j: min(problem.able[j], key=problem.durations[j].__getitem__) for j in tasks}
    due = JobShop(problem, quickest).due
    hardest = sorted(tasks, key=lambda j: (due[j], len(problem.able[j]), -share[j]))
    yield InsertionScheduler(problem, start).fill(hardest)
    if start:
        needed = problem.needs(tasks)
        yield InsertionScheduler(problem, {j: slot for j, slot in start.items() if j in needed}).fill(hardest)
        yield InsertionScheduler(problem).fill(hardest)
    yield InsertionScheduler(problem).fill(sorted(tasks, key=lambda j: (len(problem.able[j]) > 1, -share[j])))


def fill_up(problem: IndexedProblem, plan: Plan) -> Plan:
    """Adds what still fits: required tasks, and then the others by value for their size."""
    scheduler = InsertionScheduler(problem, plan)
    has_room = ((problem.duration != CANNOT) & (problem.duration <= np.array(scheduler.room))).any(axis=1)
    density = problem.best_value / np.maximum(problem.least_share, 1e-12)
    order = np.lexsort((-density, problem.mandatory_score == 0, ~problem.required))
    return scheduler.fill(order[has_room[order]].tolist())


def offer_first_plan(search: Search, warm: Plan) -> None:
    """Offers the warm start as it is, so that it wins among equals, and then a greedy plan."""
    problem = search.problem
    if warm:
        search.offer(warm)
    for plan in _required_first(problem, warm):
        if problem.is_complete(plan):
            search.offer(fill_up(problem, plan))
            return
