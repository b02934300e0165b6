"""`annealing`: a worse neighbour is accepted by chance, and ever more rarely."""

import math
from collections.abc import Iterator
from random import Random

from solver.published.best_seen import BestSeen
from solver.published.roster import Roster
from solver.published.walk import walk

HOTTEST, COOLING, COLDEST = 1.0, 0.95, 0.00001


def improve(roster: Roster, best_seen: BestSeen, random: Random) -> None:
    def accepts(loss: int, temperature: float) -> bool:
        return random.random() < math.exp(-loss / temperature)

    walk(roster, best_seen, random, temperatures(), accepts)


def temperatures() -> Iterator[float]:
    temperature = HOTTEST
    while temperature > COLDEST:
        yield temperature
        temperature *= COOLING
