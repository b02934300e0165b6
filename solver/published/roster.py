"""The schedule that the published algorithms work on: a queue of tasks for each member."""

from collections.abc import Callable, Iterable

from solver.model.allowance import Allowance
from solver.model.plan import Plan, TaskSlot
from solver.model.problem import CANNOT, IndexedProblem


class Roster:
    def __init__(self, problem: IndexedProblem) -> None:
        self.problem = problem
        self.plan: Plan = {}
        self.queues: list[list[int]] = [[] for _ in problem.calendars]
        self.value = 0
        self.mandatory: list[bool] = problem.required.tolist()
        self.mandatory_left = sum(self.mandatory)
        self.allowance = Allowance(problem)

    def worth(self, task: int, member: int) -> int:
        return int(self.problem.value[task, member])

    def add(self, task: int, slot: TaskSlot, position: int) -> None:
        self.plan[task] = slot
        self.queues[slot.member].insert(position, task)
        self._count(task, slot.member, 1)

    def remove(self, task: int) -> None:
        member = self.plan.pop(task).member
        self.queues[member].remove(task)
        self._count(task, member, -1)

    def _count(self, task: int, member: int, sign: int) -> None:
        self.value += sign * self.worth(task, member)
        if self.mandatory[task]:
            self.mandatory_left -= sign
        self.allowance.charge(task, member, sign)

    def append_each(self, tasks: Iterable[int], members: Callable[[int], Iterable[int]], barred: set[int]) -> None:
        """Appends each task to the first of its `members` on whom it ends in time. Blockers must come first.

        A task comes with the rest of its group, or not at all. Whatever needs a task that is `barred`, or that found
        no place, is skipped.
        """
        problem = self.problem
        skipped = problem.dependants(barred)
        for task in tasks:
            if task in self.plan or task in skipped:
                continue
            together = sorted(problem.needs([task], self.plan), key=problem.place.__getitem__)
            if not all(self._append(one, members(one)) for one in together):
                for one in together:
                    if one in self.plan:
                        self.remove(one)
                skipped |= problem.dependants([task], skipped)

    def _append(self, task: int, members: Iterable[int]) -> bool:
        problem, plan = self.problem, self.plan
        ready = problem.ready_time(task, plan)
        for member in members:
            queue, duration = self.queues[member], problem.durations[task][member]
            free = max(ready, plan[queue[-1]].end) if queue else ready
            if duration == CANNOT or free + duration > problem.deadline:
                continue
            start, end = problem.calendars[member].span(free, duration)
            if end <= problem.deadline and self.allowance.admits(task, member):
                self.add(task, TaskSlot(member, start, end), len(queue))
                return True
        return False
