"""`g`, accelerated probabilistic search: a worse neighbour is accepted while its loss passes a rising threshold."""

from random import Random

from solver.published.best_seen import BestSeen
from solver.published.roster import Roster
from solver.published.walk import walk

GAMMA = 0.03
"""The share of the present value that one move may lose at first. The benchmark's `gamma` section chose it."""
THRESHOLDS = 1000


def improve(roster: Roster, best_seen: BestSeen, random: Random, gamma: float = GAMMA) -> None:
    def accepts(loss: int, threshold: float) -> bool:
        return closeness(loss, roster.value, gamma) > threshold

    walk(roster, best_seen, random, (step / THRESHOLDS for step in range(THRESHOLDS)), accepts)


def closeness(loss: int, value: int, gamma: float) -> float:
    """1 for a neighbour that is no worse, falling to 0 for one that loses the share `gamma` of the value."""
    return min(1.0, max(0.0, 1 - loss / (gamma * value)))
