"""Per-member estimates, from each of their sources."""

from dataclasses import replace
from pathlib import Path

import pytest

from sprintbot.base.errors import BadInput
from sprintbot.model.decisions import Decisions
from tests.sprintbot.boards import (
    A,
    B,
    backlog,
    finished,
    issue,
    member_of,
    planned,
    reasons,
    rooms,
    said,
    selected,
    sprint,
)


def effort(plan, key):
    return member_of(plan, key), selected(plan, key).effort, selected(plan, key).estimate_source


def test_a_text_field_gives_each_members_estimate(paper):
    key = paper.add(8, fields={"Estimates": "Member 1: 9, member 2: 2,5; Membr 3: 1"})
    plan = paper.plan(5, 5, board="member_estimates_field = 'Estimates'")
    assert effort(plan, key) == ("Member 2", 2.5, "field")
    assert '"Membr 3" matches no member' in said(plan, "unmatched_name")


def test_a_time_board_reads_days_and_hours(paper):
    paper.hours = True
    key = paper.add(8, fields={"Estimates": "Member 1: 2d 4h"})
    assert effort(paper.plan(40, board="member_estimates_field = 'Estimates'"), key) == ("Member 1", 20, "field")


def test_a_day_has_as_many_hours_as_jira_says():
    board = backlog([issue("T-1", 8, fields={"E": "Member A: 1w 1d"})], unit="hours", hours_per_day=6, days_per_week=4)
    plan = planned(board, [{}], member_estimates_field="E", reserve=0)
    assert (plan.selected[0].effort, rooms(plan)) == (30, [60])


def test_a_member_has_a_number_field_of_their_own(paper):
    key, garbled = paper.add(8, fields={"Mine": "3"}), paper.add(1, fields={"Mine": "soon"})
    plan = paper.plan("capacity = 5\nestimate_field = 'Mine'")
    assert effort(plan, key) == ("Member 1", 3, "field")
    assert garbled in said(plan, "unreadable_estimate")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Key,Member 1,Member 2\nPAY-1,never,1.5\nPAY-9,1,1\n", "utf-8"),
        ("Estimates\r\n\r\nKEY;MEMBER 1;MEMBER 2\r\npay-1;x;1,5\r\nPAY-9;1;1\r\n", "utf-16"),
        ("Issue\tMember 1\tMember 2\rPAY-1\t9\t1,5\rPAY-9\t\t1", "utf-8-sig"),
    ],
)
def test_a_sheet_gives_estimates_however_it_was_saved(paper, text, encoding):
    key = paper.add(3)
    Path("sheet.csv").write_bytes(text.encode(encoding))
    plan = paper.plan(5, 2, board="member_estimates_sheet = 'sheet.csv'")
    assert effort(plan, key) == ("Member 2", 1.5, "sheet")
    assert "PAY-9" in said(plan, "unknown_issue")


@pytest.mark.parametrize(
    ("rows", "message"),
    [("T-1,soon", "line 2.*soon"), ("T-1,1,5", "line 2: more cells"), ("T-1,1\nT-1,2", "line 3.*another estimate")],
)
def test_a_sheet_that_cannot_be_read_is_refused_with_its_line(rows, message):
    Path("sheet.csv").write_text(f"Key,Member A\n{rows}\n")
    with pytest.raises(BadInput, match=message):
        planned([issue("T-1", 3)], [5], member_estimates_sheet="sheet.csv")


def test_speeds_go_by_label_component_or_type_and_zero_means_never(paper):
    ios, api, bug = paper.add(3, labels=["ios"]), paper.add(6, components=["API"]), paper.add(2, type="Bug")
    design = paper.add(1, labels=["design", "ios"])
    plan = paper.plan("capacity = 5\nspeed = { iOS = 0, api = 1.5, Bug = 2 }", "capacity = 3\nspeed = { design = 0 }")
    assert [effort(plan, key) for key in (ios, api, bug)] == [
        ("Member 2", 3, "size"),
        ("Member 1", 4, "speed"),
        ("Member 1", 1, "speed"),
    ]
    assert reasons(plan) == {design: "nobody_can"}


def test_a_command_outranks_a_field_which_outranks_a_speed():
    board = [issue("T-1", 8, labels=("ios",), fields={"E": "Member A: 3"})]
    team = [{"capacity": 10, "speed": {"ios": 0}}]
    assert planned(board, team, member_estimates_field="E").selected[0].effort == 3
    commanded = planned(board, team, Decisions(estimates={"T-1": {"A": 2}}), member_estimates_field="E").selected[0]
    assert (commanded.effort, commanded.estimate_source) == (2, "command")


def test_a_name_that_two_members_share_is_reported_and_not_guessed():
    board = backlog([issue("T-1", 3, fields={"E": "Member A: 1"})], people=(A, replace(B, name=A.name)))
    plan = planned(board, [{"name": "A"}, {"name": "B"}], member_estimates_field="E")
    assert plan.selected[0].effort == 3 and "matches 2 people" in said(plan, "unmatched_name")
    with pytest.raises(BadInput, match=r"matches 2 people\. Use the id instead: A or B"):
        planned(board, [10])


@pytest.mark.parametrize(("sprints", "learned"), [(3, False), (8, True)])
def test_history_teaches_a_pace_but_not_from_three_lucky_issues(sprints, learned):
    past = [sprint(ago) for ago in range(sprints + 1, 1, -1)]
    done = [
        finished(f"D-{one.id}-{who.id}-{kind}", 4, who, one, day=day, type=kind)
        for one in past
        for who, first in ((A, 2), (B, 8))
        for kind, day in (("Bug", first), ("Story", 11))
    ]
    board = backlog([issue("T-1", 4, type="Bug", assignee=A), *done], past)
    one = planned(board, learn_speeds=True).selected[0]
    assert (one.estimate_source == "history", 2 <= one.effort < 4) == (learned, learned)
    assert planned(board).selected[0].effort == 4


def test_a_sheet_may_have_its_keys_anywhere_and_a_zero_is_not_free_work():
    Path("sheet.csv").write_text("Member A,Ticket\n2,T-1\n0,T-2\n")
    plan = planned([issue("T-1", 3), issue("T-2", 3)], [5], member_estimates_sheet="sheet.csv")
    assert [one.effort for one in plan.selected] == [2, 3] and "T-2" in said(plan, "unreadable_estimate")
