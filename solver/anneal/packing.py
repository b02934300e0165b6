"""Anneals who does what, without start times, among the choices that the linear prices make plausible."""

from functools import partial
from math import log
from random import random, seed
from typing import NamedTuple

import numpy as np

from solver.anneal.compiler import inlined, kernel, ready, run_all
from solver.anneal.state import (
    CHANGES,
    EXCESS,
    OUT,
    VALUE,
    AnnealState,
    FlatLists,
    MoveRules,
    below,
    copy,
    flatten,
    move,
    pick,
    rules_of,
    state_of,
    undo,
)
from solver.bounds.linear_bound import LinearBound
from solver.construct.greedy import schedule_allocation
from solver.construct.job_shop import Allocation
from solver.model.instance import Instance
from solver.model.problem import CANNOT, Floats, IndexedProblem, Ints, indices, ints
from solver.search.state import SECOND, Search

_MOVES_PER_SECOND = 3_000_000
_STAGES = 400
_CHAIN = 4
_SOFTEST = 0.1


class CoreProblem(NamedTuple):
    tasks: Ints
    """The tasks with more than one plausible place."""
    places: FlatLists
    """By task: its plausible members, and `OUT` if that is plausible."""
    candidates: FlatLists
    """By member: the tasks among `tasks` that are plausible for them."""
    capacity: Ints
    time_price: Floats
    """What a tick of each member's time is worth."""
    hot: float
    cold: float


@inlined
def _strain(core: CoreProblem, penalty: Floats, firmness: float, member: int, load: int) -> float:
    """The cost of a load. While `firmness` is low, time is bought and sold at nearly its price, so loads can drift."""
    over = load - core.capacity[member]
    return float(core.time_price[member] * over * (1 + firmness * penalty[member] if over > 0 else 1 - firmness))


@inlined
def _chain(
    rules: MoveRules,
    core: CoreProblem,
    state: AnnealState,
    penalty: Floats,
    firmness: float,
    strain: Floats,
    need: float,
) -> bool:
    """Moves a task, and then others to make room or fill the room left, until the whole gains `need`."""
    task = core.tasks[below(len(core.tasks))]
    place, value, excess = pick(core.places, task), state.totals[VALUE], state.totals[EXCESS]
    for _ in range(_CHAIN):
        source = state.member[task]
        if place == source or not move(rules, state, task, place):
            return False
        gain = float(state.totals[VALUE] - value)
        seen = 0  # a bit for each member; two who share one only blur the search a little
        for at in range(state.totals[CHANGES]):
            for who in (state.previous[at], state.member[state.changed[at]]):
                if who != OUT and not seen >> (who & 63) & 1:
                    seen |= 1 << (who & 63)
                    gain += strain[who] - _strain(core, penalty, firmness, who, state.load[who])
        if state.totals[EXCESS] < excess or (gain >= need and state.totals[EXCESS] == excess):
            return True
        crowded = place != OUT and state.load[place] > core.capacity[place]
        who = place if crowded or source == OUT else source
        if core.candidates.starts[who] == core.candidates.starts[who + 1]:
            return False
        ejecting, moved = state.load[who] > core.capacity[who], task
        for _ in range(6):
            task = pick(core.candidates, who)
            if task != moved and (state.member[task] == who) == ejecting:
                break
        place = who
        if state.member[task] == who:
            for _ in range(4):
                if place == who:
                    place = pick(core.places, task)
    return False


