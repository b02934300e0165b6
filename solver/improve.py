"""The method of `auto` and `exact`: a greedy plan, ever tighter bounds, and a proof."""

from solver import greedy
from solver.bounds.linear import relax
from solver.bounds.loads import bound_by_loads
from solver.bounds.proof import Proof
from solver.presolve import without_dominated
from solver.problem import Plan, Problem
from solver.search import Run, Search


def maximise(problem: Problem, warm: Plan, run: Run) -> Search:
    """The best plan that holds all required tasks. The result is in terms of a smaller form of the problem."""
    search = Search(without_dominated(problem, warm), run)
    warm = search.problem.adopt(warm, problem)
    greedy.start(search, warm)
    if search.over or (linear := relax(search)) is None:
        return search
    greedy.realise(search, linear.rounded(), 0.01)
    if search.over:
        return search
    loads = bound_by_loads(search, linear, run.budget(0.3 * run.effort))
    Proof(search, loads, warm).advance(run.budget(3 * run.effort))
    return search
