"""What both annealers share: who has which task, changed in steps that can be taken back."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solver.anneal.compiler import inlined
from solver.anneal.lists import FlatLists, flatten, pick_early
from solver.model.arrays import Ints, Mask, ints
from solver.model.plan import Allocation
from solver.model.problem import IndexedProblem

OUT = -1
"""In place of a member: the task is not chosen."""
MOST_CHANGES = 64
"""A move that would change more tasks than this is given up."""

# The places in `AnnealState.totals`: the value, the excess over all limits, the changes in hand, and the sum of loads.
VALUE, EXCESS, CHANGES, WORK = range(4)


class MoveRules(NamedTuple):
    duration: Ints
    value: Ints
    required: Mask
    options: FlatLists
    """The members worth trying for each task, the likeliest first."""
    needs: FlatLists
    needed_by: FlatLists
    limits: FlatLists
    """The limits that each task counts towards."""
    amount: Ints
    most: Ints
    limit_member: Ints


class AnnealState(NamedTuple):
    member: Ints
    load: Ints
    used: Ints
    """Of each limit."""
    totals: Ints
    changed: Ints
    """The tasks changed since the last commit, and in `previous` their members before."""
    previous: Ints


def rules_of(problem: IndexedProblem, required: Mask, options: list[list[int]]) -> MoveRules:
    needs, needed_by = [list(tasks) for tasks in problem.after], [list(tasks) for tasks in problem.before]
    for group in problem.groups.values():
        for first, second in pairwise([*group, group[0]]):
            needs[first].append(second)
            needed_by[second].append(first)
    limits = [np.flatnonzero(row).tolist() for row in problem.amount]
    lists = flatten(options), flatten(needs), flatten(needed_by), flatten(limits)
    return MoveRules(
        problem.duration, problem.value, required, *lists, problem.amount, problem.most, problem.limit_member
    )


def state_of(problem: IndexedProblem, allocation: Allocation) -> AnnealState:
    tasks, holders = ints(allocation), ints(allocation.values())
    member = np.full(problem.tasks, OUT, dtype=np.int64)
    member[tasks] = holders
    load = np.zeros(problem.members, dtype=np.int64)
    np.add.at(load, holders, problem.duration[tasks, holders])
    used = problem.amount[tasks].sum(axis=0, where=problem.counts_towards[holders])
    totals = np.zeros(4, dtype=np.int64)
    totals[VALUE] = problem.value[tasks, holders].sum()
    totals[EXCESS] = np.maximum(used - problem.most, 0).sum()
    totals[WORK] = load.sum()
    changed = np.zeros(MOST_CHANGES, dtype=np.int64)
    return AnnealState(member, load, used, totals, changed, previous=np.zeros_like(changed))


@inlined
def _set(rules: MoveRules, state: AnnealState, task: int, member: int) -> None:
    for who, sign in ((state.member[task], -1), (member, 1)):
        if who == OUT:
            continue
        state.load[who] += sign * rules.duration[task, who]
        state.totals[WORK] += sign * rules.duration[task, who]
        state.totals[VALUE] += sign * rules.value[task, who]
        for at in range(rules.limits.starts[task], rules.limits.starts[task + 1]):
            k = rules.limits.items[at]
            if rules.limit_member[k] < 0 or rules.limit_member[k] == who:
                state.totals[EXCESS] -= max(0, state.used[k] - rules.most[k])
                state.used[k] += sign * rules.amount[task, k]
                state.totals[EXCESS] += max(0, state.used[k] - rules.most[k])
    state.member[task] = member


@inlined
def _change(rules: MoveRules, state: AnnealState, task: int, member: int) -> bool:
    count = state.totals[CHANGES]
    if count == MOST_CHANGES or (member == OUT and rules.required[task]):
        return False
    state.changed[count], state.previous[count] = task, state.member[task]
    state.totals[CHANGES] += 1
    _set(rules, state, task, member)
    return True


@inlined
def move(rules: MoveRules, state: AnnealState, task: int, member: int) -> bool:
    """Gives a task to a member, with all it needs, or takes it out with all that needs it. If false, call `undo`."""
    at, leaving = state.totals[CHANGES], member == OUT
    if not _change(rules, state, task, member):
        return False
    links = rules.needed_by if leaving else rules.needs
    while at < state.totals[CHANGES]:
        for link in range(links.starts[state.changed[at]], links.starts[state.changed[at] + 1]):
            other = links.items[link]
            if (state.member[other] == OUT) != leaving and not _change(
                rules, state, other, OUT if leaving else pick_early(rules.options, other)
            ):
                return False
        at += 1
    return True


@inlined
def undo(rules: MoveRules, state: AnnealState) -> None:
    for at in range(state.totals[CHANGES] - 1, -1, -1):
        _set(rules, state, state.changed[at], state.previous[at])
    state.totals[CHANGES] = 0