@kernel
def packing_kernel(
    rules: MoveRules,
    core: CoreProblem,
    state: AnnealState,
    penalty: Floats,
    strain: Floats,
    best: Ints,
    moves: int,
    key: int,
    halt: Ints,
) -> None:
    """Leaves in `best` the most valuable choice that overloads nobody, or else the last one."""
    seed(key)
    best_value = -1
    for stage in range(_STAGES if moves else 0):
        done = stage / (_STAGES - 1)
        temperature, firmness = core.hot * (core.cold / core.hot) ** done, min(1.0, _SOFTEST ** (1 - done / 0.9))
        for who in range(len(penalty)):
            over = state.load[who] > core.capacity[who]
            penalty[who] = penalty[who] * (1.05 if done < 0.9 else 1.3) if over else max(0.2, penalty[who] * 0.98)
            strain[who] = _strain(core, penalty, firmness, who, state.load[who])
        for _ in range(moves // _STAGES):
            if halt[0]:
                break
            if not _chain(rules, core, state, penalty, firmness, strain, temperature * log(1 - random())):
                undo(rules, state)
                continue
            for at in range(state.totals[CHANGES]):
                for who in (state.previous[at], state.member[state.changed[at]]):
                    if who != OUT:
                        strain[who] = _strain(core, penalty, firmness, who, state.load[who])
            state.totals[CHANGES] = 0
            if state.totals[VALUE] > best_value and not state.totals[EXCESS]:
                overloaded = 0
                for who in range(len(penalty)):
                    overloaded += state.load[who] > core.capacity[who]
                if not overloaded:
                    best_value = state.totals[VALUE]
                    copy(state.member, best, len(best))
    if best_value < 0:
        copy(state.member, best, len(best))


def job(
    problem: IndexedProblem,
    rules: MoveRules,
    core: CoreProblem,
    start: Allocation,
    best: Ints,
    moves: int,
    key: int,
    halt: Ints,
) -> None:
    penalty, strain = np.ones(problem.members), np.zeros(problem.members)
    packing_kernel(rules, core, state_of(problem, start), penalty, strain, best, moves, key, halt)


def load() -> None:
    problem, none = IndexedProblem.of(Instance(deadline=0, members=(), tasks=())), ints([])
    core = CoreProblem(none, flatten([]), flatten([]), none, np.zeros(0), 1.0, 1.0)
    job(problem, rules_of(problem, problem.required, []), core, {}, none, 0, 0, none)


def _regrets(problem: IndexedProblem, linear: LinearBound) -> tuple[Floats, Floats]:
    """What the linear bound loses by giving each task to each member, and by leaving it out."""
    net = np.where(problem.duration == CANNOT, -np.inf, linear.net_profit[problem.kinds.of])
    gain = linear.prices.task_gain + net.max(axis=1)
    taking = np.where(problem.required, 0, np.maximum(-gain, 0))
    return net.max(axis=1)[:, None] - net + taking[:, None], np.maximum(gain, 0)


def _setting(search: Search, linear: LinearBound) -> tuple[MoveRules, CoreProblem, Allocation]:
    """What the kernel may choose from, and where it starts: at the linear solution, with the required tasks added."""
    problem = search.problem
    regret, leaving = _regrets(problem, linear)
    ranked = np.argsort(regret, axis=1, kind="stable")[:, :8]
    required = problem.required | problem.mask(j for j in search.plan or () if problem.mandatory_score[j])
    start = linear.rounded()
    start |= {j: int(ranked[j, 0]) for j in sorted(problem.needs([*start, *indices(required)])) if j not in start}
    # What the room of an average chosen task is worth sets the scale of everything.
    typical = float(
        max(linear.time_price @ problem.kinds.room / max(len(start), 1), 0.02 * problem.best_value.mean(), 1e-3)
    )
    reach = 0.8 * typical
    plausible = (np.take_along_axis(regret, ranked, axis=1) <= reach).sum(axis=1).tolist()
    options = [row[: max(1, count)] for row, count in zip(ranked.tolist(), plausible, strict=True)]
    places = [[*row, OUT] if leaving[j] <= reach and not required[j] else row for j, row in enumerate(options)]
    tasks = [j for j in range(problem.tasks) if len(places[j]) > 1 and (plausible[j] or j in start)]
    candidates: list[list[int]] = [[] for _ in range(problem.members)]
    for j in tasks:
        for i in options[j]:
            candidates[i].append(j)
    least_price = 0.1 * typical * max(len(start), 1) / max(problem.capacity.sum(), 1)
    time_price = np.maximum(linear.time_price * problem.kinds.room / np.maximum(problem.capacity, 1), least_price)
    core = CoreProblem(
        ints(tasks), flatten(places), flatten(candidates), problem.capacity, time_price, 0.045 * typical, 0.01 * typical
    )
    return rules_of(problem, required, options), core, start


def anneal_packing(search: Search, linear: LinearBound, seconds: float) -> None:
    """Offers the results of two runs that share `seconds` of work."""
    problem, run = search.problem, search.run
    rules, core, start = _setting(search, linear)
    if not len(core.tasks) or not ready(packing_kernel, load, run):
        return
    bests = [np.full(problem.tasks, OUT, dtype=np.int64) for _ in range(2)]
    one_run, moves, halt = partial(job, problem, rules, core, start), int(seconds * _MOVES_PER_SECOND / 2), ints([0])
    run_all([partial(one_run, best, moves, run.random.randrange(2**31), halt) for best in bests], halt, run)
    run.work += seconds * SECOND
    for best in bests:
        schedule_allocation(search, {j: int(best[j]) for j in indices(best != OUT)})
