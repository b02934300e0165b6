"""Closes the gap between plan and bound, by searching ever wider windows under the bound."""

import math
from collections.abc import Callable

from solver.bounds.branch_and_price import BranchAndPrice
from solver.bounds.knapsack_bound import KnapsackBound
from solver.bounds.relaxation import Window
from solver.bounds.timed_relaxation import Cuts, TimedRelaxation
from solver.construct.components import find_conflict
from solver.construct.greedy import schedule_allocation, without_cheapest
from solver.construct.job_shop import Allocation
from solver.model.problem import Ints, Plan
from solver.search.state import Budget, Search

_FIRST_SLACK = 0.0007
_LARGEST_POOL = 40_000
_LARGE_WINDOW = 600
_MENDINGS = 4


class WindowSearch:
    """A choice that cannot be put in order leaves a lesson that rules it out, so the method is complete.

    Our own tree and HiGHS are each far quicker than the other on some windows. They take turns of growing length,
    and the one that finishes a window starts on the next.
    """

    def __init__(self, search: Search, knapsack_bound: KnapsackBound | None, preferred: Plan) -> None:
        self._search, self._knapsack_bound, self._preferred = search, knapsack_bound, preferred
        self._cuts = Cuts()
        self._slack = _FIRST_SLACK * search.bound
        self._trees_turn = True
        self._turn = 0.15
        """Seconds of work for a turn."""
        self._patience = 0.05
        """Seconds of work for putting one choice in order."""

    @property
    def order_matters(self) -> bool:
        return bool(self._cuts.watched)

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
        """Ends once no plan worth `floor` is left to find, or a new lesson calls for a new model."""
        search, cuts = self._search, len(self._cuts)
        window = self._knapsack_bound.window(floor) if self._knapsack_bound else Window.everything(search.problem)
        if window.is_empty:
            search.tighten_bound(floor - 1)
        # With many disjunctions, HiGHS's propagation and cuts always win.
        tree, tree_helps = None, self._knapsack_bound is not None and len(self._cuts.rivals) <= 12
        while going() and search.bound >= floor and len(self._cuts) == cuts:
            seconds = self._turn * max(1, window.size / 300)
            if self._trees_turn and tree_helps:
                tree = tree or self._plant(window, floor)
                tree_helps = tree is not None and tree.grow(budget.part(2 * seconds), self._try)
                self._trees_turn = search.bound < floor
            else:
                self._ask_highs(window, floor, budget.part(seconds) if tree_helps else budget)
                self._trees_turn = search.bound >= floor and len(self._cuts) == cuts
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

    def _plant(self, window: Window, floor: int) -> BranchAndPrice | None:
        pool = self._knapsack_bound.pool(floor, _LARGEST_POOL) if self._knapsack_bound else None
        self._search.run.work += 5 * (len(pool.member) if pool else _LARGEST_POOL / 4)
        return BranchAndPrice(self._search, self._model(window), pool) if pool else None

    def _ask_highs(self, window: Window, floor: int, budget: Budget) -> None:
        search, model, wanted = self._search, self._model(window), self._search.wanted
        if self._knapsack_bound:
            self._knapsack_bound.tighten(model)
        outcome = model.maximise(wanted, budget, thorough=window.size > _LARGE_WINDOW)
        for solution in outcome.solutions[:3]:
            if self._try(model, solution):
                break
        search.tighten_bound(max(outcome.bound, floor - 1, wanted - 1))

    def _try(self, model: TimedRelaxation, solution: Ints) -> bool:
        """Whether the search now has a plan as good as this choice. If not, learns why, and mends the choice."""
        search = self._search
        allocation = model.members(solution, model.settled(solution), self._preferred)
        worth, known, choice = self._worth(allocation), len(self._cuts), allocation
        conflict = None
        for _ in range(_MENDINGS):
            if self._worth(choice) <= search.value or search.run.stop():
                break
            broken = schedule_allocation(search, choice, self._patience)
            if self._worth(choice) <= search.value or not (found := self._learn(choice, broken)):
                break
            conflict = found
            choice = without_cheapest(search.problem, choice, conflict) or {}
        if worth > search.value and conflict is None and len(self._cuts) == known:
            self._patience *= 2
        return worth <= search.value

    def _worth(self, allocation: Allocation) -> int:
        problem = self._search.problem
        return (
            int(problem.value[list(allocation), list(allocation.values())].sum())
            if problem.is_complete(allocation)
            else -1
        )

    def _learn(self, allocation: Allocation, broken: list[list[int]]) -> Allocation | None:
        """Notes the lessons of a choice that could not be scheduled. Returns a conflict, if one was found."""
        search, cuts, last = self._search, self._cuts, None
        budget = search.run.budget(4 * self._patience)
        for component in broken or [[]]:
            cuts.watched.update(component)
            conflict = (
                find_conflict(search.problem, allocation, component, search.run, self._patience) if budget else None
            )
            if conflict and conflict not in cuts.conflicts:
                cuts.forbid(search.problem, conflict)
            last = conflict or last
        return last
