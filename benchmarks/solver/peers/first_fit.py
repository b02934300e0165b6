"""Rank-order first fit, which is how a sprint is filled by hand."""

import time

from benchmarks.solver.peers.answer import Answer
from solver.model.problem import Problem, numbers
from solver.published.roster import Roster


def solve(problem: Problem) -> Answer:
    """Mandatory tasks and then the rest, as listed and each with its blockers, go to the first member with room."""
    began = time.perf_counter()
    roster = Roster(problem)
    tasks = [*numbers(problem.required), *range(problem.tasks)]
    roster.append_each(tasks, lambda _: range(problem.members), barred=set())
    return Answer(roster.plan, time.perf_counter() - began)
