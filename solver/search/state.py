"""The state of one search: its best plan and its bound."""

import math

import numpy as np

from solver.model.plan import Plan
from solver.model.problem import IndexedProblem
from solver.model.result import Step
from solver.search.budget import SolverRun

NEAR_ENOUGH = 0.004
"""Where a proof is out of reach, `auto` settles for a gap this small."""
FAR = 0.015
"""A gap wider than this is worth a costly step: the compiler, or a large integer program."""


class Search:
    """Every step offers its plans and bounds here, and the best of each is kept."""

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
        """How far the value lies below the bound, as a share of the bound."""
        return 1.0 if self.plan is None else (self.bound - self.value) / max(self.bound, 1)

    def offer(self, plan: Plan) -> None:
        """Keeps a valid plan if it is complete, and better than the best so far."""
        if self.problem.is_complete(plan) and (value := self.problem.worth(plan)) > self.value:
            self.plan, self.value = dict(plan), value
            self.bound = max(self.bound, value)
            self._record()

    def tighten_bound(self, bound: float) -> None:
        """Notes that no plan better than the present one is worth more than `bound`."""
        if bound < self.bound:
            attainable = -1 if bound < 0 else math.floor(bound) // self.value_step * self.value_step
            self.bound = max(self.value, attainable)
            self._record()

    def _record(self) -> None:
        if self.plan is not None:
            self.trace.append(Step(seconds=self.run.stop.seconds, value=self.value, bound=self.bound))
