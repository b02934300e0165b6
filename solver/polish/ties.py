"""Breaks ties between interchangeable tasks by their place in the list."""

from collections import defaultdict, deque
from collections.abc import Collection

from solver.model.plan import Plan
from solver.model.problem import IndexedProblem


def prefer_earlier_listed(problem: IndexedProblem, plan: Plan, keep: Collection[int]) -> Plan:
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
