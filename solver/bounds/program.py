"""A linear program that maximises, built in blocks and solved by HiGHS."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np
from numpy.typing import ArrayLike

from solver.model.arrays import Floats, Ints
from solver.search.budget import Budget, SolverRun

INFINITE = math.inf

_STATUS = highspy.HighsModelStatus
_NO_SOLUTION = (_STATUS.kInfeasible, _STATUS.kUnboundedOrInfeasible)
_SUB_SEARCHES = ("rins", "rens", "root_reduced_cost", "feasibility_jump")


@dataclass(frozen=True)
class MipResult:
    solutions: list[Ints]
    """The best first."""
    bound: float
    """No solution that was asked for is worth more."""


class Program:
    """Columns, rows and entries are gathered in lists, and handed to HiGHS at once."""

    def __init__(self) -> None:
        self.gain: list[float] = []
        self.lower: list[float] = []
        self.upper: list[float] = []
        self.row_lower: list[float] = []
        self.row_upper: list[float] = []
        self.whole: list[bool] = []
        self._rows: list[int] = []
        self._columns: list[int] = []
        self._factors: list[float] = []

    def columns(self, gain: ArrayLike, lower: ArrayLike, upper: ArrayLike) -> Ints:
        """Adds a block of whole-number variables."""
        first = len(self.gain)
        _extend((self.gain, self.lower, self.upper), (gain, lower, upper))
        self.whole += [True] * (len(self.gain) - first)
        return np.arange(first, len(self.gain), dtype=np.int64)

    def column(self, upper: float = 1, *, whole: bool = True) -> int:
        """Adds a variable that gains nothing."""
        self.gain.append(0)
        self.lower.append(0)
        self.upper.append(upper)
        self.whole.append(whole)
        return len(self.gain) - 1

    def rows(self, lower: ArrayLike, upper: ArrayLike) -> Ints:
        """Adds a block of empty rows, for `enter` to fill."""
        first = len(self.row_lower)
        _extend((self.row_lower, self.row_upper), (lower, upper))
        return np.arange(first, len(self.row_lower), dtype=np.int64)

    def enter(self, rows: ArrayLike, columns: ArrayLike, factors: ArrayLike) -> None:
        _extend((self._rows, self._columns, self._factors), (rows, columns, factors))

    def row(self, terms: Iterable[tuple[int, float]], lower: float = -INFINITE, upper: float = INFINITE) -> None:
        for column, factor in terms:
            self._rows.append(len(self.row_lower))
            self._columns.append(column)
            self._factors.append(factor)
        self.row_lower.append(lower)
        self.row_upper.append(upper)

    def matrix(self) -> tuple[Ints, Ints, Floats]:
        """The rows, columns and factors of all entries, by column. Entries in one cell are added up."""
        height = max(len(self.row_lower), 1)
        cells = np.array(self._columns, dtype=np.int64) * height + np.array(self._rows, dtype=np.int64)
        cells, cell_of = np.unique(cells, return_inverse=True)
        factors = np.bincount(cell_of, self._factors, len(cells)).astype(np.float64)
        used = factors != 0
        return cells[used] % height, cells[used] // height, factors[used]

    def to_highs(self, *, whole: bool) -> highspy.Highs:
        rows, columns, factors = self.matrix()
        model = highspy.HighsLp()
        model.num_col_, model.num_row_ = len(self.gain), len(self.row_lower)
        model.col_cost_ = -np.array(self.gain, dtype=np.float64)
        model.col_lower_, model.col_upper_ = self.lower, self.upper
        model.row_lower_, model.row_upper_ = self.row_lower, self.row_upper
        model.a_matrix_.start_ = np.searchsorted(columns, np.arange(len(self.gain) + 1)).tolist()
        model.a_matrix_.index_ = rows.tolist()
        model.a_matrix_.value_ = factors
        if whole:
            types = highspy.HighsVarType
            model.integrality_ = [types.kInteger if flag else types.kContinuous for flag in self.whole]
        highs = highspy.Highs()  # type: ignore[no-untyped-call]
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("parallel", "off")
        highs.passModel(model)
        return highs

    def maximise(self, wanted: int, budget: Budget, *, thorough: bool = False) -> MipResult:
        """Looks for whole-number solutions worth `wanted` or more. `thorough` adds HiGHS's costlier heuristics."""
        highs = self.to_highs(whole=True)
        options = {
            "mip_rel_gap": 0.0,
            "objective_bound": 0.5 - wanted,
            "mip_improving_solution_save": True,
            "time_limit": budget.run.stop.remaining,
            "random_seed": budget.run.random.randrange(2**30),
            **{f"mip_heuristic_run_{name}": thorough for name in _SUB_SEARCHES},
        }
        for name, setting in options.items():
            highs.setOptionValue(name, setting)
        free = int(np.count_nonzero(np.array(self.lower) < np.array(self.upper)))
        budget.spend(3000 + 40 * free)
        root_work = 300 + (9 if thorough else 4) * free
        node_work = 250 + 0.8 * free

        def check(event: Any) -> None:
            # HiGHS asks whether to go on at fixed points of its work, so counting the calls measures that work.
            at_root = event.data_out.mip_node_count <= 0
            budget.spend(root_work if at_root else node_work)
            if not budget:
                event.interrupt()

        highs.cbMipInterrupt.subscribe(check)
        highs.run()
        return self._result(highs, wanted)

    def _result(self, highs: highspy.Highs, wanted: int) -> MipResult:
        status, info = highs.getModelStatus(), highs.getInfo()
        found = [saved.col_value for saved in highs.getSavedMipSolutions()]
        if info.primal_solution_status == highspy.kSolutionStatusFeasible:
            found.append(highs.getSolution().col_value)
        rounded = (np.rint(solution).astype(np.int64) for solution in found)
        by_value = {int(np.dot(self.gain, solution)): solution for solution in rounded}
        solutions = [by_value[value] for value in sorted(by_value, reverse=True) if value >= wanted]
        if status in _NO_SOLUTION:
            return MipResult([], -INFINITE)
        if status == _STATUS.kOptimal:
            return MipResult(solutions, max([round(-info.objective_function_value), *by_value]))
        cut_short = status in (_STATUS.kInterrupt, _STATUS.kTimeLimit) and math.isfinite(info.mip_dual_bound)
        bound = -info.mip_dual_bound * (1 + 1e-9) + 1e-4 if cut_short else INFINITE
        return MipResult(solutions, bound)


def solve_linear(highs: highspy.Highs, run: SolverRun) -> bool | None:
    """Solves or re-solves a linear program: whether it has a solution, or None where that is not known."""
    # HiGHS counts its limit over all the solves of one model.
    highs.setOptionValue("time_limit", highs.getRunTime() + run.stop.remaining)
    highs.run()
    pivots = max(highs.getInfo().simplex_iteration_count, 0)
    work_per_pivot = 10 + highs.getNumRow() / 50
    run.work += 200 + highs.getNumCol() + pivots * work_per_pivot
    status = highs.getModelStatus()
    if status == _STATUS.kOptimal:
        return True
    return False if status in _NO_SOLUTION else None


def _extend(lists: tuple[list[Any], ...], blocks: tuple[ArrayLike, ...]) -> None:
    for held, block in zip(lists, np.broadcast_arrays(*blocks), strict=True):
        held += block.ravel().tolist()
