"""`auto` and `exact`: all mandatory work and the greatest value, or else as much of that work as fits."""

from dataclasses import replace

import numpy as np

from solver.construct.insertion import salvage
from solver.model.presolve import without_impossible
from solver.model.problem import IndexedProblem, Ints, Plan, indices
from solver.pipeline import maximise
from solver.search.state import Search, SolverRun


def best_plan(whole: IndexedProblem, warm: Plan, run: SolverRun) -> Search:
    """A search that ended with a plan. Its problem is a smaller form of `whole`, which marks the mandatory tasks."""
    problem = without_impossible(whole)
    warm = problem.adopt(warm, whole)
    all_possible = problem.required.sum() == whole.required.sum()
    if all_possible:
        search = maximise(problem.requiring(indices(problem.required)), warm, run)
        if search.plan is not None:
            return search
    mandatory_score = _duties(whole)[problem.listed]
    most = _most_duty(problem, mandatory_score, warm, run)
    if mandatory_score[list(warm)].sum() < mandatory_score[list(most)].sum():
        warm = most
    if problem.is_complete(warm):
        return maximise(problem.requiring(indices(problem.required)), warm, run)
    return maximise(
        replace(
            problem.requiring([]),
            mandatory_score=mandatory_score,
            least_mandatory_score=int(mandatory_score[list(warm)].sum()),
        ),
        warm,
        run,
    )


def _duties(problem: IndexedProblem) -> Ints:
    """Mandatory tasks count by value. Those of value 0 count too, though all together less than one unit of value."""
    worthless = problem.required & (problem.best_value == 0)
    return np.where(worthless, 1, problem.best_value * problem.required * (worthless.sum() + 1))


def _most_duty(problem: IndexedProblem, mandatory_score: Ints, warm: Plan, run: SolverRun) -> Plan:
    by_duty = replace(problem.requiring([]), value=np.repeat(mandatory_score[:, None], problem.members, axis=1))
    by_duty = by_duty.only(sorted(problem.needs(indices(problem.required))))
    search = maximise(by_duty, salvage(by_duty, by_duty.adopt(warm, problem)), run)
    return problem.adopt(search.plan or {}, search.problem)
