"""Anneals a priority list of tasks with their members, for instances where order binds."""

from math import log
from random import random, seed
from typing import NamedTuple

import numpy as np

from solver.anneal.compiler import kernel, step
from solver.anneal.state import (
    CHANGES,
    EXCESS,
    OUT,
    VALUE,
    WORK,
    Choice,
    Lists,
    Rules,
    below,
    choice_of,
    copy,
    flatten,
    move,
    pick_early,
    rules_of,
    undo,
)
from solver.model.instance import Instance
from solver.model.problem import Ints, Plan, Problem, ints

_STAGES = 200
_THRIFT = 0.15
"""Work counts against a plan at this share of its price, which draws tasks to their quicker members."""
_IN_TIME = 0.2
"""The fine for lateness is adjusted until the plan is in time for this share of the moves."""

# What `_choose` returns in place of a place in the line.
_ANYWHERE, _NO_MOVE, _SWAPPED = -1, -2, -3


class Times(NamedTuple):
    deadline: int
    release: Ints
    after: Lists
    before: Lists
    breaks: Lists
    """By member: the start and end of each break, in turn."""
    rank: Ints
    """Blockers rank before the tasks that wait for them."""


class Line(NamedTuple):
    """The chosen tasks in the order in which they are placed, each as early as it can go after its member's last."""

    tasks: Ints
    trial: Ints
    """The order being tried."""
    end: Ints
    clock: Ints
    placed: Ints
    """By task: -1 if it is not in the line. Otherwise scratch space for its place."""


class Heat(NamedTuple):
    hot: float
    cold: float
    rent: float
    """What a tick of work is roughly worth."""
    moves: int
    key: int


@step
def _lateness(rules: Rules, times: Times, choice: Choice, line: Line, count: int, bearable: float) -> int:
    """Times the trial. Returns how far the members run past the deadline in all, or gives up above `bearable`."""
    for who in range(len(line.clock)):
        line.clock[who] = 0
    late = 0
    for at in range(count):
        task = line.trial[at]
        who = choice.member[task]
        start = max(line.clock[who], times.release[task])
        for link in range(times.after.starts[task], times.after.starts[task + 1]):
            start = max(start, line.end[times.after.items[link]])
        end = start + rules.duration[task, who]
        for link in range(times.breaks.starts[who], times.breaks.starts[who + 1] if end > start else 0, 2):
            closes, reopens = times.breaks.items[link], times.breaks.items[link + 1]
            if closes < end and start < reopens:
                end += reopens - max(closes, start)
        if end > times.deadline:
            late += end - max(line.clock[who], times.deadline)
            if late > bearable:
                return int(late)
        line.end[task] = line.clock[who] = end
    return late


@step
def _insert(times: Times, line: Line, count: int, task: int, near: int) -> bool:
    """Puts a task into the trial between its blockers and those that wait for it, close to `near` if that is given."""
    first, last = 0, count
    for at in range(count):
        line.placed[line.trial[at]] = at
    for link in range(times.after.starts[task], times.after.starts[task + 1]):
        first = max(first, line.placed[times.after.items[link]] + 1)
    for link in range(times.before.starts[task], times.before.starts[task + 1]):
        if line.placed[times.before.items[link]] >= 0:
            last = min(last, line.placed[times.before.items[link]])
    if first > last:
        return False
    place = first + below(last - first + 1) if near == _ANYWHERE else max(first, min(last, near))
    for at in range(count, place, -1):
        line.trial[at] = line.trial[at - 1]
    line.trial[place] = task
    return True


@step
def _choose(rules: Rules, choice: Choice, line: Line, count: int) -> int:
    """Makes a random change of members. Returns the place in the line where the changed tasks belong."""
    dice, at = random(), below(count)
    first, second, near = line.tasks[at], -1, _ANYWHERE
    to_first = to_second = OUT
    if dice < 0.2 or not count:  # a newcomer, alone or in another's stead
        second = below(len(choice.member))
        if choice.member[second] != OUT:
            return _NO_MOVE
        to_second = pick_early(rules.options, second)
        if dice < 0.07 or not count:
            first = -1
        elif dice < 0.15 and rules.duration[second, choice.member[first]] >= 0:
            to_second, near = choice.member[first], at
    elif dice < 0.24:  # a task leaves
        pass
    elif dice < 0.4:  # a task changes its place in the line
        to_first = choice.member[first]
    elif dice < 0.65:  # a task changes hands
        to_first = pick_early(rules.options, first)
        near = at if dice < 0.5 else _ANYWHERE
    else:  # a task takes a neighbour's member, who gets the task's or any other
        second = line.tasks[max(0, min(count - 1, at + below(17) - 8))]
        to_first = choice.member[second]
        to_second = choice.member[first] if dice < 0.85 else pick_early(rules.options, second)
        if first == second or rules.duration[first, to_first] < 0 or rules.duration[second, to_second] < 0:
            return _NO_MOVE
        near = _SWAPPED
    for task, member in ((first, to_first), (second, to_second)):
        if task >= 0 and not move(rules, choice, task, member):
            return _NO_MOVE
    return near


