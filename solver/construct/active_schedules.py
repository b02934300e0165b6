"""Start times for a job shop by a complete search, which can also prove that there are none."""

from collections.abc import Iterator

from solver.construct.job_shop import JobShop
from solver.model.plan import Plan
from solver.search.budget import Budget

_MOST_REMEMBERED = 2_000_000
"""Placed tasks, over all the states that are remembered. It bounds the memory that a long search takes."""


class ActiveScheduleSearch:
    """A complete depth-first search over active schedules, by Giffler and Thompson's branching rule."""

    def __init__(self, shop: JobShop) -> None:
        self.shop = shop
        self.plan: Plan = {}
        self._clock = dict.fromkeys(shop.member.values(), 0)
        self._queues: dict[int, list[int]] = {member: [] for member in self._clock}
        for j in sorted(shop.member, key=lambda j: (shop.due[j], j not in shop.after, -shop.duration[j], j)):
            self._queues[shop.member[j]].append(j)
        self._seen: set[tuple[frozenset[int], tuple[int, ...]]] = set()

    def solve(self, budget: Budget) -> bool | None:
        """Whether the tasks fit, or None where the budget ran out. If they do, `plan` holds their slots."""
        stack: list[Iterator[bool]] = [iter([True])]
        while stack:
            if not next(stack[-1], False):
                stack.pop()
                continue
            budget.spend(20 + 2 * len(self.shop.member))
            earliest = self._earliest()
            if earliest is None:
                continue
            if not earliest:
                return self._finish()
            if not budget:
                return None
            stack.append(self._branches(earliest))
        return False

    def _earliest(self) -> Plan | None:
        """The earliest slot of each timed task that is still to place, or None where they cannot all be in time."""
        shop, plan = self.shop, self.plan
        earliest: Plan = {}
        for j in shop.timed:
            if j not in plan:
                ready = max(shop.release[j], self._clock[shop.member[j]])
                for blocker in shop.after[j]:
                    ready = max(ready, (plan.get(blocker) or earliest[blocker]).end)
                earliest[j] = slot = shop.slot(j, ready)
                if slot.end > shop.due[j]:
                    return None
        return earliest if all(self._has_time(member, earliest) for member in self._clock) else None

    def _has_time(self, member: int, earliest: Plan) -> bool:
        """Whether the work that is due by each moment, and the work that starts after each, has room."""
        shop, calendar = self.shop, self.shop.problem.calendars[member]
        waiting = [j for j in self._queues[member] if j not in self.plan]
        work = calendar.work_before(self._clock[member])
        for j in waiting:
            work += shop.duration[j]
            if j in earliest and work > calendar.work_before(shop.due[j]):
                return False
        room = calendar.capacity
        for start, j in sorted(((earliest[j].start, j) for j in waiting if j in earliest), reverse=True):
            room -= shop.duration[j]
            if room < calendar.work_before(start):
                return False
        return work <= calendar.capacity

    def _branches(self, earliest: Plan) -> Iterator[bool]:
        """Places each worthwhile next task in turn, and takes it back when resumed."""
        state = frozenset(self.plan), (*self._clock.values(), *(slot.start for slot in earliest.values()))
        if state in self._seen:
            return
        if len(self._seen) * len(self.plan) > _MOST_REMEMBERED:
            self._seen.clear()
        self._seen.add(state)
        ready = self._ready(earliest)
        first = min(ready, key=lambda j: ready[j].end)
        member, _, soonest_end = ready[first]
        rivals = [j for j, slot in ready.items() if slot.member == member and (slot.start < soonest_end or j == first)]
        clock = self._clock[member]
        for j in sorted(rivals, key=lambda j: ready[j].start):
            self.plan[j], self._clock[member] = ready[j], ready[j].end
            yield True
            del self.plan[j]
        self._clock[member] = clock

    def _ready(self, earliest: Plan) -> Plan:
        """What could come next, for members with timed work left. Untimed tasks of one length count once."""
        ready: Plan = {}
        for member in sorted({slot.member for slot in earliest.values()}):
            lengths = set()
            for j in self._queues[member]:
                if j in earliest:
                    if all(blocker in self.plan for blocker in self.shop.after[j]):
                        ready[j] = earliest[j]
                elif j not in self.plan and self.shop.duration[j] not in lengths:
                    lengths.add(self.shop.duration[j])
                    ready[j] = self.shop.slot(j, self._clock[member])
        return ready

    def _finish(self) -> bool:
        for member, queue in self._queues.items():
            for j in queue:
                if j not in self.plan:
                    self.plan[j] = self.shop.slot(j, self._clock[member])
                    self._clock[member] = self.plan[j].end
        return True
