"""Rank-order first fit, which is how a sprint is filled by hand."""

import time

from benchmarks.solver.peers.answer import PeerAnswer
from solver.model.arrays import indices
from solver.model.problem import IndexedProblem
from solver.published.roster import Roster


def solve(problem: IndexedProblem) -> PeerAnswer:
    """Mandatory tasks and then the rest, as listed and each with its blockers, go to the first member with room."""
    began = time.perf_counter()
    roster = Roster(problem)
    tasks = [*indices(problem.required), *range(problem.tasks)]
    roster.append_each(tasks, lambda _: range(problem.members), barred=set())
    return PeerAnswer(roster.plan, time.perf_counter() - began)
