"""The rules of who does what, without start times, as rows that both CP-SAT and HiGHS are given."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from solver.model.problem import IndexedProblem

Pair = tuple[int, int]
"""A task and a member."""


class LinearRow(NamedTuple):
    """The weights of the chosen pairs add up to something from `least` to `most`."""

    least: int
    weights: dict[Pair, int]
    most: int


def pairs(problem: IndexedProblem) -> list[Pair]:
    return [(j, i) for j in range(problem.tasks) for i in problem.able[j]]


def rows(problem: IndexedProblem) -> Iterator[LinearRow]:
    def chosen(task: int, sign: int = 1) -> dict[Pair, int]:
        return {(task, member): sign for member in problem.able[task]}

    every = pairs(problem)
    for task in range(problem.tasks):
        yield LinearRow(int(problem.required[task]), chosen(task), 1)
        for blocker in problem.after[task]:
            yield LinearRow(0, chosen(blocker) | chosen(task, -1), 1)
    for group in problem.groups.values():
        for one, other in pairwise(group):
            yield LinearRow(0, chosen(one) | chosen(other, -1), 0)
    for member, capacity in enumerate(problem.capacity.tolist()):
        yield LinearRow(0, {(j, i): problem.durations[j][i] for j, i in every if i == member}, capacity)
    for limit, (member, most) in enumerate(zip(problem.limit_member.tolist(), problem.most.tolist(), strict=True)):
        yield LinearRow(0, {(j, i): int(problem.amount[j, limit]) for j, i in every if member in (-1, i)}, most)
