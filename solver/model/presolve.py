"""Shrinks a problem without changing its best value."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from solver.model.arrays import Ints, indices
from solver.model.problem import CANNOT, WHOLE_TEAM, IndexedProblem


def without_impossible(problem: IndexedProblem) -> IndexedProblem:
    """Drops the members who cannot finish a task in time or within a limit, and the tasks that nobody is left for."""
    duration = np.where(problem.duration <= problem.capacity, problem.duration, CANNOT)
    for k, member in enumerate(problem.limit_member.tolist()):
        too_large = problem.amount[:, k] > problem.most[k]
        if member == WHOLE_TEAM:
            duration[too_large] = CANNOT
        else:
            duration[too_large, member] = CANNOT
    heads = earliest_starts(problem)
    for j in indices(heads > 0):
        for i in problem.able[j]:
            if problem.calendars[i].span(int(heads[j]), problem.durations[j][i])[1] > problem.deadline:
                duration[j, i] = CANNOT
    impossible = problem.dependants(indices((duration == CANNOT).all(axis=1)))
    return replace(problem, duration=duration).only([j for j in range(problem.tasks) if j not in impossible])


def earliest_starts(problem: IndexedProblem) -> Ints:
    """When each task could start if every blocker had its quickest member to itself."""
    heads: list[int] = problem.release.tolist()
    for j in problem.order:
        if problem.before[j]:
            ends = (problem.calendars[i].span(heads[j], problem.durations[j][i])[1] for i in problem.able[j])
            end = min(ends, default=problem.deadline + 1)
            for later in problem.before[j]:
                heads[later] = max(heads[later], end)
    return np.array(heads, dtype=np.int64)


def without_dominated(problem: IndexedProblem, keep: Collection[int]) -> IndexedProblem:
    """Drops each task that has more betters of its kind than a plan can hold: one of them can always replace it."""
    betters: dict[tuple[int, bytes], int] = defaultdict(int)
    kinds = problem.kinds
    ceiling = kinds.most.sum(axis=1).tolist()
    dominated = set()
    for j in np.argsort(-problem.best_value, kind="stable").tolist():
        kind = int(kinds.of[j])
        key = kind, problem.amount[j].tobytes()
        if problem.group[j] >= 0 or problem.mandatory_score[j]:
            continue
        if betters[key] >= ceiling[kind] and not problem.required[j] and j not in keep:
            dominated.add(j)
        elif not problem.after[j] and not problem.release[j]:
            betters[key] += 1
    needed = problem.needs(j for j in range(problem.tasks) if j not in dominated)
    return problem if len(needed) == problem.tasks else problem.only(sorted(needed))