@step
def _line_up(times: Times, choice: Choice, line: Line, count: int, near: int) -> int:
    """Builds the trial from the line and the changes. Returns its length, or -1 where there is no place for a task."""
    changes = choice.totals[CHANGES]
    for at in range(changes):
        line.placed[choice.changed[at]] = -1
    length = first_place = second_place = 0
    for at in range(count):
        if line.placed[line.tasks[at]] >= 0:
            line.trial[length] = line.tasks[at]
            length += 1
        elif line.tasks[at] == choice.changed[0]:
            first_place = length
        else:
            second_place = length
    rank = -1
    for _ in range(changes):
        task = -1
        for at in range(changes):
            other = choice.changed[at]
            if (
                choice.member[other] != OUT
                and rank < times.rank[other]
                and (task < 0 or times.rank[other] < times.rank[task])
            ):
                task = other
        if task < 0:
            break
        others_place = second_place if task == choice.changed[0] else first_place
        if not _insert(times, line, length, task, others_place if near == _SWAPPED else near):
            return -1
        rank, length = times.rank[task], length + 1
    return length


@kernel
def anneal(
    rules: Rules, times: Times, heat: Heat, choice: Choice, line: Line, count: int, best: Ints, halt: Ints
) -> None:
    """Leaves in the rows of `best` the member and the end of each task, in the best plan that was in time."""
    seed(heat.key)
    best_value, late, fine = -1, 0, 2 * heat.rent
    for stage in range(_STAGES if heat.moves else 0):
        temperature = heat.hot * (heat.cold / heat.hot) ** (stage / (_STAGES - 1))
        in_time = 0
        for _ in range(heat.moves // _STAGES):
            if halt[0]:
                return
            in_time += late == 0
            worth, excess = choice.totals[VALUE] - _THRIFT * heat.rent * choice.totals[WORK], choice.totals[EXCESS]
            near = _choose(rules, choice, line, count)
            gain = choice.totals[VALUE] - _THRIFT * heat.rent * choice.totals[WORK] - worth
            bearable = late + (gain - temperature * log(1 - random())) / fine
            if near == _NO_MOVE or bearable < 0 or choice.totals[EXCESS] > excess:
                undo(rules, choice)
                continue
            length = _line_up(times, choice, line, count, near)
            now_late = _lateness(rules, times, choice, line, length, bearable)
            if length < 0 or now_late > bearable:
                for at in range(choice.totals[CHANGES] - 1, -1, -1):
                    line.placed[choice.changed[at]] = -1 if choice.previous[at] == OUT else 0
                undo(rules, choice)
                continue
            choice.totals[CHANGES], count, late = 0, length, now_late
            _keep(rules, choice, line, count)
            if not late and not choice.totals[EXCESS] and choice.totals[VALUE] > best_value:
                best_value = choice.totals[VALUE]
                copy(choice.member, best[0], len(choice.member))
                copy(line.end, best[1], len(choice.member))
        fine = max(
            0.1 * heat.rent, min(50 * heat.rent, fine * (1.08 if in_time < _IN_TIME * heat.moves / _STAGES else 0.93))
        )


@step
def _keep(rules: Rules, choice: Choice, line: Line, count: int) -> None:
    """Makes the trial the line, sorted by time, so that neighbours in the line are neighbours in the schedule."""
    for at in range(count):
        task, place = line.trial[at], at
        middle = 2 * line.end[task] - rules.duration[task, choice.member[task]]
        while place:
            other = line.tasks[place - 1]
            if 2 * line.end[other] - rules.duration[other, choice.member[other]] <= middle:
                break
            line.tasks[place] = other
            place -= 1
        line.tasks[place] = task
        line.placed[task] = 0


def times_of(problem: Problem) -> Times:
    breaks = [[moment for span in calendar.breaks for moment in span] for calendar in problem.calendars]
    lists = flatten(problem.after), flatten(problem.before), flatten(breaks)
    return Times(problem.deadline, problem.release, *lists, ints(problem.place))


def job(problem: Problem, rules: Rules, times: Times, heat: Heat, start: Plan, best: Ints, halt: Ints) -> None:
    """Anneals from a valid plan."""
    choice = choice_of(problem, {j: slot.member for j, slot in start.items()})
    tasks, trial, end = (np.zeros(problem.tasks + 1, dtype=np.int64) for _ in range(3))
    tasks[: len(start)] = sorted(start, key=lambda j: (start[j].start, start[j].end, problem.place[j]))
    line = Line(tasks, trial, end, np.zeros_like(choice.load), np.where(choice.member == OUT, -1, 0))
    anneal(rules, times, heat, choice, line, len(start), best, halt)


def load() -> None:
    problem = Problem.of(Instance(deadline=0, members=(), tasks=()))
    rules, heat = rules_of(problem, problem.required, []), Heat(1.0, 1.0, 1.0, 0, 0)
    job(problem, rules, times_of(problem), heat, {}, np.zeros((2, 0), dtype=np.int64), ints([]))
