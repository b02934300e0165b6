"""The knapsack bound: each member takes a pattern that really fits. A pattern is a count of tasks for each kind."""

from dataclasses import dataclass

import numpy as np

from solver.bounds.knapsack import Knapsack
from solver.bounds.linear_bound import Prices
from solver.bounds.program import INFINITE
from solver.bounds.relaxation import Relaxation, Window
from solver.model.arrays import Floats, Ints, ints
from solver.model.problem import IndexedProblem


@dataclass(frozen=True)
class PatternPool:
    """Patterns that fit, sorted by member."""

    member: Ints
    counts: Ints
    """By pattern and kind."""
    ceiling: Floats
    """No plan with this pattern is worth more."""
    floor: int
    """Every plan worth this much is made of these patterns."""


class KnapsackBound:
    """A bound at fixed prices, and what each member's every count of each kind would cost of it."""

    def __init__(self, problem: IndexedProblem, outer: Window, prices: Prices, knapsacks: list[Knapsack]) -> None:
        self._problem, self._outer, self._prices, self._knapsacks = problem, outer, prices, knapsacks
        self._ceiling = [knapsack.best(prices.profit[:, i])[0] for i, knapsack in enumerate(knapsacks)]
        self.bound = prices.base + prices.error + sum(self._ceiling)
        found = [
            (kind * problem.members + i, regrets)
            for i, knapsack in enumerate(knapsacks)
            for kind, regrets in knapsack.regrets(prices.profit[:, i])
        ]
        self._pair = ints(pair for pair, regrets in found for _ in regrets)
        self._count = ints(count for _, regrets in found for count in range(len(regrets)))
        self._regret = np.concatenate([np.zeros(0), *(regrets for _, regrets in found)])

    def window(self, wanted: float) -> Window:
        """It holds every plan of the outer window that is worth `wanted` or more."""
        slack, outer = max(self.bound - wanted, 0) + self._prices.error, self._outer
        affordable = self._regret <= slack
        least, most = outer.most.flatten(), np.zeros(outer.most.size, dtype=np.int64)
        np.minimum.at(least, self._pair[affordable], self._count[affordable])
        np.maximum.at(most, self._pair[affordable], self._count[affordable])
        certain, possible = self._prices.tasks_within(self._problem, slack)
        shape = outer.most.shape
        return outer & Window(
            certain & outer.possible, possible | outer.certain, least.reshape(shape), most.reshape(shape)
        )

    def pool(self, wanted: int, at_most: int) -> PatternPool | None:
        """The patterns that plans worth `wanted` are made of; None where they are too many."""
        kinds, error = self._problem.kinds, self._prices.error
        parts = []
        for i, knapsack in enumerate(self._knapsacks):
            found = knapsack.near_best(self._prices.profit[:, i], max(self.bound - wanted, 0) + error, at_most)
            if found is None:
                return None
            patterns, shortfall = found
            fits = patterns @ kinds.weight[:, i] <= kinds.room[i]
            parts.append((np.full(fits.sum(), i), patterns[fits], self.bound + error - shortfall[fits]))
            at_most -= len(patterns)
        member, counts, ceiling = map(np.concatenate, zip(*parts, strict=True))
        return PatternPool(member, counts, ceiling, wanted)

    def tighten(self, model: Relaxation) -> None:
        """One row for each member makes the model's own linear bound as good as this one."""
        for i, ceiling in enumerate(self._ceiling):
            used = model.count[:, i] >= 0
            profit = self._prices.profit[used, i]
            if (scale := np.abs(profit).max(initial=0)) > 1e-3:
                # Factors too small for HiGHS are rounded down, which keeps the row valid.
                rounded_down = np.where(profit < -1e-12 * scale, -1e-4, 0.0)
                factors = np.where(np.abs(profit) < 1e-4 * scale, rounded_down, profit / scale)
                model.enter(model.rows(-INFINITE, ceiling / scale + 1e-5), model.count[used, i], factors)
