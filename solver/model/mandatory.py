"""Forms of a problem for the case that not all mandatory work fits."""

from dataclasses import replace

import numpy as np

from solver.model.arrays import Ints
from solver.model.problem import IndexedProblem


def mandatory_scores(problem: IndexedProblem) -> Ints:
    """Mandatory tasks count by value. Those of value 0 count too, though all together less than one unit of value."""
    worthless = problem.required & (problem.best_value == 0)
    unit_of_value = worthless.sum() + 1
    scores: Ints = np.where(problem.required, problem.best_value * unit_of_value, 0)
    scores[worthless] = 1
    return scores


def valued_by_score(problem: IndexedProblem, scores: Ints) -> IndexedProblem:
    """Only the mandatory tasks and what they need, each optional and worth its score."""
    value = np.repeat(scores[:, None], problem.members, axis=1)
    return replace(problem.requiring([]), value=value).only(sorted(problem.needed()))


def with_least_score(problem: IndexedProblem, scores: Ints, least: int) -> IndexedProblem:
    """No single task is required, but the scores of the chosen ones must reach `least`."""
    return replace(problem.requiring([]), mandatory_score=scores, least_mandatory_score=least)
