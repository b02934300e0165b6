"""An instance as arrays, with tasks and members as numbers."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from heapq import heappop, heappush

import numpy as np

from solver.model.arrays import Floats, Ints, Mask, indices, ints
from solver.model.calendar import MemberCalendar
from solver.model.instance import Instance
from solver.model.plan import Plan

CANNOT = -1
"""In place of a duration: the member cannot do the task."""
WHOLE_TEAM = -1
"""In place of a limit's member: everyone's tasks count."""


@dataclass(frozen=True, eq=False)
class Kinds:
    """Tasks that take each member the same time are of one kind. A board has thousands of tasks but few kinds."""

    of: Ints
    """Each task's kind."""
    first: Ints
    """A task of each kind."""
    weight: Ints
    """By kind and member: the duration, in the largest unit that measures all of that member's."""
    room: Ints
    """Each member's capacity in their unit."""
    loss: Ints
    """By kind and member: how much less a task is worth than with its best member."""
    most: Ints
    """By kind and member: how many fit."""


@dataclass(frozen=True, eq=False)
class IndexedProblem:
    """Two-dimensional arrays have a row for each task."""

    deadline: int
    calendars: list[MemberCalendar]
    duration: Ints
    """By task and member; `CANNOT` where the member cannot do the task."""
    value: Ints
    required: Mask
    """The tasks that every plan must hold."""
    release: Ints
    after: list[list[int]]
    """Each task's blockers."""
    group: Ints
    """The group's number, or -1."""
    amount: Ints
    """By task and limit."""
    most: Ints
    """By limit."""
    limit_member: Ints
    """The member that each limit is for, or `WHOLE_TEAM`."""
    listed: Ints
    """Each task's place in the instance."""
    mandatory_score: Ints
    """Where not all mandatory work fits: what each task adds to a score that must reach `least_mandatory_score`."""
    least_mandatory_score: int = 0

    @classmethod
    def of(cls, instance: Instance) -> "IndexedProblem":
        tasks, limits = instance.tasks, instance.limits
        number = {task.name: j for j, task in enumerate(tasks)}
        column: dict[str | None, int] = {member.name: i for i, member in enumerate(instance.members)}
        groups: dict[str | None, int] = {None: -1}
        duration = np.empty((len(tasks), len(column)), dtype=np.int64)
        value = np.empty_like(duration)
        for j, task in enumerate(tasks):
            duration[j] = [CANNOT if time is None else time for time in task.durations]
            value[j] = task.value
        amount = np.zeros((len(tasks), len(limits)), dtype=np.int64)
        for k, limit in enumerate(limits):
            amount[[number[name] for name in limit.amounts], k] = list(limit.amounts.values())
        return cls(
            deadline=instance.deadline,
            calendars=[MemberCalendar(member.breaks, instance.deadline) for member in instance.members],
            duration=duration,
            value=value,
            required=np.array([task.mandatory for task in tasks], dtype=np.bool_),
            release=ints(task.release for task in tasks),
            after=[sorted({number[name] for name in task.after}) for task in tasks],
            group=ints(groups.setdefault(task.group, len(groups) - 1) for task in tasks),
            amount=amount,
            most=ints(limit.most for limit in limits),
            limit_member=ints(column.get(limit.member, WHOLE_TEAM) for limit in limits),
            listed=np.arange(len(tasks), dtype=np.int64),
            mandatory_score=np.zeros(len(tasks), dtype=np.int64),
        )

    @property
    def tasks(self) -> int:
        return len(self.duration)

    @property
    def members(self) -> int:
        return len(self.calendars)

    @cached_property
    def capacity(self) -> Ints:
        return ints(calendar.capacity for calendar in self.calendars)

    @cached_property
    def durations(self) -> list[list[int]]:
        """`duration` as lists, which plain Python reads much faster."""
        rows: list[list[int]] = self.duration.tolist()
        return rows

    @cached_property
    def able(self) -> list[list[int]]:
        """The members who can do each task."""
        return [[i for i, time in enumerate(row) if time != CANNOT] for row in self.durations]

    @cached_property
    def best_value(self) -> Ints:
        best: Ints = np.where(self.duration == CANNOT, 0, self.value).max(axis=1, initial=0)
        return best

    @cached_property
    def kinds(self) -> Kinds:
        able = self.duration != CANNOT
        loss = np.where(able, self.best_value[:, None] - self.value, 0)
        traits = (self.duration, loss, self.amount[:, self.limit_member != WHOLE_TEAM])
        seen: dict[bytes, int] = {}
        keys = (b"".join(trait[j].tobytes() for trait in traits) for j in range(self.tasks))
        kind = ints(seen.setdefault(key, len(seen)) for key in keys)
        _, first, count = np.unique(kind, return_index=True, return_counts=True)
        duration = np.maximum(self.duration[first], 0)
        unit = np.maximum(np.gcd.reduce(duration, axis=0), 1)
        most = np.where(duration > 0, self.capacity // np.maximum(duration, 1), count[:, None])
        most = np.where(able[first], np.minimum(most, count[:, None]), 0)
        return Kinds(kind, first, duration // unit, self.capacity // unit, loss[first], most)

    @cached_property
    def before(self) -> list[list[int]]:
        """The tasks that wait for each task."""
        waiting: list[list[int]] = [[] for _ in self.after]
        for j, blockers in enumerate(self.after):
            for blocker in blockers:
                waiting[blocker].append(j)
        return waiting

    @cached_property
    def groups(self) -> dict[int, list[int]]:
        tasks = defaultdict(list)
        for j in indices(self.group >= 0):
            tasks[int(self.group[j])].append(j)
        return dict(tasks)

    @cached_property
    def timed(self) -> Mask:
        """The tasks for which it matters when they are done. The others only take up room."""
        linked = np.array([bool(a or b) for a, b in zip(self.after, self.before, strict=True)], dtype=np.bool_)
        return linked | (self.release > 0)

    @cached_property
    def order(self) -> list[int]:
        """All tasks, blockers first and otherwise as listed."""
        waits = [len(blockers) for blockers in self.after]
        ready = [j for j, count in enumerate(waits) if not count]
        order = []
        while ready:
            order.append(j := heappop(ready))
            for later in self.before[j]:
                waits[later] -= 1
                if not waits[later]:
                    heappush(ready, later)
        return order

    @cached_property
    def place(self) -> list[int]:
        """Each task's place in `order`."""
        places: list[int] = np.argsort(self.order).tolist()
        return places

    @cached_property
    def releases(self) -> list[int]:
        """`release` as a list."""
        times: list[int] = self.release.tolist()
        return times

    @cached_property
    def counts_towards(self) -> Mask:
        """By member and limit: whether the member's tasks count."""
        mask: Mask = (self.limit_member == WHOLE_TEAM) | (self.limit_member == np.arange(self.members)[:, None])
        return mask

    @cached_property
    def least_share(self) -> Floats:
        """For each task, the smallest share of a member's capacity that it takes."""
        shares = np.where(self.duration == CANNOT, np.inf, self.duration / np.maximum(self.capacity, 1))
        least: Floats = shares.min(axis=1, initial=np.inf)
        return least

    def timed_among(self, tasks: Iterable[int]) -> set[int]:
        return {j for j in tasks if self.timed[j]}

    def ready_time(self, task: int, plan: Plan, not_before: int = 0) -> int:
        """When the task is released and its blockers, which must be in the plan, have ended."""
        ready = max(not_before, self.releases[task])
        for blocker in self.after[task]:
            ready = max(ready, plan[blocker].end)
        return ready

    def by_time(self, plan: Plan) -> list[int]:
        """The plan's tasks by start. Blockers come first even among tasks of duration 0."""
        return sorted(plan, key=lambda j: (plan[j].start, plan[j].end, self.place[j]))

    def meets_deadline(self, plan: Plan) -> bool:
        return all(slot.end <= self.deadline for slot in plan.values())

    def needed(self) -> set[int]:
        """The required tasks with everything that they need."""
        return self.needs(indices(self.required))

    def needs(self, tasks: Iterable[int], given: Plan | set[int] | None = None) -> set[int]:
        """The tasks with everything that choosing them entails, short of what is `given`."""
        return self._reach(tasks, self.after, given or set())

    def dependants(self, tasks: Iterable[int], given: set[int] | None = None) -> set[int]:
        """The tasks with everything that cannot be chosen without them, short of what is `given`."""
        return self._reach(tasks, self.before, given or set())

    def _reach(self, tasks: Iterable[int], links: list[list[int]], given: Plan | set[int]) -> set[int]:
        found: set[int] = set()
        groups = {-1}
        stack = list(tasks)
        while stack:
            if (j := stack.pop()) in found or j in given:
                continue
            found.add(j)
            stack += links[j]
            if (group := int(self.group[j])) not in groups:
                groups.add(group)
                stack += self.groups[group]
        return found

    def mask(self, tasks: Iterable[int]) -> Mask:
        mask = np.zeros(self.tasks, dtype=np.bool_)
        mask[list(tasks)] = True
        return mask

    def requiring(self, tasks: Iterable[int]) -> "IndexedProblem":
        """The problem in which just these tasks, and what they need, are required."""
        return replace(self, required=self.mask(self.needs(tasks)))

    def only(self, tasks: Sequence[int]) -> "IndexedProblem":
        """The problem with just these tasks, numbered anew. They must include whatever they need."""
        number = {j: new for new, j in enumerate(tasks)}
        rows = ints(tasks)
        return replace(
            self,
            duration=self.duration[rows],
            value=self.value[rows],
            required=self.required[rows],
            release=self.release[rows],
            after=[[number[blocker] for blocker in self.after[j]] for j in tasks],
            group=self.group[rows],
            amount=self.amount[rows],
            listed=self.listed[rows],
            mandatory_score=self.mandatory_score[rows],
        )

    def adopt(self, plan: Plan, source: "IndexedProblem") -> Plan:
        """A plan of a smaller or larger form of this problem, in this one's numbers and without tasks it lacks."""
        number = {place: j for j, place in enumerate(self.listed.tolist())}
        return {number[place]: slot for j, slot in plan.items() if (place := int(source.listed[j])) in number}

    def worth(self, plan: Plan) -> int:
        return int(self.value[list(plan), [slot.member for slot in plan.values()]].sum())

    def is_complete(self, plan: Iterable[int]) -> bool:
        """Whether the chosen tasks hold all that is required, and enough mandatory work."""
        chosen = list(plan)
        has_required = self.required[chosen].sum() == self.required.sum()
        return bool(has_required and self.mandatory_score[chosen].sum() >= self.least_mandatory_score)
