"""`descent`: deterministic local search, which takes the first neighbour that is better."""

from itertools import cycle

from solver.published.best_seen import BestSeen
from solver.published.neighbourhood import Move, Neighbourhood
from solver.published.roster import Roster

MOST_IMPROVEMENTS = 100


def improve(roster: Roster, best_seen: BestSeen) -> None:
    neighbourhood = Neighbourhood(roster)
    # A move keeps every queue's length, so the ring is one of places.
    ring = [(queue, position) for queue in roster.queues for position in range(len(queue))]
    improvements = fruitless = 0
    for queue, position in cycle(ring):
        if fruitless == len(ring) or improvements == MOST_IMPROVEMENTS or best_seen.stop():
            return
        fruitless += 1
        if move := _first_better(neighbourhood, queue[position]):
            neighbourhood.make(move)
            best_seen.note(roster)
            improvements, fruitless = improvements + 1, 0


def _first_better(neighbourhood: Neighbourhood, task: int) -> Move | None:
    if not neighbourhood.can_leave(task):
        return None
    moves = (way(task) for way in neighbourhood.ways)
    return next((move for move in moves if move and move.gain > 0), None)
