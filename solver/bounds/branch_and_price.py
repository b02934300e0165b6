"""Branch and bound over the members' patterns. With few tasks to a member it needs far fewer nodes than HiGHS."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from heapq import heappop, heappush

import numpy as np

from solver.bounds.knapsack_bound import PatternPool
from solver.bounds.pattern_program import PatternProgram, Subproblem
from solver.bounds.timed_relaxation import TimedRelaxation
from solver.model.arrays import Floats, Ints
from solver.search.budget import Budget
from solver.search.state import Search

Attempt = Callable[[TimedRelaxation, Ints], bool]
"""Tries to schedule a solution of the model."""

_EXTRA_NODES = 50
"""Even where the pool holds no plan worth its floor, this many nodes are spent on finding a lesser one."""


@dataclass(frozen=True)
class _Branch:
    """The part of a parent in which one column is rounded down (side 0) or up (side 1) from `value`."""

    parent: Subproblem
    column: int = -1
    side: int = 0
    value: float = 0


class BranchAndPrice:
    """Takes the open branch with the best bound, and dives from it until it reaches a plan or a dead end."""

    def __init__(self, search: Search, model: TimedRelaxation, pool: PatternPool) -> None:
        self._search, self._model, self._pool = search, model, pool
        self._program = PatternProgram(model, pool, search.run)
        self._whole = np.array(model.whole)
        self._kind, self._member = np.nonzero(model.count >= 0)
        self._nodes = 0
        self._stuck = False
        lower, upper = np.array([model.lower, model.upper], dtype=np.float64)
        self._open = [(-math.inf, 0, _Branch(Subproblem(np.arange(len(pool.member)), lower, upper, math.inf)))]
        # Until a column has been branched on, its size stands in for how far that lowers the bound.
        kinds = model.problem.kinds
        share = np.where(kinds.most > 0, kinds.weight / np.maximum(kinds.room, 1), 1) + 0.01
        self._size = np.full(len(lower), 0.3)
        self._size[: len(kinds.of)] = 3 * share.min(axis=1)[kinds.of]
        self._size[model.count[self._kind, self._member]] = share[self._kind, self._member]
        # Pseudo-costs, by side and column: how far branching has lowered the bound, and in how many tries.
        self._fall, self._tries = np.zeros((2, 2, len(lower)))

    def grow(self, budget: Budget, attempt: Attempt) -> bool:
        """Searches on. False once it is stuck at a solution that could not be scheduled."""
        search, floor = self._search, self._pool.floor
        while self._open and budget and not search.over and not self._stuck:
            if search.bound < floor and self._nodes >= _EXTRA_NODES:
                break
            branch: _Branch | None = heappop(self._open)[2]
            while branch and budget:
                branch = self._expand(branch, attempt)
            if branch:
                self._push(branch)
            best_open = -self._open[0][0] if self._open else -1
            search.tighten_bound(max(floor - 1, best_open))
        return not self._stuck

    def _push(self, branch: _Branch) -> None:
        self._nodes += 1
        heappush(self._open, (-branch.parent.bound, -self._nodes, branch))

    def _expand(self, branch: _Branch, attempt: Attempt) -> _Branch | None:
        """Solves a branch. If it has to be split, keeps one side for later and returns the other."""
        wanted = self._search.wanted
        if branch.parent.bound < wanted:
            return None
        node = self._subproblem(branch)
        values = self._program.solve(node, wanted)
        self._note_fall(branch, max(node.bound, wanted - 1))
        if values is not None:
            if (column := self._column_to_split(values)) is not None:
                side = int(values[column] % 1 > 0.3)
                self._push(_Branch(node, column, 1 - side, values[column]))
                return _Branch(node, column, side, values[column])
            if not self._program.broke_rows:
                attempt(self._model, np.rint(values).astype(np.int64))
            elif self._program.raise_penalties():
                return _Branch(node)
        if node.bound >= self._search.wanted:
            self._push(_Branch(node))
            self._stuck = True
        return None

    def _subproblem(self, branch: _Branch) -> Subproblem:
        node, pool, column = replace(branch.parent), self._pool, branch.column
        node.patterns = node.patterns[pool.ceiling[node.patterns] >= self._search.wanted]
        if 0 <= (pair := column - self._model.problem.tasks) < len(self._kind):
            more = pool.counts[node.patterns, self._kind[pair]] > branch.value
            node.patterns = node.patterns[(pool.member[node.patterns] != self._member[pair]) | (more == branch.side)]
        elif column >= 0:
            node.lower, node.upper = node.lower.copy(), node.upper.copy()
            if branch.side:
                node.lower[column] = math.ceil(branch.value)
            else:
                node.upper[column] = math.floor(branch.value)
        return node

    def _note_fall(self, branch: _Branch, bound: float) -> None:
        if branch.column >= 0:
            distance = max(abs(branch.side - branch.value % 1), 0.01)
            self._fall[branch.side, branch.column] += (branch.parent.bound - bound) / distance
            self._tries[branch.side, branch.column] += 1

    def _column_to_split(self, values: Floats) -> int | None:
        """The column that is not whole and promises to lower the bound most on both sides."""
        split = np.flatnonzero(self._whole & (np.abs(values - np.rint(values)) > 1e-5))
        if not len(split):
            return None
        usual = (self._fall.sum() + 1) / ((self._tries * self._size).sum() + 1)
        down, up = (self._fall[:, split] + usual * self._size[split]) / (self._tries[:, split] + 1)
        fraction = values[split] % 1
        score = np.maximum(down * fraction, 1e-6) * np.maximum(up * (1 - fraction), 1e-6)
        return int(split[np.argmax(score)])
