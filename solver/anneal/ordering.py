"""The kernel that anneals a priority list of tasks with their members, for instances where order binds."""

from math import log
from random import random, seed
from typing import NamedTuple

import numpy as np

from solver.anneal.compiler import inlined, kernel
from solver.anneal.lists import FlatLists, below, copy, flatten, pick_early
from solver.anneal.state import (
    CHANGES,
    EXCESS,
    OUT,
    VALUE,
    WORK,
    AnnealState,
    MoveRules,
    move,
    rules_of,
    state_of,
    undo,
)
from solver.model.arrays import Ints, ints
from solver.model.instance import Instance
from solver.model.plan import Plan, allocation_of
from solver.model.problem import IndexedProblem

_STAGES = 200
_WORK_CHARGE = 0.15
"""Work counts against a plan at this share of its price, which draws tasks to their quicker members."""
_IN_TIME = 0.2
"""The penalty for lateness is adjusted until the plan is in time for this share of the moves."""

# What `_choose` returns in place of a place in the list.
_ANYWHERE, _NO_MOVE, _SWAPPED = -1, -2, -3


class TimeRules(NamedTuple):
    deadline: int
    release: Ints
    after: FlatLists
    before: FlatLists
    breaks: FlatLists
    """By member: the start and end of each break, in turn."""
    rank: Ints
    """Blockers rank before the tasks that wait for them."""


class PriorityList(NamedTuple):
    """The chosen tasks in the order in which they are placed, each as early as it can go after its member's last."""

    tasks: Ints
    trial: Ints
    """The order being tried."""
    end: Ints
    clock: Ints
    placed: Ints
    """By task: -1 if it is not in the list. Otherwise scratch space for its place."""


class Cooling(NamedTuple):
    hot: float
    cold: float
    time_price: float
    """What a tick of work is roughly worth."""
    moves: int
    key: int
    """The seed."""


@inlined
def _lateness(
    rules: MoveRules, times: TimeRules, state: AnnealState, priority: PriorityList, count: int, bearable: float
) -> int:
    """Times the trial. Returns how far the members run past the deadline in all, or gives up above `bearable`."""
    for who in range(len(priority.clock)):
        priority.clock[who] = 0
    late = 0
    for at in range(count):
        task = priority.trial[at]
        who = state.member[task]
        start = max(priority.clock[who], times.release[task])
        for link in range(times.after.starts[task], times.after.starts[task + 1]):
            start = max(start, priority.end[times.after.items[link]])
        end = start + rules.duration[task, who]
        for link in range(times.breaks.starts[who], times.breaks.starts[who + 1] if end > start else 0, 2):
            closes, reopens = times.breaks.items[link], times.breaks.items[link + 1]
            if closes < end and start < reopens:
                end += reopens - max(closes, start)
        if end > times.deadline:
            late += end - max(priority.clock[who], times.deadline)
            if late > bearable:
                return int(late)
        priority.end[task] = priority.clock[who] = end
    return late


@inlined
def _insert(times: TimeRules, priority: PriorityList, count: int, task: int, near: int) -> bool:
    """Puts a task into the trial between its blockers and those that wait for it, close to `near` if that is given."""
    first, last = 0, count
    for at in range(count):
        priority.placed[priority.trial[at]] = at
    for link in range(times.after.starts[task], times.after.starts[task + 1]):
        first = max(first, priority.placed[times.after.items[link]] + 1)
    for link in range(times.before.starts[task], times.before.starts[task + 1]):
        if priority.placed[times.before.items[link]] >= 0:
            last = min(last, priority.placed[times.before.items[link]])
    if first > last:
        return False
    place = first + below(last - first + 1) if near == _ANYWHERE else max(first, min(last, near))
    for at in range(count, place, -1):
        priority.trial[at] = priority.trial[at - 1]
    priority.trial[place] = task
    return True


@inlined
def _choose(rules: MoveRules, state: AnnealState, priority: PriorityList, count: int) -> int:
    """Makes a random change of members. Returns the place in the list where the changed tasks belong."""
    dice, at = random(), below(count)
    first, second, near = priority.tasks[at], -1, _ANYWHERE
    to_first = to_second = OUT
    if dice < 0.2 or not count:  # a newcomer, alone or in another's stead
        second = below(len(state.member))
        if state.member[second] != OUT:
            return _NO_MOVE
        to_second = pick_early(rules.options, second)
        if dice < 0.07 or not count:
            first = -1
        elif dice < 0.15 and rules.duration[second, state.member[first]] >= 0:
            to_second, near = state.member[first], at
    elif dice < 0.24:  # a task leaves
        pass
    elif dice < 0.4:  # a task changes its place in the list
        to_first = state.member[first]
    elif dice < 0.65:  # a task changes hands
        to_first = pick_early(rules.options, first)
        near = at if dice < 0.5 else _ANYWHERE
    else:  # a task takes a neighbour's member, who gets the task's or any other
        second = priority.tasks[max(0, min(count - 1, at + below(17) - 8))]
        to_first = state.member[second]
        to_second = state.member[first] if dice < 0.85 else pick_early(rules.options, second)
        if first == second or rules.duration[first, to_first] < 0 or rules.duration[second, to_second] < 0:
            return _NO_MOVE
        near = _SWAPPED
    for task, member in ((first, to_first), (second, to_second)):
        if task >= 0 and not move(rules, state, task, member):
            return _NO_MOVE
    return near


