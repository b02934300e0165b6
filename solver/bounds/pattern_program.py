"""A model's linear program in which each member's counts are a mixture of loads from a pool."""

from dataclasses import dataclass

import numpy as np

from solver.bounds.knapsack_bound import Pool
from solver.bounds.program import INFINITE, Program, solve_linear
from solver.bounds.relaxation import Relaxation
from solver.model.problem import Floats, Ints
from solver.search.state import Run

_MOST_HELD = 250
"""Loads beyond this many, and a few for each member, are let go once unused, to keep each solve quick."""


@dataclass
class Part:
    """A part of the search space."""

    loads: Ints
    """The loads still allowed, as places in the pool."""
    lower: Floats
    """By the model's column. Those of the counts play no role."""
    upper: Floats
    bound: float


class Mixture:
    """It holds only the loads that have paid so far; the prices of each solve pick further ones from the pool."""

    def __init__(self, model: Relaxation, pool: Pool, run: Run) -> None:
        self._pool, self._run, self._members = pool, run, model.problem.members
        self._whole = np.array(model.whole)
        self._gain = np.array(model.gain, dtype=np.float64)
        self._row_lower, self._row_upper = np.array(model.row_lower, float), np.array(model.row_upper, float)
        rows, columns, factors = model.matrix()
        kept = ~np.isin(rows, model.capacity_rows)
        self._entries = rows[kept], columns[kept], factors[kept]
        self._seats = model.capacity_rows
        self._is_count = np.isin(np.arange(len(self._gain)), model.count)
        # Each load as the columns of its few kinds and their counts, padded with counts of 0.
        width = max(1, np.count_nonzero(pool.counts, axis=1).max(initial=0))
        kinds = np.argsort(pool.counts == 0, axis=1, kind="stable")[:, :width]
        self._counts = np.take_along_axis(pool.counts, kinds, axis=1).astype(np.float64)
        self._columns = np.maximum(model.count[kinds, pool.member[:, None]], 0)
        self._error = 1e-6 + 1e-11 * np.abs(self._gain).sum()
        self.broke_rows = False
        """Whether the last solution paid for breaking a row."""
        self._load_program(model)

    def _load_program(self, model: Relaxation) -> None:
        """Fixed columns are left out. Every row with counts may be broken at a steep price, so it stays solvable."""
        rows, columns, factors = self._entries
        lower, upper = np.array(model.lower, float), np.array(model.upper, float)
        is_free = ~self._is_count & (lower < upper)
        fixed = np.bincount(rows, factors * np.where(is_free | self._is_count, 0, lower)[columns], len(self._row_lower))
        row_lower, row_upper = self._row_lower - fixed, self._row_upper - fixed
        row_lower[self._seats] = row_upper[self._seats] = 1
        self._free = np.flatnonzero(is_free)
        program = Program()
        program.columns(self._gain[self._free], lower[self._free], upper[self._free])
        program.rows(row_lower, row_upper)
        own, counted = is_free[columns], self._is_count[columns]
        program.enter(rows[own], np.searchsorted(self._free, columns[own]), factors[own])
        self._load_rows = np.union1d(rows[counted], self._seats)
        price = np.full(len(self._load_rows), 4.0 * model.problem.best_value.max() + 1)
        price[np.isin(self._load_rows, self._seats)] *= 10 + self._counts.sum(axis=1).max(initial=0)
        for sign in (1, -1):
            program.enter(self._load_rows, program.columns(-price, 0, INFINITE), sign)
        self._fines, self._raises_left = np.tile(price, 2), 3
        self._by_column = np.zeros((int(self._is_count.sum()) + 1, len(self._load_rows)))
        self._slot = np.cumsum(self._is_count) * self._is_count
        self._by_column[self._slot[columns[counted]], np.searchsorted(self._load_rows, rows[counted])] = factors[
            counted
        ]
        self._first_load = len(program.gain)
        self._held = np.zeros(0, dtype=np.int64)
        self._highs = program.load(whole=False)
        self._highs.setOptionValue("presolve", "off")
        self._highs.setOptionValue("simplex_strategy", 0)

    def solve(self, part: Part, wanted: int) -> Floats | None:
        """Lowers the part's bound, and narrows it to what can still be worth `wanted`.

        Returns the value of each of the model's columns. None means that the part's bound is below `wanted`, or
        that HiGHS found no answer.
        """
        self._restrict(part)
        while True:
            solved = solve_linear(self._highs, self._run)
            if not solved:
                part.bound = -INFINITE if solved is False else part.bound
                return None
            solution = self._highs.getSolution()
            paying = self._price(part, -np.array(solution.row_dual), wanted)
            if part.bound < wanted:
                return None
            if not len(paying):
                return self._values(part, np.array(solution.col_value), np.array(solution.col_dual))
            self._hold(paying)

    def raise_fines(self) -> bool:
        """Makes it dearer to break a row. False where the fines are as high as is numerically safe."""
        if not self._raises_left:
            return False
        self._fines, self._raises_left = 8 * self._fines, self._raises_left - 1
        columns = np.arange(len(self._free), self._first_load, dtype=np.int32)
        self._highs.changeColsCost(len(columns), columns, self._fines)
        return True

    def _restrict(self, part: Part) -> None:
        allowed = np.zeros(len(self._pool.member))
        allowed[part.loads] = INFINITE
        columns = np.concatenate([np.arange(len(self._free)), self._first_load + np.arange(len(self._held))])
        lower = np.concatenate([part.lower[self._free], np.zeros(len(self._held))])
        upper = np.concatenate([part.upper[self._free], allowed[self._held]])
        self._highs.changeColsBounds(len(columns), columns.astype(np.int32), lower, upper)

    def _price(self, part: Part, duals: Floats, wanted: int) -> Ints:
        """Narrows the part by the bound at these prices, which holds whatever they are. Returns loads that pay."""
        seat_price = duals[self._seats]
        sides = np.where(duals > 0, self._row_upper, self._row_lower)
        sides[self._seats] = INFINITE
        duals, sides = np.where(np.isfinite(sides), (duals, sides), 0)
        rows, columns, factors = self._entries
        gain = self._gain - np.bincount(columns, duals[rows] * factors, len(self._gain))
        profit = np.einsum("ij,ij->i", gain[self._columns[part.loads]], self._counts[part.loads])
        member = self._pool.member[part.loads]
        self._run.work += 400 + len(member) / 15 + len(gain) / 20
        starts = np.searchsorted(member, np.arange(self._members + 1))
        if not np.diff(starts).all():
            part.bound = -INFINITE
            return part.loads[:0]
        best = np.maximum.reduceat(profit, starts[:-1])
        gain[self._is_count] = 0
        bound = (duals * sides).sum() + np.maximum(gain * part.lower, gain * part.upper).sum() + best.sum()
        part.bound, slack = min(part.bound, bound + self._error), bound + self._error - wanted
        if slack < 0:
            return part.loads[:0]
        decided = self._whole & (np.abs(gain) > slack)
        part.lower, part.upper = (
            np.where(decided, np.where(gain > 0, part.upper, part.lower), side) for side in (part.lower, part.upper)
        )
        useful = best[member] - profit <= slack
        paying = np.flatnonzero(useful & (profit > seat_price[member] + self._error + 1e-4))
        paying = paying[np.lexsort((-profit[paying], member[paying]))]
        paying = paying[np.arange(len(paying)) - np.searchsorted(member[paying], member[paying]) < 4]
        paying, part.loads = part.loads[paying], part.loads[useful]
        return np.setdiff1d(paying, self._held, assume_unique=True) if len(paying) else paying

    def _hold(self, loads: Ints) -> None:
        columns, counts = self._columns[loads], self._counts[loads]
        factors = np.einsum("ij,ijk->ik", counts, self._by_column[self._slot[columns]])
        factors[np.arange(len(loads)), np.searchsorted(self._load_rows, self._seats[self._pool.member[loads]])] = 1
        load, row = np.nonzero(factors)
        starts, rows = np.searchsorted(load, np.arange(len(loads))), self._load_rows[row]
        self._highs.addCols(
            len(loads),
            -(self._gain[columns] * counts).sum(axis=1),
            np.zeros(len(loads)),
            np.full(len(loads), INFINITE),
            len(rows),
            starts.astype(np.int32),
            rows.astype(np.int32),
            factors[load, row],
        )
        self._held = np.concatenate([self._held, loads])

    def _values(self, part: Part, values: Floats, costs: Floats) -> Floats:
        shares = values[self._first_load :]
        used = self._held[shares > 1e-9]
        amounts = self._counts[used] * shares[shares > 1e-9, None]
        result = np.where(
            self._is_count, np.bincount(self._columns[used].ravel(), amounts.ravel(), len(self._gain)), part.lower
        )
        result[self._free] = values[: len(self._free)]
        self.broke_rows = bool(values[len(self._free) : self._first_load].sum() > 1e-6)
        if len(self._held) > (most := _MOST_HELD + 10 * self._members):
            costs = np.abs(costs[self._first_load :])
            spare = np.flatnonzero(costs > max(np.sort(costs)[most // 2], 1e-6))
            self._highs.deleteCols(len(spare), (self._first_load + spare).astype(np.int32))
            self._held = np.delete(self._held, spare)
        return result
