"""Start times for tasks whose members are already chosen."""

from solver.model.plan import Plan, TaskSlot
from solver.model.problem import IndexedProblem


def list_schedule(problem: IndexedProblem, holder: dict[int, int]) -> Plan:
    """List scheduling: the task that can start first goes next, and among those the one with most work behind it.

    A task that ends late is dropped, with everything that needs it.
    """
    tail = _tails(problem, holder)
    plan: Plan = {}
    clocks = [0] * problem.members

    def slot(task: int) -> TaskSlot:
        member = holder[task]
        ready = max(clocks[member], int(problem.release[task]), *(plan[one].end for one in problem.after[task]))
        return TaskSlot(member, *problem.calendars[member].span(ready, problem.durations[task][member]))

    ready = {task for task in holder if not problem.after[task]}
    while ready:
        task = min(ready, key=lambda one: (slot(one).start, -tail[one], one))
        ready.remove(task)
        if (found := slot(task)).end <= problem.deadline:
            plan[task], clocks[found.member] = found, found.end
            waiting = (later for later in problem.before[task] if later in holder)
            ready.update(later for later in waiting if all(one in plan for one in problem.after[later]))
    dropped = problem.dependants(holder.keys() - plan.keys())
    return {task: found for task, found in plan.items() if task not in dropped}


def _tails(problem: IndexedProblem, holder: dict[int, int]) -> dict[int, int]:
    """The longest chain of chosen work that waits for each task. Mandatory work counts as a deadline's worth."""
    tail: dict[int, int] = {}
    for task in filter(holder.__contains__, reversed(problem.order)):
        waiting = (later for later in problem.before[task] if later in holder)
        chains = (problem.durations[later][holder[later]] + tail[later] for later in waiting)
        own = problem.deadline if problem.required[task] else 0
        tail[task] = max([own, *chains])
    return tail
