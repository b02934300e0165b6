"""The best schedule that a search has seen, and when it got better."""

from solver.model.plan import Plan
from solver.model.result import Step
from solver.published.roster import Roster
from solver.search.stop import Stop


class BestSeen:
    def __init__(self, stop: Stop) -> None:
        self.stop = stop
        self.plan: Plan = {}
        self.trace: list[Step] = []
        self._merit = (False, -1, 0)

    def note(self, roster: Roster) -> None:
        """A schedule with all mandatory work beats any without; then value decides, and then the number of tasks."""
        merit = (not roster.mandatory_left, roster.value, len(roster.plan))
        if merit > self._merit:
            self._merit, self.plan = merit, dict(roster.plan)
            self.trace.append(Step(seconds=self.stop.seconds, value=roster.value))
