"""`greedy`: each optional task goes to the first member on whom it ends in time."""

from itertools import takewhile

from solver.model.arrays import indices
from solver.published.roster import Roster
from solver.search.stop import Stop


def fill(roster: Roster, stop: Stop) -> None:
    problem = roster.problem
    left_out = set(indices(problem.required)) - roster.plan.keys()
    tasks = takewhile(lambda _: not stop(), problem.order)
    roster.append_each(tasks, lambda _: range(problem.members), barred=left_out)
