"""The algorithms of H. Halkina's thesis on planning a Scrum iteration (Kyiv Polytechnic Institute, 2018).

docs/instances.md states them, and how we read them where the text is silent or our model is wider.
"""

from collections.abc import Callable
from random import Random

from solver.model.instance import Instance
from solver.model.names import to_assignment
from solver.model.problem import IndexedProblem
from solver.model.result import Assignment, Step
from solver.published import annealing, descent, g, greedy, mandatory
from solver.published.best_seen import BestSeen
from solver.published.roster import Roster
from solver.search.stop import Stop

_IMPROVEMENTS: dict[str, Callable[[Roster, BestSeen, Random], None]] = {
    "greedy": lambda roster, best_seen, random: None,
    "descent": lambda roster, best_seen, random: descent.improve(roster, best_seen),
    "annealing": annealing.improve,
    "g": g.improve,
}


def run(name: str, instance: Instance, seed: int, stop: Stop) -> tuple[list[Assignment], list[Step]]:
    """The best schedule, and a step for the mandatory tasks, the greedy schedule and each better one after it."""
    roster, best_seen = Roster(IndexedProblem.of(instance)), BestSeen(stop)
    mandatory.place(roster, stop)
    best_seen.note(roster)
    greedy.fill(roster, stop)
    best_seen.note(roster)
    _IMPROVEMENTS[name](roster, best_seen, Random(seed))
    by_slot = sorted(best_seen.plan.items(), key=lambda item: item[1])
    schedule = [to_assignment(instance, task, slot) for task, slot in by_slot]
    return schedule, best_seen.trace
