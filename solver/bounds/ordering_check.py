"""Ordering: gives each solution of the relaxation its start times, or learns why it has none.

This is the subproblem of a logic-based Benders decomposition, whose master is the relaxation.
"""

from solver.bounds.timed_relaxation import Cuts, TimedRelaxation
from solver.construct.conflicts import find_conflict, without_cheapest
from solver.construct.repair import schedule_allocation
from solver.model.arrays import Ints
from solver.model.plan import Allocation, Plan
from solver.search.state import Search

_REPAIRS = 4
"""How often a solution may give up a task and be tried again."""


class OrderingCheck:
    """A solution that cannot be put in order leaves a cut that rules it out, so the method is complete."""

    def __init__(self, search: Search, preferred: Plan, effort: float = 1) -> None:
        """Where the solution leaves it open, a task goes to the member who has it in `preferred`."""
        self._search, self._preferred = search, preferred
        self.cuts = Cuts()
        self._seconds = 0.05 * effort
        """The work allowed for putting one allocation in order."""

    @property
    def order_matters(self) -> bool:
        """Whether some solution has failed for lack of start times."""
        return bool(self.cuts.watched)

    def attempt(self, model: TimedRelaxation, solution: Ints) -> bool:
        """Whether the search now has a plan as good as this solution. If not, learns why, and repairs it."""
        search = self._search
        allocation = model.allocation(solution, model.settled(solution), self._preferred)
        worth, known_cuts = self._worth(allocation), len(self.cuts)
        found_conflict = False
        for _ in range(_REPAIRS):
            if self._worth(allocation) <= search.value or search.run.stop():
                break
            broken = schedule_allocation(search, allocation, self._seconds)
            if self._worth(allocation) <= search.value:
                break
            conflict = self._add_cuts(allocation, broken)
            if not conflict:
                break
            found_conflict = True
            allocation = without_cheapest(search.problem, allocation, conflict) or {}
        if worth > search.value and not found_conflict and len(self.cuts) == known_cuts:
            # Nothing was learned, so the same solution will come back. It needs more time then.
            self._seconds *= 2
        return worth <= search.value

    def _worth(self, allocation: Allocation) -> int:
        problem = self._search.problem
        if not problem.is_complete(allocation):
            return -1
        return int(problem.value[list(allocation), list(allocation.values())].sum())

    def _add_cuts(self, allocation: Allocation, broken: list[list[int]]) -> Allocation | None:
        """Learns from an allocation that could not be scheduled. Returns the last conflict found, if any."""
        problem, run = self._search.problem, self._search.run
        budget = run.budget(4 * self._seconds)
        last = None
        for component in broken or [[]]:
            self.cuts.watched.update(component)
            if budget and (conflict := find_conflict(problem, allocation, component, run, self._seconds)):
                if conflict not in self.cuts.conflicts:
                    self.cuts.forbid(problem, conflict)
                last = conflict
        return last