@inlined
def _build_trial(times: TimeRules, state: AnnealState, priority: PriorityList, count: int, near: int) -> int:
    """Builds the trial from the list and the changes. Returns its length, or -1 where there is no place for a task."""
    changes = state.totals[CHANGES]
    for at in range(changes):
        priority.placed[state.changed[at]] = -1
    length = first_place = second_place = 0
    for at in range(count):
        if priority.placed[priority.tasks[at]] >= 0:
            priority.trial[length] = priority.tasks[at]
            length += 1
        elif priority.tasks[at] == state.changed[0]:
            first_place = length
        else:
            second_place = length
    rank = -1
    for _ in range(changes):
        task = -1
        for at in range(changes):
            other = state.changed[at]
            if (
                state.member[other] != OUT
                and rank < times.rank[other]
                and (task < 0 or times.rank[other] < times.rank[task])
            ):
                task = other
        if task < 0:
            break
        others_place = second_place if task == state.changed[0] else first_place
        if not _insert(times, priority, length, task, others_place if near == _SWAPPED else near):
            return -1
        rank, length = times.rank[task], length + 1
    return length


@kernel
def ordering_kernel(
    rules: MoveRules,
    times: TimeRules,
    cooling: Cooling,
    state: AnnealState,
    priority: PriorityList,
    count: int,
    best: Ints,
    halt: Ints,
) -> None:
    """Leaves in the rows of `best` the member and the end of each task, in the best plan that was in time."""
    seed(cooling.key)
    best_value, late, penalty = -1, 0, 2 * cooling.time_price
    for stage in range(_STAGES if cooling.moves else 0):
        temperature = cooling.hot * (cooling.cold / cooling.hot) ** (stage / (_STAGES - 1))
        in_time = 0
        for _ in range(cooling.moves // _STAGES):
            if halt[0]:
                return
            in_time += late == 0
            worth = state.totals[VALUE] - _WORK_CHARGE * cooling.time_price * state.totals[WORK]
            excess = state.totals[EXCESS]
            near = _choose(rules, state, priority, count)
            gain = state.totals[VALUE] - _WORK_CHARGE * cooling.time_price * state.totals[WORK] - worth
            bearable = late + (gain - temperature * log(1 - random())) / penalty
            if near == _NO_MOVE or bearable < 0 or state.totals[EXCESS] > excess:
                undo(rules, state)
                continue
            length = _build_trial(times, state, priority, count, near)
            now_late = _lateness(rules, times, state, priority, length, bearable)
            if length < 0 or now_late > bearable:
                for at in range(state.totals[CHANGES] - 1, -1, -1):
                    priority.placed[state.changed[at]] = -1 if state.previous[at] == OUT else 0
                undo(rules, state)
                continue
            state.totals[CHANGES], count, late = 0, length, now_late
            _keep(rules, state, priority, count)
            if not late and not state.totals[EXCESS] and state.totals[VALUE] > best_value:
                best_value = state.totals[VALUE]
                copy(state.member, best[0], len(state.member))
                copy(priority.end, best[1], len(state.member))
        penalty *= 1.08 if in_time < _IN_TIME * cooling.moves / _STAGES else 0.93
        penalty = max(0.1 * cooling.time_price, min(50 * cooling.time_price, penalty))


@inlined
def _keep(rules: MoveRules, state: AnnealState, priority: PriorityList, count: int) -> None:
    """Makes the trial the list, sorted by time, so that neighbours in the list are neighbours in the schedule."""
    for at in range(count):
        task, place = priority.trial[at], at
        middle = 2 * priority.end[task] - rules.duration[task, state.member[task]]
        while place:
            other = priority.tasks[place - 1]
            if 2 * priority.end[other] - rules.duration[other, state.member[other]] <= middle:
                break
            priority.tasks[place] = other
            place -= 1
        priority.tasks[place] = task
        priority.placed[task] = 0


def times_of(problem: IndexedProblem) -> TimeRules:
    breaks = [[moment for span in calendar.breaks for moment in span] for calendar in problem.calendars]
    lists = flatten(problem.after), flatten(problem.before), flatten(breaks)
    return TimeRules(problem.deadline, problem.release, *lists, ints(problem.place))


def job(
    problem: IndexedProblem, rules: MoveRules, times: TimeRules, cooling: Cooling, start: Plan, best: Ints, halt: Ints
) -> None:
    """Anneals from a valid plan."""
    state = state_of(problem, allocation_of(start))
    tasks, trial, end = (np.zeros(problem.tasks + 1, dtype=np.int64) for _ in range(3))
    tasks[: len(start)] = problem.by_time(start)
    priority = PriorityList(tasks, trial, end, np.zeros_like(state.load), np.where(state.member == OUT, -1, 0))
    ordering_kernel(rules, times, cooling, state, priority, len(start), best, halt)


def load() -> None:
    """Calls the kernel with nothing to do, which compiles it or reads it from the cache."""
    problem = IndexedProblem.of(Instance(deadline=0, members=(), tasks=()))
    rules, cooling = rules_of(problem, problem.required, []), Cooling(1.0, 1.0, 1.0, 0, 0)
    job(problem, rules, times_of(problem), cooling, {}, np.zeros((2, 0), dtype=np.int64), ints([]))
