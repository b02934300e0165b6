"""Mandatory work, blocks, and what the product owner wants."""

from datetime import date

from connectors.backlog import OutsideIssue, Sprint
from sprintbot.reports.sentences import word_reason
from tests.sprintbot.boards import (
    backlog,
    chosen,
    issue,
    planned,
    reasons,
    said,
    selected,
)


def test_mandatory_issues_come_first_with_their_blockers(paper):
    top = paper.add(5, priority="Highest")
    blocker = paper.add(2, priority="Lowest", flagged=True)
    labelled = paper.add(2, priority="Lowest", labels=["sprint-must"], after=[blocker])
    due, filtered = paper.add(2, due=date(2027, 1, 15)), paper.add(2, type="Bug")
    stale, later = paper.add(3, due=date(2026, 6, 1)), paper.add(3, due=date(2027, 1, 18))
    plan = paper.plan(10, board="mandatory_filter = 'issuetype = Bug'")
    assert {one.key for one in plan.selected if one.mandatory} == chosen(plan) == {blocker, labelled, due, filtered}
    assert reasons(plan) == dict.fromkeys((top, stale, later), "no_room")
    assert next(one.keys for one in plan.warnings if one.code == "stale_due_date") == (stale,)


def test_blocks(paper):
    done = paper.add(3, done_in=2)
    first = paper.add(2, after=[done])
    second = paper.add(2, after=[first])
    circle = [paper.add(1, after=["PAY-5"]), paper.add(1, after=["PAY-4"])]
    behind, flagged, outside = paper.add(1, after=circle[:1]), paper.add(1, flagged=True), paper.add(1, holder=4)
    plan = paper.plan(10, 10)
    assert selected(plan, first).end <= selected(plan, second).start
    assert reasons(plan) == dict.fromkeys(circle, "cycle") | {
        behind: "blocked",
        flagged: "flagged",
        outside: "assigned_outside",
    }
    assert "PAY-4 and PAY-5" in said(plan, "cycle")


def test_blockers_off_the_board_and_in_other_sprints():
    outside = {
        "O-1": OutsideIssue("O-1", done=False),
        "O-2": OutsideIssue("O-2", done=True),
        "O-3": OutsideIssue("O-3", done=False, in_active_sprint=True),
        "O-4": OutsideIssue("O-4"),
    }
    issues = [issue(f"T-{n}", 1, blocked_by=(f"O-{n}",)) for n in range(1, 6)] + [issue("O-5", 1, sprint="box")]
    plan = planned(backlog(issues, [Sprint("box", "Icebox", "future")], outside=outside), [10])
    assert (chosen(plan), reasons(plan)) == ({"T-2", "T-3"}, dict.fromkeys(("T-1", "T-4", "T-5"), "blocked_outside"))
    assert "Icebox" in word_reason(plan.left_out[-1])


def test_a_goal_is_favoured(paper):
    epic = paper.add(type="Epic")
    paper.add(5, priority="High")
    by_epic, by_label = paper.add(5, parent=epic), paper.add(5, labels=["refunds"])
    assert chosen(paper.plan(5, board=f"goal = '{epic}'")) == {by_epic}
    assert chosen(paper.plan(5, board="goal = 'Refunds'")) == {by_label}
    assert "Did you mean refunds" in said(paper.plan(5, board="goal = 'refund'"), "unknown_goal")


def test_least_and_greatest_shares(paper):
    debt = [paper.add(3, labels=["debt"], priority="High") for _ in range(3)]
    story, _ = paper.add(2), paper.add(8)
    bugs = [paper.add(1, type="Bug", priority="Lowest") for _ in range(2)]
    plan = paper.plan(10, board="shares = { Bug = { least = 0.2 }, debt = { most = 0.3 } }")
    assert chosen(plan) == {debt[0], story, *bugs}
    assert reasons(plan)[debt[1]] == "excluded"
    assert "20%" in said(paper.plan(10, board="shares = { Bug = { least = 0.5 } }"), "share_missed")


def test_a_business_value_field_replaces_priority(paper):
    paper.add(5, priority="Highest", fields={"Worth": "10"})
    worthy = paper.add(5, priority="Lowest", fields={"Worth": "90"})
    assert chosen(paper.plan(5, board="value_field = 'Worth'\nhead = 0")) == {worthy}


def test_only_ready_issues_are_planned(paper):
    raw, ready = paper.add(1), paper.add(1, labels=["refined"])
    plan = paper.plan(5, board="ready_filter = 'labels = refined'")
    assert (chosen(plan), reasons(plan)) == ({ready}, {raw: "excluded"})


def test_nobody_holds_more_issues_than_the_limit(paper):
    for _ in range(5):
        paper.add(1)
    plan = paper.plan(10, "capacity = 10\nmax_issues = 1", board="max_issues = 2")
    assert [member.load for member in plan.members] == [2, 1] and set(reasons(plan).values()) == {"excluded"}


def test_strict_rank_never_skips_an_issue_that_fits(paper):
    for size, priority in ((5, "Low"), (3, "Low"), (5, "Highest"), (2, "Low")):
        paper.add(size, priority=priority)
    assert chosen(paper.plan(10, board="strict_rank = true")) == {"PAY-1", "PAY-2", "PAY-4"}


def test_what_is_due_first_is_done_first_and_a_missed_date_is_said():
    issues = [issue("T-1", 4, labels=("sprint-must",)), issue("T-2", 1, due=date(2027, 1, 5))]
    assert selected(planned(issues, [10]), "T-2").end.day == 4
    assert "T-2" in said(planned([issue("T-2", 5, due=date(2027, 1, 5))], [10]), "due_date_missed")


def test_a_mandatory_issue_in_a_bucket_is_pointed_out():
    board = backlog(
        [issue("T-1", 1, labels=("sprint-must",), sprint="box"), issue("T-2", 1)], [Sprint("box", "Icebox", "future")]
    )
    assert "T-1 (Icebox)" in said(planned(board, [10]), "mandatory_elsewhere")


def test_a_mistyped_speed_or_share_is_pointed_out():
    plan = planned([issue("T-1", 1, labels=("backend",))], [{"speed": {"bakend": 0, "design": 0}}], shares={"Bugs": {}})
    assert "Did you mean backend" in said(plan, "unknown_kind") and "Bugs" in said(plan, "unknown_kind")
    assert '"design"' in said(plan, "unknown_kind")


def test_a_story_with_more_sub_tasks_than_the_limit_allows_is_excluded_for_that():
    parts = [issue(f"P-{number}", 1, level="subtask", parent="T-1") for number in range(3)]
    plan = planned([issue("T-1", 3), *parts], [10], max_issues=2)
    assert reasons(plan) == {"T-1": "excluded"} and "max_issues" in word_reason(plan.left_out[0])
    assert chosen(planned([issue("T-1", 3), *parts], [10, 10], max_issues=2)) == {"T-1"}
