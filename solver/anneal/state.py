"""What both annealers share: who has which task, changed in steps that can be taken back."""

from itertools import accumulate, chain, pairwise
from random import random
from typing import NamedTuple

import numpy as np

from solver.anneal.compiler import inlined
from solver.construct.job_shop import Allocation
from solver.model.problem import IndexedProblem, Ints, Mask, ints

OUT = -1
"""In place of a member: the task is not chosen."""
MOST_CHANGES = 64
"""A move that would change more tasks than this is given up."""

# The places in `AnnealState.totals`.
VALUE, EXCESS, CHANGES, WORK = range(4)


class FlatLists(NamedTuple):
    """A list for each of many things, flattened: the k-th is `items[starts[k] : starts[k + 1]]`."""

    starts: Ints
    items: Ints


def flatten(lists: list[list[int]]) -> FlatLists:
    return FlatLists(ints(accumulate(map(len, lists), initial=0)), ints(chain.from_iterable(lists)))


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


def state_of(problem: IndexedProblem, members: Allocation) -> AnnealState:
    tasks, members_given = ints(members), ints(members.values())
    member = np.full(problem.tasks, OUT, dtype=np.int64)
    member[tasks] = members_given
    load = np.zeros(problem.members, dtype=np.int64)
    np.add.at(load, members_given, problem.duration[tasks, members_given])
    used = (
        problem.amount[tasks] * ((problem.limit_member < 0) | (problem.limit_member == members_given[:, None]))
    ).sum(axis=0)
    totals = ints([problem.value[tasks, members_given].sum(), np.maximum(used - problem.most, 0).sum(), 0, load.sum()])
    return AnnealState(member, load, used, totals, *(np.zeros(MOST_CHANGES, dtype=np.int64) for _ in range(2)))


@inlined
def below(count: int) -> int:
    return int(random() * count)


@inlined
def pick(lists: FlatLists, k: int) -> int:
    return int(lists.items[lists.starts[k] + below(lists.starts[k + 1] - lists.starts[k])])


@inlined
def pick_early(lists: FlatLists, k: int) -> int:
    """A random item of the k-th list, with a leaning to its first ones."""
    return int(lists.items[lists.starts[k] + int(random() * random() * (lists.starts[k + 1] - lists.starts[k]))])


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


@inlined
def copy(source: Ints, target: Ints, count: int) -> None:
    for at in range(count):
        target[at] = source[at]
