"""The hours, activities and days off that a team keeps in its tracker."""

from dataclasses import replace
from datetime import UTC, date, datetime

from connectors.backlog import Board, MemberCapacity, TeamCapacity
from connectors.traits import Traits
from tests.sprintbot.boards import DRAFT, A, B, C, backlog, capacities, finished, issue, planned, said, sprint

CLOSED, RUNNING = sprint(2), sprint(1)
MONDAY, TUESDAY = date(2027, 1, 4), date(2027, 1, 5)


def hours(person, *days_off, **activities):
    return MemberCapacity(person, {"" if name == "any" else name: own for name, own in activities.items()}, days_off)


def board(*members, issues=(), unit="hours", days_off=(), earlier=None, **details):
    """A, B and C each finished 10 in the last sprint."""
    past = [finished(f"OLD-{n}", 10, person, CLOSED) for n, person in enumerate((A, B, C))]
    entered = {DRAFT.id: TeamCapacity(members, days_off)} | (earlier or {})
    work = issues or [issue("NEW-1", 2)]
    return backlog([*work, *past], (CLOSED, RUNNING, DRAFT), unit=unit, capacities=entered, **details)


def test_hours_less_days_off_are_the_capacity_and_whoever_has_none_gets_no_work():
    friday = (date(2027, 1, 15),) * 2
    plan = planned(board(hours(A, (MONDAY, TUESDAY), any=6), hours(B, any=3), hours(C, any=0), days_off=(friday,)))
    assert capacities(plan) == {"A": 6 * 7, "B": 3 * 9}
    assert "No new work for Member C" in said(plan, "assumed_team")


def test_where_most_have_entered_nothing_yet_they_stay_on_the_team():
    assert capacities(planned(board(hours(A, any=6)))) == {"A": 60, "B": 10, "C": 10}


def test_settings_outrank_what_is_entered():
    entered = board(hours(A, Testing=6), hours(B, any=6), hours(C, any=6), working_days=(0, 1, 2, 3))
    assert [day.weekday() for day in planned(entered).sprint.days] == [0, 1, 2, 3] * 2
    plan = planned(entered, [{"capacity": 7, "does": ["iOS"]}, {}], working_days=["mon", "tue"])
    assert (capacities(plan), plan.members[0].does) == ({"A": 7, "B": 6 * 4}, ("iOS",))


def test_on_a_board_in_points_the_hours_divide_the_velocity():
    now = hours(A, any=6), hours(B, any=6), hours(C, any=3)
    assert capacities(planned(board(*now, unit="points"))) == {"A": 12, "B": 12, "C": 6}
    earlier = {CLOSED.id: TeamCapacity(tuple(hours(person, any=6) for person in (A, B, C)))}
    plan = planned(board(*now, unit="points", earlier=earlier))
    assert capacities(plan) == {"A": 10, "B": 10, "C": 5}
    assert "scaled to 83%" in said(plan, "entered_capacity")


def test_the_running_sprint_s_hours_stand_in_and_days_off_count_without_hours():
    earlier = {RUNNING.id: TeamCapacity((hours(A, any=4), hours(B, any=2)))}
    plan = planned(board(hours(A, (MONDAY, MONDAY)), earlier=earlier))
    assert capacities(plan) == {"A": 36, "B": 20}
    assert RUNNING.name in said(plan, "entered_capacity")


def test_work_of_an_activity_goes_to_whoever_has_hours_for_it():
    work = [issue(f"T-{n}", 8, activity="Testing") for n in range(3)] + [issue(f"D-{n}", 8) for n in range(3)]
    plan = planned(board(hours(A, Development=2), hours(B, Testing=2), issues=work))
    assert plan.holders() == {"T-0": "B", "T-1": "B", "D-0": "A", "D-1": "A"}
    assert [member.does for member in plan.members] == [("Development",), ("Testing",)]


def test_a_tester_takes_any_work_where_none_is_marked_as_testing():
    plan = planned(board(hours(A, Development=1), hours(B, Testing=1), issues=[issue("D-1", 8), issue("D-2", 8)]))
    assert set(plan.holders().values()) == {"A", "B"}


def test_on_a_new_board_the_team_is_the_tracker_s_list():
    assert capacities(planned(backlog([issue("NEW-1", 2)], members=(A, B)))).keys() == {"A", "B"}


def test_where_dates_start_a_sprint_a_new_one_does_not_begin_today():
    late, monday = backlog([issue("NEW-1", 2)], [CLOSED]), datetime(2027, 1, 4, 8, tzinfo=UTC)
    by_date = replace(late, board=Board("1", "Sample", traits=Traits(starts_by_date=True)))
    assert [planned(one, now=monday).sprint.start for one in (late, by_date)] == [MONDAY, TUESDAY]
