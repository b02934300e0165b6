"""The rules on size, sub-tasks and sharing."""

import pytest

from sprintbot.model.decisions import Decisions
from sprintbot.reports.sentences import word_reason
from tests.sprintbot.boards import A, B, backlog, chosen, issue, member_of, planned, reasons, selected


def test_an_unestimated_issue_has_the_median_of_its_type_or_else_the_boards(paper):
    for size, kind in ((1, "Bug"), (1, "Bug"), (8, "Bug"), (5, "Story"), (5, "Story"), (0, "Story")):
        paper.add(size, type=kind)
    bug, task = paper.add(type="Bug"), paper.add(type="Task")
    plan = paper.plan(40)
    assert (selected(plan, bug).size, selected(plan, task).size, selected(plan, "PAY-6").size) == (1, 5, 0)
    assert next(one.keys for one in plan.warnings if one.code == "assumed_size") == (bug, task)
    assert reasons(paper.plan(40, board="unestimated = 'skip'")) == {bug: "unestimated", task: "unestimated"}


def test_a_board_of_zeros_counts_issues(paper):
    for _ in range(3):
        paper.add(0)
    plan = paper.plan(2)
    assert (plan.unit, chosen(plan)) == ("issues", {"PAY-1", "PAY-2"})


def test_remaining_time_that_has_run_down_is_no_estimate():
    issues = [issue("T-1", 0, original_size=40), issue("T-2", 6), issue("T-3", 2, original_size=20)]
    plan = planned(backlog(issues, unit="hours"), [80])
    assert [one.size for one in plan.selected] == [6, 6, 2]


def test_epics_are_never_planned(paper):
    paper.add(3, parent=paper.add(13, type="Epic"))
    plan = paper.plan(20)
    assert (chosen(plan), reasons(plan)) == ({"PAY-2"}, {})


def test_sub_tasks_that_carry_the_estimates_go_to_different_people_whole_or_not_at_all(paper):
    paper.hours = True
    story = paper.add(10)
    first = paper.add(6, type="Sub-task", parent=story, holder=2)
    second = paper.add(5, type="Sub-task", parent=story, after=[first])
    plan = paper.plan(11, 12, board="max_issues = 1")
    assert (selected(plan, story).size, sum(member.load for member in plan.members)) == (11, 11)
    assert [member_of(plan, key) for key in (story, first, second)] == ["Member 2", "Member 2", "Member 1"]
    assert selected(plan, story).parts[0].end <= selected(plan, story).parts[1].start
    assert chosen(paper.plan(40, 5)) == set()


def test_a_storys_points_are_divided_among_the_people_on_its_sub_tasks(paper):
    story = paper.add(6)
    for holder in (1, 1, 2):
        paper.add(type="Sub-task", parent=story, holder=holder)
    assert [member.load for member in paper.plan(10, 10).members] == [4, 2]


def test_a_story_too_large_for_one_is_shared_and_too_large_for_all_needs_a_split(paper):
    large, huge = paper.add(13), paper.add(40)
    plan = paper.plan(10, 10, 10)
    parts = selected(plan, large).parts
    assert sorted(part.size for part in parts) == [6, 7] and len({part.assignee for part in parts}) == 2
    assert reasons(plan) == {huge: "too_large"} and "split" in word_reason(plan.left_out[0])


def test_a_shared_story_stays_led_by_its_assignee():
    assert selected(planned([issue("T-1", 13, assignee=B)], [10, 10]), "T-1").assignee == "B"


def test_what_fits_on_paper_fits_exactly():
    for capacity in (0.3, 7.3, 13, 79.9):
        sizes = [round(capacity - 0.2, 2), 0.1, 0.1, 0.01]
        plan = planned([issue(f"T-{n}", size) for n, size in enumerate(sizes)], [capacity], strict_rank=True)
        assert reasons(plan) == {"T-3": "no_room"}


def test_one_small_sub_task_does_not_wipe_out_its_storys_estimate():
    issues = [issue("T-1", 40), issue("S-1", 1, level="subtask", parent="T-1"), issue("T-2", 4, blocked_by=("T-1",))]
    plan = planned(backlog(issues, unit="hours"), [60])
    assert (plan.members[0].load, selected(plan, "T-1").end <= selected(plan, "T-2").start) == (44, True)


def test_the_last_open_sub_task_does_not_bear_its_whole_story():
    parts = [issue(f"S-{n}", level="subtask", parent="T-1", assignee=A, progress="done") for n in range(3)]
    plan = planned([issue("T-1", 8), *parts, issue("S-3", level="subtask", parent="T-1", assignee=B)], [8, 3])
    assert [member.load for member in plan.members] == [6, 2]


@pytest.mark.parametrize(
    ("one", "team", "off", "expected"),
    [
        (issue("T-1", 8, assignee=A), [5, 10], {}, ("too_large", "Reassign or split it.")),
        (issue("T-1", 13, assignee=B), [10, 10], {"A": ()}, ("no_room", "in this sprint.")),
        (issue("T-1", 3), [0], {}, ("no_room", "in this sprint.")),
    ],
)
def test_only_what_needs_a_split_is_said_to(one, team, off, expected):
    (left,) = planned([one], team, Decisions(off=off)).left_out
    assert (left.reason, word_reason(left)[-len(expected[1]) :]) == expected
