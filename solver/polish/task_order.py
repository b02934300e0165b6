"""Puts each member's tasks in the order that a reader would expect."""

from collections import defaultdict

from solver.construct.job_shop import JobShop
from solver.construct.list_scheduling import list_schedule
from solver.model.plan import Plan, allocation_of
from solver.model.problem import IndexedProblem


def put_in_listed_order(problem: IndexedProblem, plan: Plan) -> Plan:
    """Puts each member's mandatory tasks first and the rest as listed, as far as links and the deadline allow."""
    shop = JobShop(problem, allocation_of(plan))
    rank = {j: j if problem.required[j] else j + problem.tasks for j in plan}
    wished = list_schedule(shop, rank)
    if problem.meets_deadline(wished):
        return wished
    for _ in range(min(len(plan), 30)):
        plan = _moved_up(shop, plan)
        if not _swap_neighbours(shop, plan, rank):
            break
    return _moved_up(shop, plan)


def _moved_up(shop: JobShop, plan: Plan) -> Plan:
    moved: Plan = {}
    clock: dict[int, int] = defaultdict(int)
    for j in shop.problem.by_time(plan):
        moved[j] = shop.slot(j, shop.problem.ready_time(j, moved, clock[plan[j].member]))
        clock[plan[j].member] = moved[j].end
    return moved


def _swap_neighbours(shop: JobShop, plan: Plan, rank: dict[int, int]) -> bool:
    """Swaps a member's consecutive tasks that are out of order, where nothing else has to move for it."""
    problem, swapped = shop.problem, False
    queues = defaultdict(list)
    for j in problem.by_time(plan):
        queues[plan[j].member].append(j)
    for queue in queues.values():
        for at in range(len(queue) - 1):
            first, second = queue[at : at + 2]
            if rank[first] < rank[second] or first in problem.after[second]:
                continue
            member_free = plan[queue[at - 1]].end if at else 0
            sooner = shop.slot(second, problem.ready_time(second, plan, member_free))
            later = shop.slot(first, problem.ready_time(first, plan, sooner.end))
            waiting = [j for j in problem.before[first] + queue[at + 2 : at + 3] if j in plan]
            due = min([problem.deadline, *(plan[j].start for j in waiting)])
            if sooner.end <= plan[second].end and later.end <= due:
                plan[second], plan[first] = sooner, later
                queue[at : at + 2] = second, first
                swapped = True
    return swapped
