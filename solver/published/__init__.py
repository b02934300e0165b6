"""The algorithms of H. Halkina's thesis on planning a Scrum iteration (Kyiv Polytechnic Institute, 2018).

docs/instances.md states them, and how we read them where the text is silent or our model is wider.
"""

from collections.abc import Callable
from random import Random

from solver.model.instance import Instance
from solver.model.problem import Problem
from solver.model.result import Assignment, Step
from solver.published import annealing, descent, g, greedy, mandatory
from solver.published.best_seen import Record
from solver.published.roster import Roster
from solver.search.stop import Stop

_IMPROVEMENTS: dict[str, Callable[[Roster, Record, Random], None]] = {
    "greedy": lambda roster, record, random: None,
    "descent": lambda roster, record, random: descent.improve(roster, record),
    "annealing": annealing.improve,
    "g": g.improve,
}


def run(name: str, instance: Instance, seed: int, stop: Stop) -> tuple[list[Assignment], list[Step]]:
    """The best schedule, and a step for the mandatory tasks, the greedy schedule and each better one after it."""
    roster, record = Roster(Problem.of(instance)), Record(stop)
    mandatory.place(roster, stop)
    record.note(roster)
    greedy.fill(roster, stop)
    record.note(roster)
    _IMPROVEMENTS[name](roster, record, Random(seed))
    schedule = [
        Assignment(task=instance.tasks[task].name, member=instance.members[member].name, start=start, end=end)
        for task, (member, start, end) in sorted(record.best.items(), key=lambda item: item[1])
    ]
    return schedule, record.trace
