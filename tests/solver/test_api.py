"""What `solve` and `fit` promise besides the value."""

import json
import signal
import subprocess
import sys

import pytest

from solver import Assignment, Instance, Limit, fit, solve
from solver.generate import board
from solver.search.stop import Stop
from solver.validate import violations
from tests.solver.samples import chosen, task, team, unrelated


def loads(instance, schedule):
    return [sum(e.end - e.start for e in schedule if e.member == member.name) for member in instance.members]


def test_the_document_holds_neither_trace_nor_stop_reason():
    result = solve(team(5, task("T", 3, 2)))
    assert (result.trace[-1].value, result.trace[-1].bound) == (3, 3)
    assert list(json.loads(result.model_dump_json())) == ["status", "value", "bound", "seconds", "schedule"]


def test_nothing_to_plan_is_a_result():
    result = solve(Instance(deadline=5, members=[], tasks=[task("T", 1)]), even_load=True)
    assert (result.status, result.value, result.schedule) == ("optimal", 0, ())


@pytest.mark.parametrize("options", [{"algorithm": "best"}, {"time_limit": -1}, {"effort": 0}])
def test_a_bad_option_is_named(options):
    with pytest.raises(ValueError, match=next(iter(options))):
        solve(team(5, task("T", 3, 2)), **options)


def test_a_warm_start_is_kept_among_equals():
    warm = (Assignment(task="second", member="B", start=1, end=5),)
    limit = Limit(name="one", amounts={"first": 1, "second": 1}, most=1)
    instance = team(5, task("first", 3, 4, 4), task("second", 3, 4, 4), limits=[limit])
    assert chosen(solve(instance).schedule) == {"first"}
    assert solve(instance, warm_start=warm).schedule == warm


def test_the_usable_part_of_a_stale_warm_start_is_kept():
    rows = [("gone", "A", 0, 1), ("x", "B", 0, 9), ("y", "Z", 0, 1), ("z", "B", 0, 1)]
    warm = [Assignment(task=name, member=member, start=start, end=end) for name, member, start, end in rows]
    result = solve(team(9, task("x", 1, 2, 2), task("y", 1, 2, 2), task("z", 1, 2, None)), warm_start=warm)
    assert result.value == 3
    assert {entry.task: entry.member for entry in result.schedule}["x"] == "B"


def test_with_no_time_the_result_is_still_as_good_as_the_warm_start():
    instance = unrelated(1, 4, 30)
    best, hurried = solve(instance), solve(instance, time_limit=0)
    assert hurried.stopped == "time_limit"
    assert hurried.value < best.value <= hurried.bound
    assert solve(instance, time_limit=0, warm_start=best.schedule).value == best.value


def test_even_load_trades_tasks_until_loads_match():
    instance = team(20, *(task(f"T{j}", size, size, size) for j, size in enumerate([5, 5, 4, 3, 3])))
    assert loads(instance, solve(instance, even_load=True).schedule) == [10, 10]


def test_even_load_is_a_share_of_each_members_time():
    instance = team(20, *(task(f"T{j}", 1, 2, 2) for j in range(6)), breaks={"B": [(10, 20)]})
    assert loads(instance, solve(instance, even_load=True).schedule) == [8, 4]


def test_even_load_gives_up_no_value():
    instance = team(20, task("x", (2, 1), 5, 5), task("y", (2, 1), 5, 5))
    assert loads(instance, solve(instance, even_load=True).schedule) == [10, 0]


def test_mandatory_tasks_come_first_and_the_rest_as_listed():
    instance = team(20, task("a", 1, 2), task("b", 9, 5), task("c", 1, 3, mandatory=True), task("d", 5, 1))
    assert [entry.task for entry in solve(instance).schedule] == ["c", "a", "b", "d"]


def test_fit_extends_its_hint_and_leaves_optional_work_out():
    hint = [Assignment(task="x", member="B", start=2, end=5)]
    tasks = task("x", 1, 3, 3), task("y", 1, 3, 3, mandatory=True, after=["x"]), task("z", 9, 1, 1)
    schedule = fit(team(9, *tasks), hint=hint)
    assert chosen(schedule) == {"x", "y"}
    assert hint[0] in schedule


def test_fit_finds_a_packing_that_longest_first_misses():
    sizes = [4, 4, 3, 3, 3, 3]
    instance = team(10, *(task(f"T{j}", 0, size, size, mandatory=True) for j, size in enumerate(sizes)))
    assert loads(instance, fit(instance)) == [10, 10]


def test_the_plan_does_not_depend_on_the_clock(monkeypatch):
    instance = unrelated(3, 8, 90)
    first = solve(instance, effort=0.05, seed=4)
    monkeypatch.setattr(Stop, "seconds", property(lambda _: 1e6))
    assert first.status == "feasible"
    assert solve(instance, effort=0.05, seed=4).schedule == first.schedule


def test_ctrl_c_returns_the_best_plan_so_far(monkeypatch, request):
    # A shell starts background jobs with the signal ignored.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, inherited))
    ask, calls = Stop.__call__, iter(range(10**9))

    def press_at_the_200th_check(stop):
        if next(calls) == 200:
            signal.raise_signal(signal.SIGINT)
        return ask(stop)

    monkeypatch.setattr(Stop, "__call__", press_at_the_200th_check)
    instance = unrelated(3, 8, 90)
    result = solve(instance, algorithm="exact")
    assert (result.stopped, result.status) == ("interrupt", "feasible")
    assert violations(instance, result.schedule) == []
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_importing_loads_no_solver_and_a_board_needs_no_compiler():
    code = """
import sys, solver
assert not {"numba", "highspy"} & set(sys.modules)
assert solver.solve(solver.Instance.model_validate_json(sys.stdin.read())).status == "optimal"
assert "numba" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", code], input=board(seed=1).model_dump_json(), text=True, check=True)
