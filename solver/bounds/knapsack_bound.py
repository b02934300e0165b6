"""The knapsack bound: each member takes a pattern that really fits. Column generation finds the prices."""

from dataclasses import dataclass, replace

import numpy as np

from solver.bounds.knapsack import Knapsack
from solver.bounds.linear_bound import LinearBound, Pricer, Prices
from solver.bounds.program import INFINITE, solve_linear
from solver.bounds.relaxation import Relaxation, Window
from solver.model.problem import Floats, IndexedProblem, Ints, ints
from solver.search.state import Budget, Search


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
                factors = np.where(np.abs(profit) < 1e-4 * scale, -1e-4 * (profit < -1e-12 * scale), profit / scale)
                model.enter(model.rows(-INFINITE, ceiling / scale + 1e-5), model.count[used, i], factors)


class _Master:
    """Mixes the patterns found so far. Prices are held in a box around the best ones, or they would swing wildly."""

    def __init__(self, problem: IndexedProblem, window: Window, centre: Floats) -> None:
        none = np.zeros_like(window.most)
        self.model = model = Relaxation(problem, replace(window, least=none, most=none))
        self.pricer = Pricer(model)
        for row in model.capacity_rows:
            model.row_upper[row] = 1
        buy, sell = (model.columns(np.zeros(len(centre)), 0, INFINITE) for _ in range(2))
        model.enter(model.kind_rows, buy, -1)
        model.enter(model.kind_rows, sell, 1)
        self._box = np.concatenate([buy, sell])
        self._width = 0.03 * np.abs(centre).mean() + 0.02 * np.abs(centre) + 0.1
        self.highs = model.to_highs(whole=False)
        self.highs.setOptionValue("presolve", "off")
        self.highs.setOptionValue("simplex_strategy", 4)
        self.recentre(centre)

    def recentre(self, centre: Floats) -> None:
        costs = np.concatenate([centre + self._width, self._width - centre])
        self.highs.changeColsCost(len(costs), self._box.astype(np.int32), costs)
        self._width = self._width * 2

    def box_binds(self) -> bool:
        return bool(np.array(self.highs.getSolution().col_value)[self._box].max() > 1e-6)

    def add(self, member: int, counts: Ints) -> None:
        model, problem = self.model, self.model.problem
        kinds = np.flatnonzero(counts)
        limits = np.flatnonzero(problem.limit_member == member)
        amounts = counts[kinds] @ problem.amount[problem.kinds.first[kinds]][:, limits]
        rows = np.concatenate([model.kind_rows[kinds], [model.capacity_rows[member]], model.limit_rows[limits]])
        factors = np.concatenate([-counts[kinds], [1.0], amounts])
        loss = float(counts @ problem.kinds.loss[:, member])
        self.highs.addCol(loss, 0, INFINITE, len(rows), rows.astype(np.int32), factors)


def generate_columns(search: Search, linear: LinearBound, budget: Budget) -> KnapsackBound:
    """Improves on the linear prices while the budget lasts. The result holds for plans better than the present one."""
    problem, kinds = search.problem, search.problem.kinds
    window = linear.window(search.wanted)
    knapsacks = [Knapsack(kinds.weight[:, i], window.most[:, i], int(kinds.room[i])) for i in range(problem.members)]
    master = _Master(problem, window, linear.duals)
    best, best_bound = linear.prices, INFINITE
    prices, member_price, mixed = best, np.full(problem.members, -INFINITE), -INFINITE
    duals = linear.duals
    while not search.over:
        patterns = [knapsack.best(prices.profit[:, i]) for i, knapsack in enumerate(knapsacks)]
        budget.spend(sum(knapsack.work for knapsack in knapsacks))
        if (bound := prices.base + prices.error + sum(profit for profit, _ in patterns)) < best_bound:
            best, best_bound = prices, bound
            search.tighten_bound(bound)
        paying = [i for i, (profit, _) in enumerate(patterns) if profit > member_price[i] + prices.error]
        for i in paying:
            master.add(i, patterns[i][1])
        if not paying or best_bound - mixed < 0.05 + 1e-6 * abs(best_bound):
            if not master.box_binds():
                break
            master.recentre(duals[: len(kinds.first)])
        if not budget or not solve_linear(master.highs, search.run):
            break
        duals = -np.array(master.highs.getSolution().row_dual)
        prices, member_price = master.pricer(duals), duals[master.model.capacity_rows]
        mixed = -master.highs.getObjectiveValue()
    return KnapsackBound(problem, window, best, knapsacks)
