"""The state of one search: its best plan, its bound and the work it has done."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from random import Random

import numpy as np

from solver.model.problem import IndexedProblem, Plan
from solver.model.result import Step
from solver.search.stop import Stop

SECOND = 1_000_000
"""Work is counted in steps and never read from a clock. This much takes about a second on an ordinary core."""


@dataclass
class SolverRun:
    """What all the searches of one call share."""

    stop: Stop = field(default_factory=Stop)
    random: Random = field(default_factory=lambda: Random(0))
    effort: float = 1.0
    """Scales the budgets; infinite for a search that ends only with a proof."""
    say: Callable[[str], None] = lambda _: None
    work: float = 0

    @property
    def scale(self) -> float:
        """The effort for the stages that come before the proof, which must end even in `exact`."""
        return self.effort if self.effort < math.inf else 1

    def budget(self, seconds: float) -> "Budget":
        return Budget(self, self.work + seconds * SECOND)


@dataclass(frozen=True)
class Budget:
    """An allowance of work. It is true while some is left and the search has not been stopped."""

    run: SolverRun
    until: float

    def __bool__(self) -> bool:
        return self.left > 0 and not self.run.stop()

    @property
    def left(self) -> float:
        return self.until - self.run.work

    def part(self, seconds: float) -> "Budget":
        return Budget(self.run, min(self.until, self.run.work + seconds * SECOND))

    def spend(self, work: float) -> None:
        self.run.work += work


class Search:
    def __init__(self, problem: IndexedProblem, run: SolverRun) -> None:
        self.problem = problem
        self.run = run
        self.plan: Plan | None = None
        """The best complete plan so far; the first found, among equals."""
        self.value = -1
        self.bound = int(problem.best_value.sum())
        """No complete plan is worth more; -1 once it is proved that there is none."""
        self.trace: list[Step] = []
        self.value_step = max(1, int(np.gcd.reduce(problem.value, axis=None, initial=0)))
        """Every plan's value is a multiple of this."""

    @property
    def wanted(self) -> int:
        """The least value that would be an improvement."""
        return 0 if self.plan is None else self.value + self.value_step

    @property
    def proved(self) -> bool:
        return self.bound <= self.value

    @property
    def over(self) -> bool:
        return self.proved or self.run.stop()

    @property
    def gap(self) -> float:
        return 1.0 if self.plan is None else (self.bound - self.value) / max(self.bound, 1)

    def offer(self, plan: Plan) -> None:
        if self.problem.is_complete(plan) and (value := self.problem.worth(plan)) > self.value:
            self.plan, self.value = dict(plan), value
            self.bound = max(self.bound, value)
            self._record()

    def tighten_bound(self, bound: float) -> None:
        """Notes that no plan better than the present one is worth more than `bound`."""
        if bound < self.bound:
            self.bound = max(self.value, -1 if bound < 0 else math.floor(bound) // self.value_step * self.value_step)
            self._record()

    def _record(self) -> None:
        if self.plan is not None:
            self.trace.append(Step(seconds=self.run.stop.seconds, value=self.value, bound=self.bound))
