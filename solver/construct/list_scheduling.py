"""Start times for a job shop in one quick pass, by a priority rule."""

from collections import defaultdict
from collections.abc import Mapping
from heapq import heapify, heappop, heappush

from solver.construct.job_shop import JobShop
from solver.model.plan import Plan


def list_schedule(shop: JobShop, priority: Mapping[int, int]) -> Plan:
    """Whenever a member is free, they take up the ready task of least `priority`. It may run past the deadline."""
    task_ready, member_free = 0, 1
    waits = {j: len(blockers) for j, blockers in shop.after.items()}
    ready_at = dict(shop.release)
    events = [(ready_at.get(j, 0), task_ready, j) for j in shop.member if not waits.get(j)]
    heapify(events)
    queues: dict[int, list[tuple[int, int]]] = defaultdict(list)
    idle = set(shop.member.values())
    plan: Plan = {}
    while events:
        now, event, who = heappop(events)
        if event == task_ready:
            heappush(queues[member := shop.member[who]], (priority[who], who))
            if member in idle:
                idle.remove(member)
                heappush(events, (now, member_free, member))
        elif not queues[who]:
            idle.add(who)
        else:
            task = heappop(queues[who])[1]
            plan[task] = slot = shop.slot(task, now)
            heappush(events, (slot.end, member_free, who))
            for later in shop.before.get(task, ()):
                waits[later] -= 1
                ready_at[later] = max(ready_at[later], slot.end)
                if not waits[later]:
                    heappush(events, (ready_at[later], task_ready, later))
    return plan
