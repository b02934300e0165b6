"""The two ways in: `solve` and `fit`. HiGHS and numba are imported only once a search needs them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module
from random import Random

import numpy as np

from solver.construct import greedy
from solver.construct.insertion import salvage
from solver.model.instance import Instance
from solver.model.presolve import without_impossible
from solver.model.problem import IndexedProblem, Plan, TaskSlot, indices
from solver.model.result import Assignment, Result, Status, Step
from solver.polish import task_order
from solver.polish.even_load import even_out
from solver.search.state import Search, SolverRun
from solver.search.stop import Stop
from solver.validate import missing, value_of, violations


@dataclass(frozen=True)
class _Request:
    instance: Instance
    seed: int
    warm_start: Sequence[Assignment]
    even_load: bool
    run: SolverRun


_Answer = tuple[Sequence[Assignment], int | None, Sequence[Step]]
"""A schedule, its bound and how the search went."""


def _auto(request: _Request) -> _Answer:
    from solver.auto import best_plan

    whole = IndexedProblem.of(request.instance)
    warm = _read(request.instance, whole, request.warm_start)
    search = best_plan(whole, warm, request.run)
    plan = whole.adopt(search.plan or {}, search.problem)
    if plan != warm:
        plan = task_order.earlier_listed(whole, plan, keep=warm)
    if request.even_load:
        plan = even_out(whole, plan, request.run.budget(0.5))
    if plan != warm or request.even_load:
        plan = task_order.in_order(whole, plan)
    return _write(request.instance, whole, plan), search.bound, search.trace


def _exact(request: _Request) -> _Answer:
    return _auto(replace(request, run=replace(request.run, effort=math.inf)))


def _published(name: str, request: _Request) -> _Answer:
    schedule, trace = import_module("solver.published").run(name, request.instance, request.seed, request.run.stop)
    return schedule, None, trace


_ALGORITHMS: dict[str, Callable[[_Request], _Answer]] = {
    "auto": _auto,
    "exact": _exact,
    **{name: partial(_published, name) for name in ("greedy", "descent", "annealing", "g")},
}
ALGORITHMS = tuple(_ALGORITHMS)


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
    """The most valuable schedule that the algorithm finds, checked by the validator.

    Args:
        algorithm: One of `ALGORITHMS`. `exact` runs until it has a proof.
        seed: The same instance, options and seed give the same schedule, unless the search is cut short.
        time_limit: Seconds after which to return the best schedule so far. Ctrl-C does the same.
        warm_start: An earlier schedule, which may be partly stale. It is kept unless a better one is found.
        even_load: Trade tasks between members, at no cost in value, until their loads are as even as trades get them.
        effort: Scales the work that `auto` may do before it settles for a plan without a proof.
        progress: Is given a short line whenever there is something to wait for.

    Raises:
        ValueError: The algorithm is unknown, or `time_limit` or `effort` is out of range.
    """
    if algorithm not in _ALGORITHMS:
        raise ValueError(f"algorithm: {algorithm!r} is unknown; choose from {', '.join(ALGORITHMS)}")
    if time_limit is not None and not time_limit >= 0:
        raise ValueError(f"time_limit: {time_limit} is not a number of seconds; give 0 or more")
    if not effort > 0:
        raise ValueError(f"effort: {effort} leaves nothing to search with; give more than 0")
    stop = Stop(time_limit)
    run = SolverRun(stop, Random(seed), effort, progress or (lambda _: None))
    with stop.on_interrupt():
        schedule, bound, trace = _ALGORITHMS[algorithm](_Request(instance, seed, warm_start or (), even_load, run))
        value = value_of(instance, _checked(instance, schedule))
    status: Status = "incomplete" if missing(instance, schedule) else "optimal" if value == bound else "feasible"
    return Result(
        status=status,
        value=value,
        bound=bound,
        seconds=stop.seconds,
        schedule=tuple(schedule),
        trace=tuple(trace),
        stopped=stop.reason,
    )


def fit(instance: Instance, *, hint: Sequence[Assignment] = ()) -> tuple[Assignment, ...] | None:
    """A schedule of just the mandatory tasks and what they need, or None where there is none.

    It is quick: on a hard instance it gives up after a small, fixed amount of work, and that also returns None.
    `hint` is a schedule to extend, such as the last answer before one more task was made mandatory.
    """
    problem = IndexedProblem.of(instance)
    needed = sorted(problem.needs(indices(problem.required)))
    problem = without_impossible(problem.only(needed))
    if problem.tasks < len(needed) or greedy.least_share(problem).sum() > problem.members + 1e-9:
        return None
    problem = replace(problem, value=np.zeros_like(problem.value), required=np.ones_like(problem.required))
    search, preferred = Search(problem, SolverRun()), _read(instance, problem, hint)
    greedy.offer_first_plan(search, preferred)
    if search.plan is None:
        from solver.bounds.window_search import WindowSearch

        WindowSearch(search, None, preferred).advance(search.run.budget(0.2))
    return None if search.plan is None else _checked(instance, _write(instance, problem, search.plan))


def _read(instance: Instance, problem: IndexedProblem, schedule: Sequence[Assignment]) -> Plan:
    tasks = {instance.tasks[place].name: j for j, place in enumerate(problem.listed.tolist())}
    members = {member.name: i for i, member in enumerate(instance.members)}
    known = (entry for entry in schedule if entry.task in tasks and entry.member in members)
    wanted = {tasks[entry.task]: TaskSlot(members[entry.member], entry.start, entry.end) for entry in known}
    return salvage(problem, wanted) if wanted else {}


def _write(instance: Instance, problem: IndexedProblem, plan: Plan) -> list[Assignment]:
    return [
        Assignment(task=instance.tasks[problem.listed[j]].name, member=instance.members[i].name, start=start, end=end)
        for j, (i, start, end) in sorted(plan.items(), key=lambda item: (item[1], problem.place[item[0]]))
    ]


def _checked(instance: Instance, schedule: Sequence[Assignment]) -> tuple[Assignment, ...]:
    if faults := violations(instance, schedule):
        raise RuntimeError(f"The solver made an invalid schedule ({faults[0]}). Please report this, with the instance.")
    return tuple(schedule)
