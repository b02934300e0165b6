"""`auto` and `exact`: all mandatory work and the greatest value, or else as much of that work as fits."""

from dataclasses import replace

import numpy as np

from solver.construct.insertion import salvage
from solver.model.presolve import without_impossible
from solver.model.problem import Ints, Plan, Problem, numbers
from solver.pipeline import maximise
from solver.search.state import Run, Search


def best_plan(whole: Problem, warm: Plan, run: Run) -> Search:
    """A search that ended with a plan. Its problem is a smaller form of `whole`, which marks the mandatory tasks."""
    problem = without_impossible(whole)
    warm = problem.adopt(warm, whole)
    all_possible = problem.required.sum() == whole.required.sum()
    if all_possible:
        search = maximise(problem.requiring(numbers(problem.required)), warm, run)
        if search.plan is not None:
            return search
    duty = _duties(whole)[problem.listed]
    most = _most_duty(problem, duty, warm, run)
    if duty[list(warm)].sum() < duty[list(most)].sum():
        warm = most
    if problem.is_complete(warm):
        return maximise(problem.requiring(numbers(problem.required)), warm, run)
    return maximise(replace(problem.requiring([]), duty=duty, least_duty=int(duty[list(warm)].sum())), warm, run)


def _duties(problem: Problem) -> Ints:
    """Mandatory tasks count by value. Those of value 0 count too, though all together less than one unit of value."""
    worthless = problem.required & (problem.best_value == 0)
    return np.where(worthless, 1, problem.best_value * problem.required * (worthless.sum() + 1))


def _most_duty(problem: Problem, duty: Ints, warm: Plan, run: Run) -> Plan:
    by_duty = replace(problem.requiring([]), value=np.repeat(duty[:, None], problem.members, axis=1))
    by_duty = by_duty.only(sorted(problem.needs(numbers(problem.required))))
    search = maximise(by_duty, salvage(by_duty, by_duty.adopt(warm, problem)), run)
    return problem.adopt(search.plan or {}, search.problem)
