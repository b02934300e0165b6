"""Mandatory tasks first: one 0/1 knapsack for each member in turn, after Cohen, Katzir and Raz."""

import math

import numpy as np

from solver.model.problem import CANNOT
from solver.published.roster import Roster
from solver.search.stop import Stop

_MOST_CELLS = 20_000_000
"""A table that would be larger counts time in a coarser unit."""


def place(roster: Roster, stop: Stop) -> None:
    """Places the mandatory tasks and all that they need. It can leave some out even where all would fit."""
    problem = roster.problem
    needed = problem.needed()
    holder: dict[int, int] = {}
    for member, room in enumerate(problem.capacity.tolist()):
        tasks = [j for j in sorted(needed - holder.keys()) if CANNOT < problem.durations[j][member] <= room]
        weights = [problem.durations[j][member] for j in tasks]
        taken = set() if stop() else knapsack(weights, [roster.worth(j, member) for j in tasks], room)
        holder |= {tasks[item]: member for item in _topped_up(taken, weights, room)}
    in_order = (task for task in problem.order if task in holder)
    roster.append_each(in_order, lambda task: [holder[task]], barred=needed - holder.keys())


def knapsack(weights: list[int], profits: list[int], room: int) -> set[int]:
    """The places of the most profitable items that fit together, by dynamic programming."""
    if sum(weights) <= room:
        return set(range(len(weights)))
    unit = max(math.gcd(*weights), math.ceil(room * max(len(weights), 20) / _MOST_CELLS))
    # Weights are rounded up and the room down, so that whatever fits in the coarser unit really fits.
    weights, room = [(weight + unit - 1) // unit for weight in weights], room // unit
    best = np.zeros(room + 1, dtype=np.int64)
    gains = np.zeros((len(weights), room + 1), dtype=np.bool_)
    for item, (weight, profit) in enumerate(zip(weights, profits, strict=True)):
        if weight <= room:
            with_item = best[: room + 1 - weight] + profit
            gains[item, weight:] = with_item > best[weight:]
            np.maximum(best[weight:], with_item, out=best[weight:])
    taken = set()
    for item in reversed(range(len(weights))):
        if gains[item, room]:
            taken.add(item)
            room -= weights[item]
    return taken


def _topped_up(taken: set[int], weights: list[int], room: int) -> set[int]:
    """A task of value 0 is nothing to the knapsack, but it is mandatory all the same."""
    room -= sum(weights[item] for item in taken)
    for item, weight in enumerate(weights):
        if item not in taken and weight <= room:
            taken.add(item)
            room -= weight
    return taken
