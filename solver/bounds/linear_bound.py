"""The linear bound, and the prices that say what each departure from it costs."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from solver.bounds.program import INFINITE, solve_linear
from solver.bounds.relaxation import Relaxation, Window
from solver.model.arrays import Floats, Mask
from solver.model.plan import Allocation
from solver.model.problem import WHOLE_TEAM, IndexedProblem
from solver.search.budget import SolverRun
from solver.search.state import Search

_ALL_AT_ONCE = 12_000
"""With more pairs of kind and member than this, the program starts with a few and takes in others as they pay."""


@dataclass(frozen=True)
class Prices:
    """Every row but the capacities, moved into the objective at some price. Any prices give a valid bound."""

    base: float
    """The most that the tasks can gain, with what the rows' right-hand sides are worth."""
    task_gain: Floats
    profit: Floats
    """By kind and member: what one such task brings that member."""
    error: float
    """More than rounding can have cost."""

    def tasks_within(self, problem: IndexedProblem, slack: float) -> tuple[Mask, Mask]:
        """The tasks that are certain, and those that are possible, in a plan within `slack` of the bound."""
        return problem.required | (self.task_gain > slack), problem.required | (self.task_gain >= -slack)


class Pricer:
    """Works prices out from a solver's dual values, so that no bound depends on the solver's tolerances."""

    def __init__(self, model: Relaxation) -> None:
        self._model = model
        rows, columns, factors = model.matrix()
        of_task = columns < model.problem.tasks
        self._entries = rows[of_task], columns[of_task], factors[of_task]
        self._lower, self._upper = np.array(model.row_lower), np.array(model.row_upper)

    def __call__(self, duals: Floats) -> Prices:
        model, problem = self._model, self._model.problem
        sides = np.where(duals > 0, self._upper, self._lower)
        priced = np.isfinite(sides)
        priced[model.capacity_rows] = False
        duals, sides = np.where(priced, duals, 0), np.where(priced, sides, 0)
        rows, columns, factors = self._entries
        charges = duals[rows] * factors
        gain = problem.best_value.astype(np.float64) - np.bincount(columns, charges, problem.tasks)
        profit = duals[model.kind_rows][:, None] - problem.kinds.loss
        for k, member in enumerate(problem.limit_member.tolist()):
            if member != WHOLE_TEAM:
                profit[:, member] -= duals[model.limit_rows[k]] * problem.amount[problem.kinds.first, k]
        taken = model.window.certain | (model.window.possible & (gain > 0))
        error = 1e-6 + 1e-12 * (np.abs(charges).sum() + np.abs(duals * sides).sum() + problem.best_value.sum())
        return Prices(float(duals @ sides + gain[taken].sum()), gain, profit, float(error))


@dataclass(frozen=True)
class LinearBound:
    """The solved linear relaxation."""

    problem: IndexedProblem
    prices: Prices
    duals: Floats
    """Of the rows for the kinds."""
    time_price: Floats
    """The price of a unit of each member's room."""
    chosen: Floats
    counts: Floats

    @property
    def net_profit(self) -> Floats:
        return self.prices.profit - self.time_price * self.problem.kinds.weight

    @property
    def bound(self) -> float:
        kinds = self.problem.kinds
        members = self.time_price @ kinds.room + (np.maximum(self.net_profit, 0) * kinds.most).sum()
        return float(self.prices.base + self.prices.error + members)

    def window(self, wanted: int) -> Window:
        """It holds every plan worth `wanted` or more."""
        slack = max(self.bound - wanted, 0) + self.prices.error
        most, net = self.problem.kinds.most, self.net_profit
        affordable = np.minimum(slack / np.maximum(np.abs(net), 1e-12), most).astype(np.int64)
        least = np.where(net > 0, most - affordable, 0)
        return Window(*self.prices.tasks_within(self.problem, slack), least, np.where(net < 0, affordable, most))

    def rounded(self) -> Allocation:
        """The part of the solution that is whole."""
        problem = self.problem
        left = np.floor(self.counts + 1e-6).astype(np.int64)
        allocation: Allocation = {}
        for j in np.lexsort((-problem.best_value, ~problem.timed, ~problem.required)).tolist():
            openings = left[problem.kinds.of[j]]
            if self.chosen[j] > 1 - 1e-6 and openings.any():
                allocation[j] = int(openings.argmax())
                openings[allocation[j]] -= 1
        return allocation


def bound_by_relaxation(search: Search) -> LinearBound | None:
    """Solves the linear relaxation and notes its bound. None where it has no solution, or the search was stopped."""
    problem, kinds = search.problem, search.problem.kinds
    everything = Window.everything(problem)
    sifting = np.count_nonzero(kinds.most) > _ALL_AT_ONCE
    taken_in = kinds.most > 0
    if sifting:
        share_of_room = kinds.weight / np.maximum(kinds.room, 1)
        taken_in = _best_few(-share_of_room, taken_in)
    while True:
        model = Relaxation(problem, replace(everything, most=np.where(taken_in, kinds.most, 0)))
        if sifting:
            # At a steep price members may work overtime, so that too few pairs cannot make the program infeasible.
            price = 10.0 * (problem.best_value.sum() + 1) / np.maximum(kinds.room, 1)
            model.enter(model.capacity_rows, model.columns(-price, 0, INFINITE), -1)
        linear = _solve(model, search)
        if linear is None:
            return None
        search.tighten_bound(linear.bound)
        paying = (linear.net_profit > 1e-6) & (kinds.most > 0) & ~taken_in
        if search.over or (linear.net_profit * kinds.most)[paying].sum() <= 1e-5 * linear.bound:
            return linear
        taken_in |= _best_few(linear.net_profit, paying)


def _best_few(merit: Floats, allowed: Mask) -> Mask:
    """The best three allowed members of each kind, or more where there are few kinds."""
    few = max(3, _ALL_AT_ONCE // len(merit))
    best = np.argsort(np.where(allowed, -merit, np.inf), axis=1, kind="stable")[:, :few]
    picked = np.zeros_like(allowed)
    np.put_along_axis(picked, best, True, axis=1)
    return picked & allowed


def _solve(model: Relaxation, search: Search) -> LinearBound | None:
    problem, highs = model.problem, model.to_highs(whole=False)
    highs.setOptionValue("presolve", "off")
    if problem.tasks > 1000:
        _allow_interrupt(highs, search.run)
    solved = solve_linear(highs, search.run)
    if solved is False:
        search.tighten_bound(-INFINITE)
    if search.over:
        return None
    # Should HiGHS fail, prices of 0 still give a valid bound.
    duals = -np.array(highs.getSolution().row_dual) if solved else np.zeros(len(model.row_lower))
    values = np.array(highs.getSolution().col_value) if solved else np.zeros(len(model.gain))
    counts = np.where(model.count >= 0, values[model.count], 0)
    time_price = np.maximum(duals[model.capacity_rows], 0)
    return LinearBound(
        problem, Pricer(model)(duals), duals[model.kind_rows], time_price, values[: problem.tasks], counts
    )


def _allow_interrupt(highs: Any, run: SolverRun) -> None:
    """Lets Ctrl-C through: Python handles a signal only while it is running."""
    highs.cbSimplexInterrupt.subscribe(lambda event: event.interrupt() if run.stop() else None)
