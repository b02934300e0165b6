"""The team, capacity from history, and carry-over."""

from dataclasses import replace
from datetime import UTC, datetime

from connectors.backlog import Person
from tests.sprintbot.boards import (
    DRAFT,
    A,
    B,
    C,
    backlog,
    capacities,
    chosen,
    finished,
    issue,
    planned,
    reasons,
    rooms,
    said,
    selected,
    sprint,
)

PAST = [sprint(4), sprint(3), sprint(2)]


def steady(who, size, sprints=PAST):
    return [finished(f"D-{who.id}-{one.id}", size, who, one) for one in sprints]


def test_team_and_capacity_come_from_recent_sprints_and_take_no_second_reserve(paper):
    paper.add(1)
    for ago, sizes in ((4, (8, 4)), (3, (10, 5)), (2, (12, 6))):
        for holder, size in enumerate(sizes, 1):
            paper.add(size, holder=holder, done_in=ago)
    paper.add(20, holder=3, done_in=4)
    plan = paper.plan(board="reserve = 0.2")
    assert {member.name: member.capacity for member in plan.members} == {"Member 1": 10, "Member 2": 5}
    assert "left: Member 3" in said(plan, "assumed_team") and "no reserve" in said(plan, "assumed_capacity")


def test_sprints_of_other_lengths_count_by_the_day_and_empty_ones_not_at_all():
    past = [sprint(5, days=4), sprint(4), sprint(3), sprint(2)]
    done = [finished("D-1", 5, A, past[0]), *steady(A, 10, past[2:])]
    assert capacities(planned(backlog([issue("T-1", 1), *done], past))) == {"A": 10}


def test_an_issue_that_sat_in_several_sprints_counts_once():
    dragged = finished("D-1", 9, A, PAST[2], past_sprints=("4", "3", "2"))
    later = finished("D-2", 30, A, PAST[2], day=20)
    assert capacities(planned(backlog([issue("T-1", 1), dragged, later, *steady(A, 5)], PAST))) == {"A": 8}


def test_a_joiner_is_not_judged_by_sprints_before_they_came():
    board = backlog([issue("T-1", 1), *steady(A, 10), *steady(B, 10, PAST[2:])], PAST)
    assert capacities(planned(board)) == {"A": 10, "B": 10}


def test_bots_and_deactivated_accounts_are_not_members():
    others = [*steady(Person("bot", "Sample bot", bot=True), 20), *steady(replace(B, active=False), 20)]
    assert capacities(planned(backlog([issue("T-1", 1), *steady(A, 6), *others], PAST))) == {"A": 6}


def test_work_that_nobody_held_is_the_whole_teams():
    unheld = [replace(one, assignee=None) for one in steady(C, 12)]
    assert capacities(planned(backlog([issue("T-1", 1), *unheld], PAST), [{}, {}])) == {"A": 6, "B": 6}


def test_part_time_that_history_shows_is_not_taken_twice():
    board = backlog([issue("T-1", 1), *steady(A, 10), *steady(B, 5), *steady(C, 10)], PAST)
    assert rooms(planned(board, [{}, {"share": 0.5}, {"share": 0.5}])) == [10, 5, 5]


def test_a_given_capacity_stands(paper):
    paper.add(1)
    paper.add(8, holder=1, started=True)
    plan = paper.plan("", "off = ['2027-01-04..2027-01-08']", board="capacity = 21\nreserve = 0.1")
    assert rooms(plan) == [14, 7]


def test_with_no_history_the_defaults_are_stated():
    plan = planned([issue("T-1", 3)])
    assert chosen(plan) == {"T-1"}
    assert "--team" in said(plan, "assumed_team") and "--capacity" in said(plan, "default_capacity")


def test_carry_over_takes_capacity_and_delays_what_it_blocks(paper):
    under_way = paper.add(8, holder=1, started=True)
    blocked = paper.add(2, after=[under_way], holder=2)
    plan = paper.plan(10, 10)
    assert (rooms(plan), chosen(plan), reasons(plan)) == ([6, 10], {blocked}, {})
    assert selected(plan, blocked).start == datetime(2027, 1, 8, 9, tzinfo=UTC)
    assert "4 points" in said(plan, "carry_over") and under_way in said(plan, "blocker_in_active_sprint")
    assert rooms(paper.plan(10, 10, board="carry_over = false")) == [10, 10]


def test_only_what_the_days_left_cannot_hold_carries_over():
    board = backlog([issue("R-1", 8, assignee=A, sprint="1"), issue("T-1", 1)], [sprint(1)])
    assert rooms(planned(board, [10], now=datetime(2026, 12, 22, tzinfo=UTC))) == [10]
    assert rooms(planned(board, [10], now=datetime(2026, 12, 30, tzinfo=UTC))) == [5]


def test_work_rolled_into_the_draft_is_counted_once():
    rolled = issue("R-1", 4, assignee=A, sprint="draft", past_sprints=("1",))
    board = backlog([rolled, issue("T-1", 6), issue("T-2", 1)], [replace(sprint(1), state="closed"), DRAFT])
    plan = planned(board, [10])
    assert (rooms(plan), chosen(plan), plan.carry_over[0].in_draft) == ([6], {"T-1"}, True)
    given = planned(board, [{}], capacity=10)
    assert (rooms(given), chosen(given), given.carry_over) == ([10], {"R-1", "T-1"}, ())


def test_abandoned_work_in_an_export_does_not_eat_the_whole_sprint():
    started = [issue(f"R-{n}", 8, assignee=A, progress="started") for n in range(9)]
    plan = planned(backlog([*started, issue("T-1", 8)], snapshot=True))
    assert (rooms(plan), chosen(plan)) == ([8], {"T-1"})


def test_a_draft_that_carry_over_alone_overloads_says_so():
    rolled = issue("R-1", 30, assignee=A, sprint="draft", past_sprints=("1",))
    plan = planned(backlog([rolled], [replace(sprint(1), state="closed"), DRAFT]), [10])
    assert "by 20 points" in said(plan, "overloaded")
