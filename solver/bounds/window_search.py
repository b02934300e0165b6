"""Closes the gap between plan and bound, by searching ever wider windows under the bound."""

import math
from collections.abc import Callable

from solver.bounds.branch_and_price import BranchAndPrice
from solver.bounds.knapsack_bound import KnapsackBound
from solver.bounds.ordering_check import OrderingCheck
from solver.bounds.relaxation import Window
from solver.bounds.timed_relaxation import TimedRelaxation
from solver.search.budget import Budget
from solver.search.state import Search

_FIRST_SLACK = 0.0007
"""How far the first window reaches below the bound, as a share of it."""
_LARGEST_POOL = 40_000
"""A window with more patterns than this is left to HiGHS."""
_LARGE_WINDOW = 600
"""With more open choices than this, HiGHS's costlier heuristics pay."""
_MOST_DISJUNCTIONS = 12
"""With more than this, HiGHS's propagation and cuts always beat the tree."""


class WindowSearch:
    """Solves the relaxation within each window, and hands its solutions to the ordering check.

    Our own tree and HiGHS are each far quicker than the other on some windows. They take turns of growing length,
    and the one that finishes a window starts on the next.
    """

    def __init__(self, search: Search, knapsack_bound: KnapsackBound | None, ordering: OrderingCheck) -> None:
        """Without a knapsack bound there is one window, which holds everything."""
        self._search, self._knapsack_bound = search, knapsack_bound
        self.ordering, self._cuts = ordering, ordering.cuts
        self._slack = _FIRST_SLACK * search.bound
        self._trees_turn = True
        self._turn = 0.15
        """Seconds of work for a turn."""

    def advance(self, budget: Budget, near_enough: float = 0) -> None:
        """Searches until the budget is spent, or the gap is down to `near_enough`."""
        search = self._search

        def going() -> bool:
            return bool(budget) and not search.proved and search.gap > near_enough

        while going():
            floor = self._floor()
            self._search_window(floor, budget, going)
            if search.bound < floor:
                self._slack = max(2.5 * self._slack, self._slack + search.value_step)

    def _search_window(self, floor: int, budget: Budget, going: Callable[[], bool]) -> None:
        """Ends once no plan worth `floor` is left to find, or a new cut calls for a new model."""
        search, known_cuts = self._search, len(self._cuts)
        window = self._knapsack_bound.window(floor) if self._knapsack_bound else Window.everything(search.problem)
        if window.is_empty:
            search.tighten_bound(floor - 1)
        tree = None
        tree_helps = self._knapsack_bound is not None and len(self._cuts.disjunctions) <= _MOST_DISJUNCTIONS
        while going() and search.bound >= floor and len(self._cuts) == known_cuts:
            seconds = self._turn * max(1, window.size / 300)
            if self._trees_turn and tree_helps:
                tree = tree or self._new_tree(window, floor)
                tree_helps = tree is not None and tree.grow(budget.part(2 * seconds), self.ordering.attempt)
                self._trees_turn = search.bound < floor
            else:
                self._ask_highs(window, floor, budget.part(seconds) if tree_helps else budget)
                self._trees_turn = search.bound >= floor and len(self._cuts) == known_cuts
                if self._trees_turn:
                    self._turn *= 3

    def _floor(self) -> int:
        """The next window is to hold every plan worth this much."""
        search = self._search
        if self._knapsack_bound is None:
            return search.wanted
        floor = min(search.bound, math.floor(self._knapsack_bound.bound - self._slack))
        return floor if floor - search.wanted > 0.5 * self._slack else search.wanted

    def _model(self, window: Window) -> TimedRelaxation:
        model = TimedRelaxation(self._search.problem, window, self._cuts)
        model.take_better_first()
        self._search.run.work += 500 + 3 * len(model.gain)
        return model

    def _new_tree(self, window: Window, floor: int) -> BranchAndPrice | None:
        pool = self._knapsack_bound.pool(floor, _LARGEST_POOL) if self._knapsack_bound else None
        if pool is None:
            self._search.run.work += 5 * _LARGEST_POOL / 4
            return None
        self._search.run.work += 5 * len(pool.member)
        return BranchAndPrice(self._search, self._model(window), pool)

    def _ask_highs(self, window: Window, floor: int, budget: Budget) -> None:
        search, model, wanted = self._search, self._model(window), self._search.wanted
        if self._knapsack_bound:
            self._knapsack_bound.tighten(model)
        found = model.maximise(wanted, budget, thorough=window.size > _LARGE_WINDOW)
        for solution in found.solutions[:3]:
            if self.ordering.attempt(model, solution):
                break
        search.tighten_bound(max(found.bound, floor - 1, wanted - 1))
