"""Once every task has its member, what is left to solve is a job shop: each member's order of work."""

from collections.abc import Collection

from solver.model.plan import Allocation, Plan, TaskSlot
from solver.model.problem import IndexedProblem


class JobShop:
    """Tasks with their members. Only those in `timed` keep their links and releases; the rest just take up room.

    Without `timed`, all do. Timed tasks that are in `fixed` but not in `allocation` stay where they are.
    """

    def __init__(
        self,
        problem: IndexedProblem,
        allocation: Allocation,
        timed: Collection[int] | None = None,
        fixed: Plan | None = None,
    ) -> None:
        if timed is None:
            timed = problem.timed_among(allocation)
        self.problem, self.member = problem, allocation
        self.duration = {j: problem.durations[j][i] for j, i in allocation.items()}
        self.timed = sorted((j for j in allocation if j in timed), key=problem.place.__getitem__)
        inside = set(self.timed)
        self.after = {j: [b for b in problem.after[j] if b in inside] for j in self.timed}
        self.before = {j: [s for s in problem.before[j] if s in inside] for j in self.timed}
        self.release = {j: problem.releases[j] for j in self.timed}
        self.due = dict.fromkeys(allocation, problem.deadline)
        """The latest end that leaves time for all that waits for the task."""
        outside = {j: slot for j, slot in (fixed or {}).items() if j in timed and j not in allocation}
        for j in reversed(self.timed):
            self.release[j] = max([self.release[j], *(outside[b].end for b in problem.after[j] if b in outside)])
            self.due[j] = min([self.due[j], *(outside[s].start for s in problem.before[j] if s in outside)])
            latest = problem.calendars[allocation[j]].latest_start(self.due[j], self.duration[j])
            for blocker in self.after[j]:
                self.due[blocker] = min(self.due[blocker], latest)

    def slot(self, task: int, ready: int) -> TaskSlot:
        member = self.member[task]
        return TaskSlot(member, *self.problem.calendars[member].span(ready, self.duration[task]))
