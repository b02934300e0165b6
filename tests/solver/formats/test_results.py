import pytest
from hypothesis import given

from solver import solve
from solver.formats import FormatError, dump_result, parse_instance, parse_schedule
from tests.solver.formats.samples import CLASSIC
from tests.solver.strategies import instances


def test_the_classic_result_has_the_value_and_a_list_for_each_member():
    instance = parse_instance(CLASSIC)
    assert dump_result(solve(instance, algorithm="greedy"), instance, "classic") == "30\n[[1, 0, 4], [2, 4, 5]]\n[]\n"


@given(instances())
def test_a_result_survives_a_round_trip_in_both_formats(instance):
    result = solve(instance, algorithm="greedy")
    for form in ("json", "classic"):
        assert set(parse_schedule(dump_result(result, instance, form), instance)) == set(result.schedule)


def test_tasks_and_members_that_are_gone_are_passed_over():
    schedule = parse_schedule("9\n[[4, 0, 1], [0, 0, 1], [2, 1, 5]]\n[]\n[[1, 0, 1]]", parse_instance(CLASSIC))
    assert [(entry.task, entry.member, entry.end) for entry in schedule] == [("2", "1", 6)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("9\n[]\n[[1, 0]]", "line 3: a member's tasks"),
        ("9\n" + "[" * 10_000, "line 2: a member's tasks"),
        (CLASSIC, "line 2: a member's tasks"),
        ("{}", "schedule: missing"),
        ('{"schedule": [{"task": "1", "member": "1", "start": -1, "end": 1}]}', r"schedule\[0\].start: must be"),
    ],
    ids=lambda text: text[:12],
)
def test_a_faulty_result_names_its_place(text, message):
    with pytest.raises(FormatError, match=message):
        parse_schedule(text, parse_instance(CLASSIC))
