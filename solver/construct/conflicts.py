"""Explains why an allocation has no start times, and finds the cheapest way out."""

from solver.construct.active_schedules import ActiveScheduleSearch
from solver.construct.job_shop import JobShop
from solver.model.plan import Allocation, tasks_of
from solver.model.problem import IndexedProblem
from solver.search.budget import SolverRun


def find_conflict(
    problem: IndexedProblem, allocation: Allocation, component: list[int], run: SolverRun, seconds: float
) -> Allocation | None:
    """A few of the chosen tasks that provably cannot all be done by the members they were given."""

    def impossible(tasks: Allocation, share: float) -> bool:
        return ActiveScheduleSearch(JobShop(problem, tasks)).solve(run.budget(seconds * share)) is False

    alone = {j: allocation[j] for j in component}
    scopes = alone, tasks_of(allocation, set(alone.values())), allocation
    conflict = next((scope for scope in scopes if impossible(scope, 0.25)), None)
    if conflict is None:
        return None
    # A smaller conflict rules out more, so drop whatever it can do without: whole members first, then single tasks.
    budget = run.budget(seconds)
    by_member = [set(tasks_of(conflict, {member})) for member in sorted(set(conflict.values()))]
    one_by_one = [{j} for j in sorted(conflict, key=lambda j: (j in component, problem.durations[j][allocation[j]]))]
    for spared in by_member + one_by_one:
        smaller = {j: member for j, member in conflict.items() if j not in spared}
        if budget and len(smaller) < len(conflict) and impossible(smaller, 0.1):
            conflict = smaller
    return conflict


def without_cheapest(problem: IndexedProblem, allocation: Allocation, conflict: Allocation) -> Allocation | None:
    """The allocation less the task of a conflict that costs least to give up; None where none may go."""
    options = [problem.dependants([j]) & allocation.keys() for j in conflict]
    allowed = [tasks for tasks in options if not problem.required[list(tasks)].any()]
    gone = min(allowed, key=lambda tasks: problem.best_value[list(tasks)].sum(), default=None)
    return {j: member for j, member in allocation.items() if j not in gone} if gone else None
