"""The kernel that anneals who does what, without start times, by ejection chains."""

from math import log
from random import random, seed
from typing import NamedTuple

import numpy as np

from solver.anneal.compiler import inlined, kernel
from solver.anneal.lists import FlatLists, below, copy, flatten, pick
from solver.anneal.state import CHANGES, EXCESS, OUT, VALUE, AnnealState, MoveRules, move, rules_of, state_of, undo
from solver.model.arrays import Floats, Ints, ints
from solver.model.instance import Instance
from solver.model.plan import Allocation
from solver.model.problem import IndexedProblem

_STAGES = 400
_CHAIN = 4
"""The most tasks that one ejection chain moves."""
_SOFTEST = 0.1
"""The firmness of the capacities at the start. It rises to 1."""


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
    """Leaves in `best` the most valuable allocation that overloads nobody, or else the last one."""
    seed(key)
    best_value = -1
    for stage in range(_STAGES if moves else 0):
        done = stage / (_STAGES - 1)
        temperature = core.hot * (core.cold / core.hot) ** done
        firmness = min(1.0, _SOFTEST ** (1 - done / 0.9))
        for who in range(len(penalty)):
            if state.load[who] > core.capacity[who]:
                penalty[who] *= 1.05 if done < 0.9 else 1.3
            else:
                penalty[who] = max(0.2, penalty[who] * 0.98)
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
    """Calls the kernel with nothing to do, which compiles it or reads it from the cache."""
    problem, none = IndexedProblem.of(Instance(deadline=0, members=(), tasks=())), ints([])
    core = CoreProblem(none, flatten([]), flatten([]), none, np.zeros(0), 1.0, 1.0)
    job(problem, rules_of(problem, problem.required, []), core, {}, none, 0, 0, none)
