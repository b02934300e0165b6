"""A model's linear program in which each member's counts are a mixture of patterns from a pool."""

from dataclasses import dataclass

import numpy as np

from solver.bounds.knapsack_bound import PatternPool
from solver.bounds.program import INFINITE, Program, solve_linear
from solver.bounds.relaxation import Relaxation
from solver.model.arrays import Floats, Ints
from solver.search.budget import SolverRun

_MOST_HELD = 250
"""Patterns beyond this many, and a few for each member, are let go once unused, to keep each solve quick."""
_NEW_PER_MEMBER = 4
"""How many of a member's paying patterns are taken in after one solve."""


@dataclass
class Subproblem:
    """A part of the search space."""

    patterns: Ints
    """The patterns still allowed, as places in the pool."""
    lower: Floats
    """By the model's column. Those of the counts play no role."""
    upper: Floats
    bound: float


class PatternProgram:
    """It holds only the patterns that have paid so far; the prices of each solve pick further ones from the pool."""

    def __init__(self, model: Relaxation, pool: PatternPool, run: SolverRun) -> None:
        self._pool, self._run, self._members = pool, run, model.problem.members
        self._whole = np.array(model.whole)
        self._gain = np.array(model.gain, dtype=np.float64)
        self._row_lower, self._row_upper = np.array(model.row_lower, float), np.array(model.row_upper, float)
        rows, columns, factors = model.matrix()
        kept = ~np.isin(rows, model.capacity_rows)
        self._entries = rows[kept], columns[kept], factors[kept]
        self._member_rows = model.capacity_rows
        self._is_count = np.isin(np.arange(len(self._gain)), model.count)
        # Each pattern as the columns of its few kinds and their counts, padded with counts of 0.
        width = max(1, np.count_nonzero(pool.counts, axis=1).max(initial=0))
        kinds = np.argsort(pool.counts == 0, axis=1, kind="stable")[:, :width]
        self._counts = np.take_along_axis(pool.counts, kinds, axis=1).astype(np.float64)
        self._columns = np.maximum(model.count[kinds, pool.member[:, None]], 0)
        self._error = 1e-6 + 1e-11 * np.abs(self._gain).sum()
        self.broke_rows = False
        """Whether the last solution paid for breaking a row."""
        self._build_program(model)

    def _build_program(self, model: Relaxation) -> None:
        """Fixed columns are left out. Every row with counts may be broken at a steep price, so it stays solvable."""
        rows, columns, factors = self._entries
        lower, upper = np.array(model.lower, float), np.array(model.upper, float)
        is_free = ~self._is_count & (lower < upper)
        fixed_values = np.where(is_free | self._is_count, 0, lower)
        fixed = np.bincount(rows, factors * fixed_values[columns], len(self._row_lower))
        row_lower, row_upper = self._row_lower - fixed, self._row_upper - fixed
        row_lower[self._member_rows] = row_upper[self._member_rows] = 1
        self._free = np.flatnonzero(is_free)
        program = Program()
        program.columns(self._gain[self._free], lower[self._free], upper[self._free])
        program.rows(row_lower, row_upper)
        own, counted = is_free[columns], self._is_count[columns]
        program.enter(rows[own], np.searchsorted(self._free, columns[own]), factors[own])
        self._pattern_rows = np.union1d(rows[counted], self._member_rows)
        price = np.full(len(self._pattern_rows), 4.0 * model.problem.best_value.max() + 1)
        price[np.isin(self._pattern_rows, self._member_rows)] *= 10 + self._counts.sum(axis=1).max(initial=0)
        for sign in (1, -1):
            program.enter(self._pattern_rows, program.columns(-price, 0, INFINITE), sign)
        self._penalties, self._raises_left = np.tile(price, 2), 3
        # Each count's factors in the pattern rows. Line 0 stays empty, for the padding and all other columns.
        self._by_column = np.zeros((int(self._is_count.sum()) + 1, len(self._pattern_rows)))
        self._line_of = np.where(self._is_count, np.cumsum(self._is_count), 0)
        cells = self._line_of[columns[counted]], np.searchsorted(self._pattern_rows, rows[counted])
        self._by_column[cells] = factors[counted]
        self._first_pattern = len(program.gain)
        self._held = np.zeros(0, dtype=np.int64)
        self._highs = program.to_highs(whole=False)
        self._highs.setOptionValue("presolve", "off")
        self._highs.setOptionValue("simplex_strategy", 0)  # HiGHS chooses, since both bounds and columns change

    def solve(self, node: Subproblem, wanted: int) -> Floats | None:
        """Lowers the node's bound, and narrows it to what can still be worth `wanted`.

        Returns the value of each of the model's columns. None means that the node's bound is below `wanted`, or
        that HiGHS found no answer.
        """
        self._restrict(node)
        while True:
            solved = solve_linear(self._highs, self._run)
            if not solved:
                if solved is False:
                    node.bound = -INFINITE
                return None
            solution = self._highs.getSolution()
            paying = self._price(node, -np.array(solution.row_dual), wanted)
            if node.bound < wanted:
                return None
            if not len(paying):
                return self._values(node, np.array(solution.col_value), np.array(solution.col_dual))
            self._hold(paying)

    def raise_penalties(self) -> bool:
        """Makes it dearer to break a row. False where the penalties are as high as is numerically safe."""
        if not self._raises_left:
            return False
        self._penalties, self._raises_left = 8 * self._penalties, self._raises_left - 1
        columns = np.arange(len(self._free), self._first_pattern, dtype=np.int32)
        self._highs.changeColsCost(len(columns), columns, self._penalties)
        return True

    def _restrict(self, node: Subproblem) -> None:
        allowed = np.zeros(len(self._pool.member))
        allowed[node.patterns] = INFINITE
        columns = np.concatenate([np.arange(len(self._free)), self._first_pattern + np.arange(len(self._held))])
        lower = np.concatenate([node.lower[self._free], np.zeros(len(self._held))])
        upper = np.concatenate([node.upper[self._free], allowed[self._held]])
        self._highs.changeColsBounds(len(columns), columns.astype(np.int32), lower, upper)

    def _price(self, node: Subproblem, duals: Floats, wanted: int) -> Ints:
        """Narrows the node by the bound at these prices, which holds whatever they are. Returns patterns that pay."""
        member_price = duals[self._member_rows]
        sides = np.where(duals > 0, self._row_upper, self._row_lower)
        sides[self._member_rows] = INFINITE
        duals, sides = np.where(np.isfinite(sides), (duals, sides), 0)
        rows, columns, factors = self._entries
        gain = self._gain - np.bincount(columns, duals[rows] * factors, len(self._gain))
        profit = np.einsum("ij,ij->i", gain[self._columns[node.patterns]], self._counts[node.patterns])
        member = self._pool.member[node.patterns]
        self._run.work += 400 + len(member) / 15 + len(gain) / 20
        starts = np.searchsorted(member, np.arange(self._members + 1))
        if not np.diff(starts).all():
            node.bound = -INFINITE
            return node.patterns[:0]
        best = np.maximum.reduceat(profit, starts[:-1])
        gain[self._is_count] = 0
        bound = (duals * sides).sum() + np.maximum(gain * node.lower, gain * node.upper).sum() + best.sum()
        node.bound, slack = min(node.bound, bound + self._error), bound + self._error - wanted
        if slack < 0:
            return node.patterns[:0]
        decided = self._whole & (np.abs(gain) > slack)
        better_end = np.where(gain > 0, node.upper, node.lower)
        node.lower, node.upper = np.where(decided, better_end, node.lower), np.where(decided, better_end, node.upper)
        useful = best[member] - profit <= slack
        paying = np.flatnonzero(useful & (profit > member_price[member] + self._error + 1e-4))
        paying = paying[np.lexsort((-profit[paying], member[paying]))]
        rank_within_member = np.arange(len(paying)) - np.searchsorted(member[paying], member[paying])
        paying = paying[rank_within_member < _NEW_PER_MEMBER]
        paying, node.patterns = node.patterns[paying], node.patterns[useful]
        return np.setdiff1d(paying, self._held, assume_unique=True) if len(paying) else paying

    def _hold(self, patterns: Ints) -> None:
        columns, counts = self._columns[patterns], self._counts[patterns]
        factors = np.einsum("ij,ijk->ik", counts, self._by_column[self._line_of[columns]])
        member_rows = self._member_rows[self._pool.member[patterns]]
        factors[np.arange(len(patterns)), np.searchsorted(self._pattern_rows, member_rows)] = 1
        pattern, row = np.nonzero(factors)
        starts, rows = np.searchsorted(pattern, np.arange(len(patterns))), self._pattern_rows[row]
        self._highs.addCols(
            len(patterns),
            -(self._gain[columns] * counts).sum(axis=1),
            np.zeros(len(patterns)),
            np.full(len(patterns), INFINITE),
            len(rows),
            starts.astype(np.int32),
            rows.astype(np.int32),
            factors[pattern, row],
        )
        self._held = np.concatenate([self._held, patterns])

    def _values(self, node: Subproblem, values: Floats, costs: Floats) -> Floats:
        shares = values[self._first_pattern :]
        used = self._held[shares > 1e-9]
        amounts = self._counts[used] * shares[shares > 1e-9, None]
        counts = np.bincount(self._columns[used].ravel(), amounts.ravel(), len(self._gain))
        result = np.where(self._is_count, counts, node.lower)
        result[self._free] = values[: len(self._free)]
        self.broke_rows = bool(values[len(self._free) : self._first_pattern].sum() > 1e-6)
        if len(self._held) > (most := _MOST_HELD + 10 * self._members):
            costs = np.abs(costs[self._first_pattern :])
            spare = np.flatnonzero(costs > max(np.sort(costs)[most // 2], 1e-6))
            self._highs.deleteCols(len(spare), (self._first_pattern + spare).astype(np.int32))
            self._held = np.delete(self._held, spare)
        return result
