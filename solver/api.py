"""The two ways in: `solve` and `fit`."""

from collections.abc import Callable, Sequence

from solver.instance import Instance
from solver.problem import Plan, Problem, Slot, numbers
from solver.schedule import Assignment, Result, Status, Step
from solver.stop import Stop
from solver.timetable import Timetable, salvage
from solver.validate import missing, value_of, violations


def solve(
    instance: Instance,
    *,
    algorithm: str = "auto",
    seed: int = 0,
    time_limit: float | None = None,
    warm_start: Sequence[Assignment] | None = None,
    even_load: bool = False,
    effort: float = 1.0,
    progress: Callable[[str], None] | None = None,
) -> Result:
    """The most valuable schedule that the algorithm finds, checked by the validator."""
    from solver.auto import search

    stop = Stop(time_limit)
    problem = Problem.of(instance)
    with stop.on_interrupt():
        plan, bound = search(problem, _read(instance, problem, warm_start or ()), effort, stop)
    schedule = _write(instance, problem, plan)
    value = value_of(instance, schedule)
    status: Status = "incomplete" if missing(instance, schedule) else "optimal" if value == bound else "feasible"
    trace = (Step(seconds=stop.seconds, value=value, bound=bound),)
    return Result(
        status=status,
        value=value,
        bound=bound,
        seconds=stop.seconds,
        schedule=schedule,
        trace=trace,
        stopped=stop.reason,
    )


def fit(instance: Instance, *, hint: Sequence[Assignment] = ()) -> tuple[Assignment, ...] | None:
    """A schedule of just the mandatory tasks and what they need, or None where none is found."""
    problem = Problem.of(instance)
    problem = problem.only(sorted(problem.needs(numbers(problem.required))))
    longest_first = sorted(
        range(problem.tasks), key=lambda j: (len(problem.able[j]), -max(problem.durations[j], default=0))
    )
    for start in (_read(instance, problem, hint), {}):
        plan = Timetable(problem, start).fill(longest_first)
        if len(plan) == problem.tasks:
            return _write(instance, problem, plan)
    return None


def _read(instance: Instance, problem: Problem, schedule: Sequence[Assignment]) -> Plan:
    tasks = {instance.tasks[place].name: j for j, place in enumerate(problem.listed.tolist())}
    members = {member.name: i for i, member in enumerate(instance.members)}
    known = (entry for entry in schedule if entry.task in tasks and entry.member in members)
    return salvage(problem, {tasks[entry.task]: Slot(members[entry.member], entry.start, entry.end) for entry in known})


def _write(instance: Instance, problem: Problem, plan: Plan) -> tuple[Assignment, ...]:
    schedule = tuple(
        Assignment(task=instance.tasks[problem.listed[j]].name, member=instance.members[i].name, start=start, end=end)
        for j, (i, start, end) in sorted(plan.items(), key=lambda item: (item[1], problem.place[item[0]]))
    )
    if faults := violations(instance, schedule):
        raise RuntimeError(f"The solver made an invalid schedule ({faults[0]}). Please report this, with the instance.")
    return schedule
