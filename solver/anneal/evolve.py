"""Keeps a few unlike plans, shakes and anneals the best of them, and repeats.

Annealing alone seldom trades one chain for another, because a chain's first tasks cost more than they bring.
"""

from functools import partial
from random import Random

import numpy as np

from solver.anneal import ordering
from solver.anneal.compiler import ready, run_all
from solver.anneal.state import OUT, rules_of
from solver.construct.insertion import InsertionScheduler
from solver.model.arrays import Ints, indices, ints
from solver.model.plan import Plan, TaskSlot
from solver.model.problem import IndexedProblem
from solver.search.budget import SECOND
from solver.search.state import Search

_CHILDREN = 8
_PARENTS = 10
_PLACEMENTS_PER_SECOND = 64_000_000
"""A move costs about as much as placing every chosen task once."""
_HOT, _COLD = 0.06, 0.021
"""The first and last temperature, as shares of an average chosen task's value."""
_HOT_SPREAD = 4
"""Each child starts up to this many times hotter, so that some stay near their parent and others roam."""


def evolve(search: Search, first: Plan, seconds: float) -> None:
    """Offers the best plans of `seconds` of work, starting from a complete one."""
    problem, run, random = search.problem, search.run, search.run.random
    if not ready(ordering.ordering_kernel, ordering.load, run):
        return
    required = problem.needs([*indices(problem.required), *(j for j in first if problem.mandatory_score[j])])
    options = [sorted(able, key=problem.durations[j].__getitem__) for j, able in enumerate(problem.able)]
    rules = rules_of(problem, problem.mask(required), options)
    job = partial(ordering.job, problem, rules, ordering.times_of(problem))
    value = max(search.value, 1)
    value_per_task = value / len(first)
    value_per_tick = value / max(int(problem.capacity.sum()), 1)
    # Many short runs beat a few long ones, until shaking a large plan costs more than annealing it.
    generations = max(2, int(min(48, 11 * seconds, 6000 / problem.tasks)))
    placements_per_move = max(len(first), 40)
    all_moves = seconds * _PLACEMENTS_PER_SECOND / placements_per_move
    moves_per_generation = all_moves / generations
    pool, halt = [first], ints([0])
    for generation in range(generations):
        children = _CHILDREN if generation else 2 * _CHILDREN
        share_left = 1 - generation / generations
        parents = pool[: max(2, round(_PARENTS * share_left))]
        bests = [np.full((2, problem.tasks), OUT, dtype=np.int64) for _ in range(children)]
        jobs = []
        for k, best in enumerate(bests):
            start = parents[k % len(parents)]
            if not generation or random.random() < 0.5:
                start = _shaken(problem, start, required, random)
            cooling = ordering.Cooling(
                hot=_HOT * value_per_task * _HOT_SPREAD ** random.random(),
                cold=_COLD * value_per_task,
                time_price=value_per_tick,
                moves=int(moves_per_generation / children),
                key=random.randrange(2**31),
            )
            jobs.append(partial(job, cooling, start, best, halt))
        run_all(jobs, halt, run)
        run.work += seconds * SECOND / generations
        pool = _unlike(problem, pool + [_plan_of(problem, best) for best in bests])
        search.offer(pool[0])
        if search.over:
            return


def _shaken(problem: IndexedProblem, plan: Plan, required: set[int], random: Random) -> Plan:
    """The plan with a few chains taken out, and valuable tasks that it lacked put in."""
    roots = [j for j in plan if j not in required and required.issuperset(problem.after[j])]
    gone = problem.dependants(random.sample(roots, min(len(roots), random.randint(1, 3))))
    outside = [j for j in range(problem.tasks) if j not in plan]
    outside.sort(key=lambda j: -problem.best_value[j] * random.random())
    return InsertionScheduler(problem, {j: slot for j, slot in plan.items() if j not in gone}).fill(outside[:200])


def _unlike(problem: IndexedProblem, plans: list[Plan]) -> list[Plan]:
    """The best complete plans, without those that choose nearly the same tasks as a better one."""
    kept: list[Plan] = []
    for plan in sorted(filter(problem.is_complete, plans), key=problem.worth, reverse=True):
        if all(len(plan.keys() ^ other.keys()) > 3 for other in kept):
            kept.append(plan)
    return kept[:_PARENTS]


def _plan_of(problem: IndexedProblem, best: Ints) -> Plan:
    plan: Plan = {}
    for j in indices(best[0] != OUT):
        member, end = best[:, j].tolist()
        plan[j] = TaskSlot(member, problem.calendars[member].latest_start(end, problem.durations[j][member]), end)
    return plan
