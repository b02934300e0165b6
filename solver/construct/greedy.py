"""Quick plans: the first one of a search, and the mending of those that do not quite work out."""

from collections.abc import Iterator

import numpy as np

from solver.construct.components import ComponentScheduler
from solver.construct.insertion import InsertionScheduler, salvage
from solver.construct.job_shop import Allocation, JobShop
from solver.model.problem import CANNOT, Floats, IndexedProblem, Plan, indices
from solver.search.state import Search


def least_share(problem: IndexedProblem) -> Floats:
    """For each task, the smallest share of a member's capacity that it takes."""
    shares = np.where(problem.duration == CANNOT, np.inf, problem.duration / np.maximum(problem.capacity, 1))
    least: Floats = shares.min(axis=1, initial=np.inf)
    return least


def required_first(problem: IndexedProblem, start: Plan) -> Iterator[Plan]:
    """Attempts at placing the required tasks: around those of `start`, and then afresh in a few orders."""
    tasks = indices(problem.required | (problem.mandatory_score > 0))
    share = least_share(problem).tolist()
    quickest = {j: min(problem.able[j], key=problem.durations[j].__getitem__) for j in tasks}
    due = JobShop(problem, quickest, {j for j in tasks if problem.timed[j]}).due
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
    density = problem.best_value / np.maximum(least_share(problem), 1e-12)
    order = np.lexsort((-density, problem.mandatory_score == 0, ~problem.required))
    return scheduler.fill(order[has_room[order]].tolist())


def offer_first_plan(search: Search, warm: Plan) -> None:
    """Offers the warm start as it is, so that it wins among equals, and then a greedy plan."""
    problem = search.problem
    if warm:
        search.offer(warm)
    for plan in required_first(problem, warm):
        if problem.is_complete(plan):
            search.offer(fill_up(problem, plan))
            return


def without_cheapest(problem: IndexedProblem, allocation: Allocation, conflict: Allocation) -> Allocation | None:
    """The choice less the task of a conflict that costs least to give up; None where none may go."""
    options = [problem.dependants([j]) & allocation.keys() for j in conflict]
    allowed = [tasks for tasks in options if not problem.required[list(tasks)].any()]
    gone = min(allowed, key=lambda tasks: problem.best_value[list(tasks)].sum(), default=None)
    return {j: member for j, member in allocation.items() if j not in gone} if gone else None


def schedule_allocation(search: Search, allocation: Allocation, seconds: float = 0.1) -> list[list[int]]:
    """Offers a schedule of as much of the choice as works out. Returns the components that did not."""
    problem = search.problem
    scheduled = ComponentScheduler(problem, allocation, search.run, seconds)
    plan = fill_up(problem, salvage(problem, scheduled.plan))
    search.offer(plan)
    search.run.work += 15 * problem.tasks + problem.duration.size // 10
    if scheduled.broken or not problem.is_complete(plan):
        # That gave up linked work for the rest. Try the other way round as well.
        tasks = dict.fromkeys([*allocation, *indices(problem.required)])
        first = sorted(
            tasks, key=lambda j: (not problem.required[j], not problem.mandatory_score[j], not problem.timed[j])
        )
        search.offer(fill_up(problem, InsertionScheduler(problem).fill(first, allocation)))
    return scheduled.broken
