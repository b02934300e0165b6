"""What every algorithm promises, held against brute force."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver import ALGORITHMS, generate, solve
from solver.validate import missing, value_of, violations
from tests.solver.brute_force import brute_force
from tests.solver.strategies import instances

PUBLISHED = ("greedy", "descent", "annealing", "g")


@settings(max_examples=80)
@given(instances(max_tasks=7), st.integers(0, 9))
def test_every_algorithm_is_valid_and_lies_on_its_side_of_brute_force(instance, seed):
    best = brute_force(instance)
    for algorithm in ALGORITHMS:
        result = solve(instance, algorithm=algorithm, seed=seed)
        assert violations(instance, result.schedule) == [], algorithm
        assert result.value == value_of(instance, result.schedule), algorithm
        assert (result.status == "incomplete") == bool(missing(instance, result.schedule)), algorithm
        assert (result.bound is None) == (algorithm in PUBLISHED), algorithm
        if result.status != "incomplete":
            assert best is not None, algorithm
            assert result.value <= best, algorithm
        if best is not None and result.bound is not None:
            assert result.bound >= best, algorithm
        if algorithm == "exact":
            assert result.status == ("incomplete" if best is None else "optimal")
            assert best in (None, result.value)


@settings(max_examples=100)
@given(instances(max_tasks=20))
def test_the_searches_are_valid_beyond_brute_force_and_never_worse_than_their_start(instance):
    start = solve(instance, algorithm="greedy")
    for algorithm in ("descent", "annealing"):
        result = solve(instance, algorithm=algorithm)
        assert violations(instance, result.schedule) == []
        assert (result.status == "feasible", result.value) >= (start.status == "feasible", start.value)
        assert result.trace[-1].value == result.value


@pytest.mark.parametrize("algorithm", PUBLISHED)
@pytest.mark.parametrize("family", [generate.board, generate.chains, generate.gap])
def test_team_like_instances_get_a_valid_schedule(family, algorithm):
    instance = family(0)
    result = solve(instance, algorithm=algorithm)
    assert result.schedule
    assert violations(instance, result.schedule) == []


@pytest.mark.parametrize("algorithm", ["annealing", "g"])
def test_the_seed_decides_the_walk(algorithm):
    instance = generate.thesis(members=3, tasks=120, k_q=0.02)
    first, again, other = (solve(instance, algorithm=algorithm, seed=seed).schedule for seed in (1, 1, 2))
    assert first == again != other
