"""The shift neighbourhood: one task leaves a member, and the most valuable one that then fits takes its place."""

from typing import NamedTuple

import numpy as np

from solver.model.plan import Plan, TaskSlot
from solver.model.problem import CANNOT
from solver.published.roster import Roster


class Move(NamedTuple):
    leaves: int
    enters: int
    slot: TaskSlot
    position: int
    """Where in the member's queue the new task goes."""
    shifted: Plan
    gain: int


class Neighbourhood:
    def __init__(self, roster: Roster) -> None:
        self.roster = roster
        self.problem = problem = roster.problem
        # One task for one cannot keep a group whole.
        self._grouped = {task for tasks in problem.groups.values() if len(tasks) > 1 for task in tasks}
        self._by_value = [self._candidates(member) for member in range(problem.members)]
        self.ways = (self.shift_up, self.shift_down)

    def _candidates(self, member: int) -> list[tuple[int, int]]:
        """The tasks that the member can do and their durations, the most valuable first."""
        tasks = np.argsort(-self.problem.value[:, member], kind="stable")
        pairs = zip(tasks.tolist(), self.problem.duration[tasks, member].tolist(), strict=True)
        return [(task, time) for task, time in pairs if time != CANNOT and task not in self._grouped]

    def can_leave(self, task: int) -> bool:
        plan = self.roster.plan
        if task not in plan or self.roster.mandatory[task] or task in self._grouped:
            return False
        return not any(later in plan for later in self.problem.before[task])

    def shift_up(self, task: int) -> Move | None:
        """The member's later tasks move earlier, as far as their blockers allow. The new task goes last."""
        problem = self.problem
        member, position, free = self._vacancy(task)
        queue = self.roster.queues[member]
        shifted: Plan = {}
        for later in queue[position + 1 :]:
            ready = self._ready(later, free, shifted)
            shifted[later] = TaskSlot(member, *problem.calendars[member].span(ready, problem.durations[later][member]))
            free = shifted[later].end
        return self._best_entry(task, TaskSlot(member, free, problem.deadline), len(queue) - 1, shifted)

    def shift_down(self, task: int) -> Move | None:
        """The member's later tasks move toward the deadline, as far as others allow. The new task fills the gap."""
        plan, problem = self.roster.plan, self.problem
        member, position, free = self._vacancy(task)
        calendar, due = problem.calendars[member], problem.deadline
        shifted: Plan = {}
        for later in reversed(self.roster.queues[member][position + 1 :]):
            for waiting in problem.before[later]:
                if waiting in plan:
                    due = min(due, shifted.get(waiting, plan[waiting]).start)
            duration = problem.durations[later][member]
            shifted[later] = TaskSlot(member, *calendar.span(calendar.latest_start(due, duration), duration))
            due = shifted[later].start
        return self._best_entry(task, TaskSlot(member, free, due), position, shifted)

    def make(self, move: Move) -> None:
        self.roster.remove(move.leaves)
        self.roster.plan.update(move.shifted)
        self.roster.add(move.enters, move.slot, move.position)

    def _vacancy(self, task: int) -> tuple[int, int, int]:
        """The task's member, its place in their queue, and when the task ahead of it ends."""
        member = self.roster.plan[task].member
        queue = self.roster.queues[member]
        position = queue.index(task)
        free = self.roster.plan[queue[position - 1]].end if position else 0
        return member, position, free

    def _ready(self, task: int, free: int, shifted: Plan) -> int:
        ready = max(free, self.problem.releases[task])
        for blocker in self.problem.after[task]:
            ready = max(ready, shifted.get(blocker, self.roster.plan[blocker]).end)
        return ready

    def _best_entry(self, leaves: int, gap: TaskSlot, position: int, shifted: Plan) -> Move | None:
        roster, plan, after = self.roster, self.roster.plan, self.problem.after
        member, room = gap.member, gap.end - gap.start
        for task, duration in self._by_value[member]:
            if duration > room or task in plan:
                continue
            if any(blocker == leaves or blocker not in plan for blocker in after[task]):
                continue
            start, end = self.problem.calendars[member].span(self._ready(task, gap.start, shifted), duration)
            if end <= gap.end and roster.allowance.admits(task, member, instead_of=leaves):
                gain = roster.worth(task, member) - roster.worth(leaves, member)
                return Move(leaves, task, TaskSlot(member, start, end), position, shifted, gain)
        return None
