"""The compiled searches, on their own."""

import numba
import pytest
from hypothesis import given, settings

from solver.anneal import compiler
from solver.anneal.core import anneal_core
from solver.anneal.evolve import evolve
from solver.bounds.linear_bound import bound_by_relaxation
from solver.construct import greedy
from solver.model.arrays import indices
from solver.model.names import to_schedule
from solver.model.presolve import without_impossible
from solver.model.problem import IndexedProblem
from solver.search.budget import SolverRun
from solver.search.state import Search
from solver.validate import violations
from tests.solver.samples import unrelated
from tests.solver.strategies import instances


def run_ordering(search, seconds):
    if search.plan:
        evolve(search, search.plan, seconds)


def run_packing(search, seconds):
    if linear := bound_by_relaxation(search):
        anneal_core(search, linear, seconds)


def annealed(instance, anneal, seconds):
    problem = without_impossible(IndexedProblem.of(instance))
    search = Search(problem.requiring(indices(problem.required)), SolverRun())
    greedy.offer_first_plan(search, {})
    first = search.value
    if not search.over:
        anneal(search, seconds)
    assert violations(instance, to_schedule(instance, search.problem, search.plan or {})) == []
    return first, search


@pytest.mark.parametrize("anneal", [run_ordering, run_packing])
@settings(max_examples=60, derandomize=True, deadline=None)
@given(instances())
def test_plans_are_valid_on_the_wider_model(anneal, instance):
    first, search = annealed(instance, anneal, 0.01)
    assert first <= search.value <= search.bound


@pytest.mark.parametrize(("anneal", "linked"), [(run_ordering, 0.9), (run_packing, 0.1)])
def test_it_beats_greedy_and_repeats_itself(anneal, linked):
    instance = unrelated(2, 5, 120, linked=linked)
    first, search = annealed(instance, anneal, 0.1)
    assert search.value > first
    assert annealed(instance, anneal, 0.1)[1].plan == search.plan


def test_with_nowhere_to_cache_it_says_so_once_and_compiles(monkeypatch):
    monkeypatch.setattr(numba.core.caching.CacheImpl, "_locator_classes", [])
    double, said = compiler.kernel(lambda number: 2 * number), []
    for _ in range(2):
        assert compiler.ready(double, lambda: double(1), SolverRun(say=said.append))
    assert [line.split()[0] for line in said] == ["Compiling"]
    assert double(4) == 8
