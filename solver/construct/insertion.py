"""Builds a valid plan one task at a time, each in the first gap that holds it."""

from bisect import insort
from collections.abc import Iterable, Mapping
from itertools import islice

from solver.model.allowance import Allowance
from solver.model.plan import Plan, TaskSlot
from solver.model.problem import CANNOT, IndexedProblem

_MEMBERS_COMPARED = 8


class InsertionScheduler:
    """It never moves a task that is placed."""

    def __init__(self, problem: IndexedProblem, plan: Plan | None = None) -> None:
        self.problem = problem
        self.plan: Plan = {}
        self.room: list[int] = problem.capacity.tolist()
        self._busy: list[list[TaskSlot]] = [[] for _ in problem.calendars]
        self._allowance = Allowance(problem)
        for task, slot in (plan or {}).items():
            self.put(task, slot)

    def put(self, task: int, slot: TaskSlot) -> None:
        self.plan[task] = slot
        insort(self._busy[slot.member], slot)
        self._charge(task, slot.member, 1)

    def remove(self, task: int) -> TaskSlot:
        slot = self.plan.pop(task)
        self._busy[slot.member].remove(slot)
        self._charge(task, slot.member, -1)
        return slot

    def _charge(self, task: int, member: int, sign: int) -> None:
        self.room[member] -= sign * self.problem.durations[task][member]
        self._allowance.charge(task, member, sign)

    def has_room(self, task: int, member: int) -> bool:
        """Whether the member's capacity and the limits allow the task, at whatever time."""
        if not CANNOT < self.problem.durations[task][member] <= self.room[member]:
            return False
        return self._allowance.admits(task, member)

    def first_gap(self, task: int, member: int, not_before: int = 0) -> TaskSlot | None:
        """The earliest slot after the task's blockers, which must be placed, and before placed tasks that wait."""
        problem, plan = self.problem, self.plan
        if not self.has_room(task, member):
            return None
        calendar, duration = problem.calendars[member], problem.durations[task][member]
        ready = problem.ready_time(task, plan, not_before)
        for _, begins, ends in self._busy[member]:
            if ready + duration <= begins and calendar.span(ready, duration)[1] <= begins:
                break
            if ends > ready:
                ready = ends
        start, end = calendar.span(ready, duration)
        due = min((plan[later].start for later in problem.before[task] if later in plan), default=problem.deadline)
        return TaskSlot(member, start, end) if end <= due else None

    def best_gap(self, task: int) -> TaskSlot | None:
        """The slot worth most; then, for a task that others wait for, the earliest, and for any other the shortest."""
        problem = self.problem
        values, durations = problem.value[task].tolist(), problem.durations[task]
        members = [i for i in problem.able[task] if durations[i] <= self.room[i]]
        members.sort(key=lambda i: (-values[i], durations[i], self.room[i]))
        slots = filter(None, (self.first_gap(task, i) for i in members))
        if not problem.before[task]:
            return next(slots, None)
        compared = islice(slots, _MEMBERS_COMPARED)
        return min(compared, key=lambda slot: (-values[slot.member], slot.end), default=None)

    def add(self, task: int, wishes: Mapping[int, int] | None = None) -> bool:
        """Places the task with all it needs, or nothing. `wishes` names the member to try first for a task."""
        if task in self.plan:
            return True
        placed: list[int] = []
        for j in sorted(self.problem.needs([task], self.plan), key=self.problem.place.__getitem__):
            wished = self.first_gap(j, wishes[j]) if wishes and j in wishes else None
            slot = wished or self.best_gap(j)
            if slot is None:
                for undone in placed:
                    self.remove(undone)
                return False
            self.put(j, slot)
            placed.append(j)
        return True

    def fill(self, tasks: Iterable[int], wishes: Mapping[int, int] | None = None) -> Plan:
        """Adds each of the tasks that still fits, in the given order."""
        problem = self.problem
        hopeless: set[int] = set()
        for task in tasks:
            # Skipping what waits for a failed task keeps a long chain from being tried once for each link.
            if task not in hopeless and not self.add(task, wishes):
                hopeless |= problem.dependants([task], hopeless)
        return self.plan


def salvage(problem: IndexedProblem, wanted: Plan) -> Plan:
    """As much of a stale plan as is still valid. A valid plan comes back unchanged."""
    if not wanted:
        return {}
    scheduler = InsertionScheduler(problem)
    for task in problem.by_time(wanted):
        member, start, _ = wanted[task]
        if not all(blocker in scheduler.plan for blocker in problem.after[task]):
            continue
        if slot := scheduler.first_gap(task, member, start) or scheduler.first_gap(task, member):
            scheduler.put(task, slot)
    absent = problem.dependants(j for j in range(problem.tasks) if j not in scheduler.plan)
    return {task: slot for task, slot in scheduler.plan.items() if task not in absent}
