"""What both annealers share: who has which task, changed in steps that can be taken back."""

from itertools import accumulate, chain, pairwise
from random import random
from typing import NamedTuple

import numpy as np

from solver.anneal.compiler import step
from solver.construct.job_shop import Members
from solver.model.problem import Ints, Mask, Problem, ints

OUT = -1
"""In place of a member: the task is not chosen."""
MOST_CHANGES = 64
"""A move that would change more tasks than this is given up."""

# The places in `Choice.totals`.
VALUE, EXCESS, CHANGES, WORK = range(4)


class Lists(NamedTuple):
    """A list for each of many things, flattened: the k-th is `items[starts[k] : starts[k + 1]]`."""

    starts: Ints
    items: Ints


def flatten(lists: list[list[int]]) -> Lists:
    return Lists(ints(accumulate(map(len, lists), initial=0)), ints(chain.from_iterable(lists)))


class Rules(NamedTuple):
    duration: Ints
    value: Ints
    required: Mask
    options: Lists
    """The members worth trying for each task, the likeliest first."""
    needs: Lists
    needed_by: Lists
    limits: Lists
    """The limits that each task counts towards."""
    amount: Ints
    most: Ints
    limit_member: Ints


class Choice(NamedTuple):
    member: Ints
    load: Ints
    used: Ints
    """Of each limit."""
    totals: Ints
    changed: Ints
    """The tasks changed since the last commit, and in `previous` their members before."""
    previous: Ints


def rules_of(problem: Problem, required: Mask, options: list[list[int]]) -> Rules:
    needs, needed_by = [list(tasks) for tasks in problem.after], [list(tasks) for tasks in problem.before]
    for group in problem.groups.values():
        for first, second in pairwise([*group, group[0]]):
            needs[first].append(second)
            needed_by[second].append(first)
    limits = [np.flatnonzero(row).tolist() for row in problem.amount]
    lists = flatten(options), flatten(needs), flatten(needed_by), flatten(limits)
    return Rules(problem.duration, problem.value, required, *lists, problem.amount, problem.most, problem.limit_member)


def choice_of(problem: Problem, members: Members) -> Choice:
    tasks, people = ints(members), ints(members.values())
    member = np.full(problem.tasks, OUT, dtype=np.int64)
    member[tasks] = people
    load = np.zeros(problem.members, dtype=np.int64)
    np.add.at(load, people, problem.duration[tasks, people])
    used = (problem.amount[tasks] * ((problem.limit_member < 0) | (problem.limit_member == people[:, None]))).sum(
        axis=0
    )
    totals = ints([problem.value[tasks, people].sum(), np.maximum(used - problem.most, 0).sum(), 0, load.sum()])
    return Choice(member, load, used, totals, *(np.zeros(MOST_CHANGES, dtype=np.int64) for _ in range(2)))


@step
def below(count: int) -> int:
    return int(random() * count)


@step
def pick(lists: Lists, k: int) -> int:
    return int(lists.items[lists.starts[k] + below(lists.starts[k + 1] - lists.starts[k])])


@step
def pick_early(lists: Lists, k: int) -> int:
    """A random item of the k-th list, with a leaning to its first ones."""
    return int(lists.items[lists.starts[k] + int(random() * random() * (lists.starts[k + 1] - lists.starts[k]))])


@step
def _set(rules: Rules, choice: Choice, task: int, member: int) -> None:
    for who, sign in ((choice.member[task], -1), (member, 1)):
        if who == OUT:
            continue
        choice.load[who] += sign * rules.duration[task, who]
        choice.totals[WORK] += sign * rules.duration[task, who]
        choice.totals[VALUE] += sign * rules.value[task, who]
        for at in range(rules.limits.starts[task], rules.limits.starts[task + 1]):
            k = rules.limits.items[at]
            if rules.limit_member[k] < 0 or rules.limit_member[k] == who:
                choice.totals[EXCESS] -= max(0, choice.used[k] - rules.most[k])
                choice.used[k] += sign * rules.amount[task, k]
                choice.totals[EXCESS] += max(0, choice.used[k] - rules.most[k])
    choice.member[task] = member


@step
def _change(rules: Rules, choice: Choice, task: int, member: int) -> bool:
    count = choice.totals[CHANGES]
    if count == MOST_CHANGES or (member == OUT and rules.required[task]):
        return False
    choice.changed[count], choice.previous[count] = task, choice.member[task]
    choice.totals[CHANGES] += 1
    _set(rules, choice, task, member)
    return True


@step
def move(rules: Rules, choice: Choice, task: int, member: int) -> bool:
    """Gives a task to a member, with all it needs, or takes it out with all that needs it. If false, call `undo`."""
    at, leaving = choice.totals[CHANGES], member == OUT
    if not _change(rules, choice, task, member):
        return False
    links = rules.needed_by if leaving else rules.needs
    while at < choice.totals[CHANGES]:
        for link in range(links.starts[choice.changed[at]], links.starts[choice.changed[at] + 1]):
            other = links.items[link]
            if (choice.member[other] == OUT) != leaving and not _change(
                rules, choice, other, OUT if leaving else pick_early(rules.options, other)
            ):
                return False
        at += 1
    return True


@step
def undo(rules: Rules, choice: Choice) -> None:
    for at in range(choice.totals[CHANGES] - 1, -1, -1):
        _set(rules, choice, choice.changed[at], choice.previous[at])
    choice.totals[CHANGES] = 0


@step
def copy(source: Ints, target: Ints, count: int) -> None:
    for at in range(count):
        target[at] = source[at]
