"""Values and bounds, against brute force and published results."""

import json

import pytest
from hypothesis import given, settings

from solver import Instance, fit, solve
from solver.validate import missing, violations
from tests.shared import shared_files, shared_path
from tests.solver.brute_force import best_by_choice, brute_force
from tests.solver.samples import chosen, task, team, unrelated
from tests.solver.strategies import instances

seeded = settings(max_examples=150, derandomize=True, deadline=None)


@pytest.mark.parametrize("options", [{"even_load": True}, {"algorithm": "exact"}], ids=["auto", "exact"])
@seeded
@given(instances())
def test_small_instances_equal_brute_force(options, instance):
    result, best = solve(instance, **options), brute_force(instance)
    assert violations(instance, result.schedule) == []
    assert result.bound >= result.value
    assert result.status == ("incomplete" if best is None else "optimal")
    assert best in (None, result.value)


@seeded
@given(instances(max_tasks=6))
def test_mandatory_work_counts_first_and_value_second(instance):
    tasks = [t.model_copy(update={"mandatory": j % 3 > 0, "value": 7 * j % 4}) for j, t in enumerate(instance.tasks)]
    instance = instance.model_copy(update={"tasks": tuple(tasks)})

    def merit(names, value):
        done = [t.value for t in tasks if t.mandatory and t.name in names]
        return sum(done), done.count(0), value

    result = solve(instance)
    best = max(merit(names, value) for names, value in best_by_choice(instance).items())
    assert merit(chosen(result.schedule), result.value) == best


@seeded
@given(instances())
def test_fit_finds_a_schedule_exactly_where_there_is_one(instance):
    schedule = fit(instance)
    assert (schedule is None) == (brute_force(instance) is None)
    assert schedule is None or violations(instance, schedule) == missing(instance, schedule) == []


@pytest.mark.parametrize("seed", range(12))
def test_exact_equals_brute_force_where_order_binds(seed):
    instance = unrelated(seed, 3, 8, deadline=60, linked=0.9)
    result = solve(instance, algorithm="exact")
    assert (result.status, result.value) == ("optimal", brute_force(instance))


def test_mandatory_work_can_fail_on_order_alone():
    """B has time for both followers, but only from 5 on."""
    followers = [task(name, value, None, 3, after=["first"], mandatory=True) for name, value in (("x", 1), ("y", 2))]
    result = solve(team(10, task("first", 1, 5, None), *followers), algorithm="exact")
    assert (result.status, chosen(result.schedule)) == ("incomplete", {"first", "y"})


@pytest.mark.parametrize("path", shared_files("bench/*-[0-9].json"))
def test_benchmark_instances_get_a_valid_schedule_and_bound(path):
    instance = Instance.model_validate_json(path.read_text())
    known = json.loads(shared_path("bench/reference.json").read_text())[path.stem]
    result = solve(instance, effort=0.1)
    assert violations(instance, result.schedule) == missing(instance, result.schedule) == []
    assert 0.9 * (known["cpsat"]["value"] or known["bound"]) <= result.value <= known["bound"]
    assert result.bound >= max(result.value, known["cpsat"]["value"] or 0)


@pytest.mark.parametrize("path", shared_files("bench/board-*.json"))
def test_benchmark_boards_are_proved(path):
    known = json.loads(shared_path("bench/reference.json").read_text())[path.stem]
    result = solve(Instance.model_validate_json(path.read_text()))
    assert result.status == "optimal"
    assert known["cpsat"]["value"] <= result.value <= known["bound"]


@pytest.mark.parametrize("path", shared_files("bench/gap/*.json"))
def test_assignment_problems_reach_their_published_optimum(path):
    optimum = json.loads(shared_path("bench/gap-optima.json").read_text())[path.stem]
    result = solve(Instance.model_validate_json(path.read_text()))
    assert (result.status, result.value) == ("optimal", optimum)
