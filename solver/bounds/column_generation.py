"""Finds the prices at which the knapsack bound is lowest, by column generation with a stabilising box."""

from dataclasses import replace

import numpy as np

from solver.bounds.knapsack import Knapsack
from solver.bounds.knapsack_bound import KnapsackBound
from solver.bounds.linear_bound import LinearBound, Pricer
from solver.bounds.program import INFINITE, solve_linear
from solver.bounds.relaxation import Relaxation, Window
from solver.model.arrays import Floats, Ints
from solver.model.problem import IndexedProblem
from solver.search.budget import Budget
from solver.search.state import Search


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
        self.highs.setOptionValue("simplex_strategy", 4)  # primal, since adding a column keeps the solution feasible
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


def bound_by_knapsacks(search: Search, linear: LinearBound, budget: Budget) -> KnapsackBound:
    """Improves on the linear prices while the budget lasts. The result holds for plans better than the present one."""
    problem, kinds = search.problem, search.problem.kinds
    window = linear.window(search.wanted)
    knapsacks = [Knapsack(kinds.weight[:, i], window.most[:, i], int(kinds.room[i])) for i in range(problem.members)]
    master = _Master(problem, window, linear.duals)
    best, best_bound = linear.prices, INFINITE
    prices, duals = linear.prices, linear.duals
    member_price, master_value = np.full(problem.members, -INFINITE), -INFINITE
    while not search.over:
        patterns = [knapsack.best(prices.profit[:, i]) for i, knapsack in enumerate(knapsacks)]
        budget.spend(sum(knapsack.work for knapsack in knapsacks))
        if (bound := prices.base + prices.error + sum(profit for profit, _ in patterns)) < best_bound:
            best, best_bound = prices, bound
            search.tighten_bound(bound)
        paying = [i for i, (profit, _) in enumerate(patterns) if profit > member_price[i] + prices.error]
        for i in paying:
            master.add(i, patterns[i][1])
        if not paying or best_bound - master_value < 0.05 + 1e-6 * abs(best_bound):
            if not master.box_binds():
                break
            master.recentre(duals[: len(kinds.first)])
        if not budget or not solve_linear(master.highs, search.run):
            break
        duals = -np.array(master.highs.getSolution().row_dual)
        prices, member_price = master.pricer(duals), duals[master.model.capacity_rows]
        master_value = -master.highs.getObjectiveValue()
    return KnapsackBound(problem, window, best, knapsacks)
