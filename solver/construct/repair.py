"""Turns an allocation into a valid plan, and fills the room that is left where part of it has to go."""

from solver.construct.components import ComponentScheduler
from solver.construct.greedy import fill_up
from solver.construct.insertion import InsertionScheduler, salvage
from solver.model.arrays import indices
from solver.model.plan import Allocation
from solver.search.state import Search


def schedule_allocation(search: Search, allocation: Allocation, seconds: float = 0.1) -> list[list[int]]:
    """Offers a schedule of as much of the allocation as works out. Returns the components that did not."""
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
