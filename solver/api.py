"""The two ways in: `solve` and `fit`. HiGHS and numba are imported only once a search needs them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from random import Random

import numpy as np

from solver.construct.greedy import offer_first_plan
from solver.construct.insertion import salvage
from solver.model.instance import Instance
from solver.model.names import to_plan, to_schedule
from solver.model.presolve import without_impossible
from solver.model.problem import IndexedProblem
from solver.model.result import Assignment, Result, Status
from solver.search.budget import SolverRun
from solver.search.state import Search
from solver.search.stop import Stop
from solver.validate import checked, missing, value_of

_PUBLISHED = ("greedy", "descent", "annealing", "g")
ALGORITHMS: tuple[str, ...] = ("auto", "exact", *_PUBLISHED)
"""The names that `solve` takes as its `algorithm`."""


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
        instance: The members, tasks and deadline.
        algorithm: One of `ALGORITHMS`. `exact` runs until it has a proof.
        seed: The same instance, options and seed give the same schedule, unless the search is cut short.
        time_limit: Seconds after which to return the best schedule so far. Ctrl-C does the same.
        warm_start: An earlier schedule, which may be partly stale. It is kept unless a better one is found.
        even_load: Trade tasks between members, at no cost in value, until their loads are as even as trades get them.
        effort: Scales the work that `auto` may do before it settles for a plan without a proof.
        progress: Is given a short line whenever there is something to wait for.

    Returns:
        The schedule with its value, bound and status. Where mandatory work does not fit, the status is `incomplete`.
        The four published algorithms give no bound, and ignore `warm_start`, `even_load`, `effort` and `progress`.

    Raises:
        ValueError: The algorithm is unknown, or `time_limit` or `effort` is out of range.
        RuntimeError: The schedule fails validation, which is a fault in the solver.
    """
    if algorithm not in ALGORITHMS:
        raise ValueError(f"algorithm: {algorithm!r} is unknown; choose from {', '.join(ALGORITHMS)}")
    if time_limit is not None and not time_limit >= 0:
        raise ValueError(f"time_limit: {time_limit} is not a number of seconds; give 0 or more")
    _check_effort(effort)
    stop = Stop(time_limit)
    with stop.on_interrupt():
        if algorithm in _PUBLISHED:
            from solver import published

            found, trace = published.run(algorithm, instance, seed, stop)
            schedule, bound = checked(instance, found), None
        else:
            from solver.pipeline import run_pipeline

            effort = math.inf if algorithm == "exact" else effort
            run = SolverRun(stop, Random(seed), effort, progress or (lambda _: None))
            schedule, search = run_pipeline(instance, warm_start or (), run, even_load=even_load)
            bound, trace = search.bound, search.trace
        value = value_of(instance, schedule)
    return Result(
        status=_status(instance, schedule, value, bound),
        value=value,
        bound=bound,
        seconds=stop.seconds,
        schedule=schedule,
        trace=tuple(trace),
        stopped=stop.reason,
    )


def fit(instance: Instance, *, hint: Sequence[Assignment] = (), effort: float = 1.0) -> tuple[Assignment, ...] | None:
    """Quickly finds out whether the mandatory work fits.

    Args:
        instance: The members, tasks and deadline. Values play no part.
        hint: A schedule to extend, such as the last answer before one more task was made mandatory. It may be stale.
        effort: Scales the work after which it gives up.

    Returns:
        A schedule of just the mandatory tasks and what they need, or None where there is none. On a hard instance
        it gives up after a small amount of work, and that also returns None.

    Raises:
        ValueError: `effort` is out of range.
        RuntimeError: The schedule fails validation, which is a fault in the solver.
    """
    _check_effort(effort)
    problem = IndexedProblem.of(instance)
    needed = sorted(problem.needed())
    problem = without_impossible(problem.only(needed))
    if problem.tasks < len(needed) or problem.least_share.sum() > problem.members + 1e-9:
        return None
    # With no value to gain, the first complete plan ends the search.
    problem = replace(problem, value=np.zeros_like(problem.value), required=np.ones_like(problem.required))
    search = Search(problem, SolverRun())
    preferred = salvage(problem, to_plan(instance, problem, hint))
    offer_first_plan(search, preferred)
    if search.plan is None:
        from solver.bounds.ordering_check import OrderingCheck
        from solver.bounds.window_search import WindowSearch

        ordering = OrderingCheck(search, preferred, effort)
        WindowSearch(search, None, ordering).advance(search.run.budget(0.2 * effort))
    if search.plan is None:
        return None
    return checked(instance, to_schedule(instance, problem, search.plan))


def _check_effort(effort: float) -> None:
    if not effort > 0:
        raise ValueError(f"effort: {effort} leaves nothing to search with; give more than 0")


def _status(instance: Instance, schedule: Sequence[Assignment], value: int, bound: int | None) -> Status:
    if missing(instance, schedule):
        return "incomplete"
    return "optimal" if value == bound else "feasible"
