"""Among plans of equal value, the one a reader would expect."""

from collections import defaultdict, deque
from collections.abc import Collection

from solver.construct.job_shop import JobShop, list_schedule
from solver.model.problem import IndexedProblem, Plan


def earlier_listed(problem: IndexedProblem, plan: Plan, keep: Collection[int]) -> Plan:
    """Gives a task's slot to an earlier listed one that is interchangeable with it. Those in `keep` stay."""
    plan = dict(plan)
    waiting: dict[tuple[object, ...], deque[int]] = defaultdict(deque)
    for j in range(problem.tasks):
        if problem.group[j] >= 0 or problem.required[j]:
            continue
        traits = problem.kinds.of[j], problem.best_value[j], problem.release[j], problem.mandatory_score[j]
        twins = waiting[*traits, problem.amount[j].tobytes(), *problem.after[j]]
        if j in plan and twins and j not in keep and not any(later in plan for later in problem.before[j]):
            plan[twins.popleft()] = plan.pop(j)
        if j not in plan:
            twins.append(j)
    return plan


def in_order(problem: IndexedProblem, plan: Plan) -> Plan:
    """Puts each member's mandatory tasks first and the rest as listed, as far as links and the deadline allow."""
    shop = JobShop(problem, {j: slot.member for j, slot in plan.items()}, {j for j in plan if problem.timed[j]})
    rank = {j: j if problem.required[j] else j + problem.tasks for j in plan}
    wished = list_schedule(shop, rank)
    if all(slot.end <= problem.deadline for slot in wished.values()):
        return wished
    for _ in range(min(len(plan), 30)):
        plan = _moved_up(shop, plan)
        if not _swap_neighbours(shop, plan, rank):
            break
    return _moved_up(shop, plan)


def _by_time(problem: IndexedProblem, plan: Plan) -> list[int]:
    return sorted(plan, key=lambda j: (plan[j].start, plan[j].end, problem.place[j]))


def _ready(problem: IndexedProblem, plan: Plan, task: int, free_from: int) -> int:
    return max(free_from, int(problem.release[task]), *(plan[blocker].end for blocker in problem.after[task]))


def _moved_up(shop: JobShop, plan: Plan) -> Plan:
    moved: Plan = {}
    clock: dict[int, int] = defaultdict(int)
    for j in _by_time(shop.problem, plan):
        moved[j] = shop.slot(j, _ready(shop.problem, moved, j, clock[plan[j].member]))
        clock[plan[j].member] = moved[j].end
    return moved


def _swap_neighbours(shop: JobShop, plan: Plan, rank: dict[int, int]) -> bool:
    """Swaps a member's consecutive tasks that are out of order, where nothing else has to move for it."""
    problem, swapped = shop.problem, False
    queues = defaultdict(list)
    for j in _by_time(problem, plan):
        queues[plan[j].member].append(j)
    for queue in queues.values():
        for at in range(len(queue) - 1):
            first, second = queue[at : at + 2]
            if rank[first] < rank[second] or first in problem.after[second]:
                continue
            sooner = shop.slot(second, _ready(problem, plan, second, plan[queue[at - 1]].end if at else 0))
            later = shop.slot(first, _ready(problem, plan, first, sooner.end))
            waiting = [j for j in problem.before[first] + queue[at + 2 : at + 3] if j in plan]
            if sooner.end <= plan[second].end and later.end <= min(
                [problem.deadline, *(plan[j].start for j in waiting)]
            ):
                plan[second], plan[first] = sooner, later
                queue[at : at + 2] = second, first
                swapped = True
    return swapped
