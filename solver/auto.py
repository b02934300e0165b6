"""The default algorithm."""

import math
from collections import defaultdict

import highspy
import numpy as np

from solver.problem import Plan, Problem, numbers
from solver.stop import Stop
from solver.timetable import Timetable


def search(problem: Problem, warm: Plan, effort: float, stop: Stop) -> tuple[Plan, int]:
    """Solves the model without start times, then places its choice in time."""
    problem = problem.requiring(numbers(problem.required))
    by_value = np.argsort(-problem.best_value, kind="stable").tolist()
    first = numbers(problem.required)
    plans = [Timetable(problem, warm).fill(first + by_value), Timetable(problem).fill(first + by_value)]
    wishes, bound = _relax(problem, effort, stop)
    if wishes is None:
        wishes, bound = _relax(problem.requiring([]), effort, stop)
    wishes = wishes or {}
    chosen = sorted(wishes, key=lambda j: (not problem.before[j], not problem.timed[j]))
    plans.append(Timetable(problem).fill(chosen + first + by_value, wishes))
    plans.append(Timetable(problem).fill([j for j in chosen if problem.required[j]] + chosen + by_value, wishes))
    best = max(
        plans, key=lambda plan: (sum(int(problem.best_value[j]) + 1 for j in first if j in plan), problem.worth(plan))
    )
    return best, max(bound, problem.worth(best))


def _relax(problem: Problem, effort: float, stop: Stop) -> tuple[dict[int, int] | None, int]:
    if not problem.tasks:
        return {}, 0
    highs = highspy.Highs()
    for option, setting in (("output_flag", False), ("mip_rel_gap", 0.0), ("mip_max_nodes", int(100 * effort) + 1)):
        highs.setOptionValue(option, setting)
    highs.setOptionValue("time_limit", stop.remaining)
    kinds = defaultdict(list)
    extra = problem.value - problem.best_value[:, None]
    for j in range(problem.tasks):
        kinds[problem.duration[j].tobytes(), extra[j].tobytes(), problem.amount[j].tobytes()].append(j)
    y = [
        highs.addIntegral(lb=int(problem.required[j]), ub=1, obj=-int(problem.best_value[j]))
        for j in range(problem.tasks)
    ]
    x = {}
    for tasks in kinds.values():
        j = tasks[0]
        for i in problem.able[j]:
            x[j, i] = highs.addIntegral(ub=len(tasks), obj=-int(extra[j, i]))
        highs.addConstr(highs.qsum([y[k] for k in tasks]) == highs.qsum([x[j, i] for i in problem.able[j]]))
    for i in range(problem.members):
        unit = math.gcd(*(row[i] for row in problem.durations if row[i] > 0)) or 1
        load = highs.qsum([problem.durations[j][i] // unit * v for (j, k), v in x.items() if k == i])
        highs.addConstr(load <= int(problem.capacity[i]) // unit)
    for k, member in enumerate(problem.limit_member):
        used = highs.qsum([int(problem.amount[j, k]) * v for (j, i), v in x.items() if member in (-1, i)])
        highs.addConstr(used <= int(problem.most[k]))
    for j in range(problem.tasks):
        for blocker in problem.after[j]:
            highs.addConstr(y[j] <= y[blocker])
    for tasks in problem.groups.values():
        for j in tasks[1:]:
            highs.addConstr(y[j] == y[tasks[0]])
    highs.run()
    if highs.getInfo().primal_solution_status != 2:
        return None, int(problem.best_value.sum())
    solution = np.rint(highs.getSolution().col_value).astype(int)
    wishes: dict[int, int] = {}
    for tasks in kinds.values():
        places = [i for i in problem.able[tasks[0]] for _ in range(solution[x[tasks[0], i].index])]
        wishes.update(zip([j for j in tasks if solution[j]], places, strict=True))
    return wishes, int(min(problem.best_value.sum(), 0.01 - highs.getInfo().mip_dual_bound))
