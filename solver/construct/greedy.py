"""Quick plans: the first one of a search, and the mending of those that do not quite work out."""

from collections.abc import Iterator

import numpy as np

from solver.construct.components import Arrangement
from solver.construct.insertion import Timetable, salvage
from solver.construct.job_shop import Jobs, Members
from solver.model.problem import CANNOT, Floats, Plan, Problem, numbers
from solver.search.state import Search


def least_share(problem: Problem) -> Floats:
    """For each task, the smallest share of a member's capacity that it takes."""
    shares = np.where(problem.duration == CANNOT, np.inf, problem.duration / np.maximum(problem.capacity, 1))
    least: Floats = shares.min(axis=1, initial=np.inf)
    return least


def required_first(problem: Problem, start: Plan) -> Iterator[Plan]:
    """Attempts at placing the required tasks: around those of `start`, and then afresh in a few orders."""
    tasks = numbers(problem.required | (problem.duty > 0))
    share = least_share(problem).tolist()
    quickest = {j: min(problem.able[j], key=problem.durations[j].__getitem__) for j in tasks}
    due = Jobs(problem, quickest, {j for j in tasks if problem.timed[j]}).due
    hardest = sorted(tasks, key=lambda j: (due[j], len(problem.able[j]), -share[j]))
    yield Timetable(problem, start).fill(hardest)
    if start:
        needed = problem.needs(tasks)
        yield Timetable(problem, {j: slot for j, slot in start.items() if j in needed}).fill(hardest)
        yield Timetable(problem).fill(hardest)
    yield Timetable(problem).fill(sorted(tasks, key=lambda j: (len(problem.able[j]) > 1, -share[j])))


def fill_up(problem: Problem, plan: Plan) -> Plan:
    """Adds what still fits: required tasks, and then the others by value for their size."""
    table = Timetable(problem, plan)
    has_room = ((problem.duration != CANNOT) & (problem.duration <= np.array(table.room))).any(axis=1)
    density = problem.best_value / np.maximum(least_share(problem), 1e-12)
    order = np.lexsort((-density, problem.duty == 0, ~problem.required))
    return table.fill(order[has_room[order]].tolist())


def start(search: Search, warm: Plan) -> None:
    """Offers the warm start as it is, so that it wins among equals, and then a greedy plan."""
    problem = search.problem
    if warm:
        search.offer(warm)
    for plan in required_first(problem, warm):
        if problem.is_complete(plan):
            search.offer(fill_up(problem, plan))
            return


def without_cheapest(problem: Problem, members: Members, conflict: Members) -> Members | None:
    """The choice less the task of a conflict that costs least to give up; None where none may go."""
    options = [problem.dependants([j]) & members.keys() for j in conflict]
    allowed = [tasks for tasks in options if not problem.required[list(tasks)].any()]
    gone = min(allowed, key=lambda tasks: problem.best_value[list(tasks)].sum(), default=None)
    return {j: member for j, member in members.items() if j not in gone} if gone else None


def realise(search: Search, members: Members, seconds: float = 0.1) -> list[list[int]]:
    """Offers a schedule of as much of the choice as works out. Returns the families that did not."""
    problem = search.problem
    arrangement = Arrangement(problem, members, search.run, seconds)
    plan = fill_up(problem, salvage(problem, arrangement.plan))
    search.offer(plan)
    search.run.work += 15 * problem.tasks + problem.duration.size // 10
    if arrangement.broken or not problem.is_complete(plan):
        # That gave up linked work for the rest. Try the other way round as well.
        tasks = dict.fromkeys([*members, *numbers(problem.required)])
        first = sorted(tasks, key=lambda j: (not problem.required[j], not problem.duty[j], not problem.timed[j]))
        search.offer(fill_up(problem, Timetable(problem).fill(first, members)))
    return arrangement.broken
