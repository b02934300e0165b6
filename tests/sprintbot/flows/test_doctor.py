"""Whatever makes every run fail, `doctor` finds."""

import pytest

from sprintbot.base.errors import ConnectorError, RunFailed
from sprintbot.base.progress import no_progress
from sprintbot.flows.doctor import examine
from tests.sprintbot.desk import Desk, two_project_desk

STATE = "sprintbot.board-1"


def failures(desk, **settings):
    with desk.no_writes():
        found = examine(Desk(desk.server, desk.board).open(**settings), desk.site.now, no_progress).failures
    assert all(finding.fix for finding in found)
    return " ".join(f"{finding.name}: {finding.detail}" for finding in found)


def fails(desk, **settings):
    try:
        return bool(Desk(desk.server, desk.board).propose(**settings).failed)
    except (ConnectorError, RunFailed):
        return True


def denied(permission):
    return lambda desk: desk.site.deny(permission)


def denied_there(permission):
    return lambda desk: desk.site.deny(permission, desk.planning_issue)


def recorded(value):
    return lambda desk: desk.planning_issue.properties.update({STATE: value})


def second_copy(desk):
    [comment] = desk.comments
    desk.site.comment(comment.issue, desk.site.me, "A copy", comment.properties)
    desk.site.deny("DELETE_OWN_COMMENTS")


@pytest.mark.parametrize(
    ("fault", "said"),
    [
        (lambda desk: desk.site.expire_token(), "did not accept the token"),
        (denied("BROWSE_PROJECTS"), "sees no board"),
        (denied("CREATE_ISSUES"), "Create issues"),
        (denied("EDIT_ISSUES"), "Edit issues"),
        (denied("ADD_COMMENTS"), "Add comments"),
        (denied("SCHEDULE_ISSUES"), "Schedule issues"),
        (denied("MANAGE_SPRINTS"), "Manage sprints"),
        (denied("ASSIGN_ISSUES"), "Assign issues"),
        (lambda desk: desk.site.projects["PAY"].required.append("duedate"), "requires Due date"),
        (lambda desk: desk.site.projects["PAY"].refused.append("labels"), "takes no labels"),
        (lambda desk: desk.site.edit("PAY-1", points=10**9), "PAY-1 has an estimate above"),
    ],
)
def test_what_fails_a_first_draft(desk, fault, said):
    fault(desk)
    assert said in failures(desk) and fails(desk)


@pytest.mark.parametrize(
    ("fault", "said"),
    [
        (denied_there("EDIT_ISSUES"), "On PAY-21, this account lacks Edit issues"),
        (denied_there("EDIT_OWN_COMMENTS"), "On PAY-21, this account lacks Edit own comments"),
        (lambda desk: setattr(desk.comments[0], "author", "member-1"), "lacks Edit all comments"),
        (second_copy, "lacks Delete own comments"),
        (recorded({"format": 2, "draft": []}), "is damaged"),
        (recorded({"format": 99}), "A newer sprintbot"),
    ],
)
def test_what_fails_every_later_draft(drafted, fault, said):
    assert failures(drafted) == ""
    fault(drafted)
    drafted.site.edit("PAY-1", flagged=True)
    assert said in failures(drafted) and fails(drafted)


@pytest.mark.parametrize(
    ("fault", "said"),
    [
        (lambda site: site.edit("FAR-1", hidden=True), "FAR-1 does not exist"),
        (lambda site: site.deny("ADD_COMMENTS", "FAR-1"), "On FAR-1, this account lacks Add comments"),
    ],
)
def test_a_planning_issue_that_the_settings_name_in_another_project(desk, fault, said):
    desk.site.add_issue("FAR")
    desk.site.deny("CREATE_ISSUES")
    assert failures(desk, planning_issue="FAR-1") == ""
    fault(desk.site)
    assert said in failures(desk, planning_issue="FAR-1") and fails(desk, planning_issue="FAR-1")


def test_a_draft_in_another_sprint_than_the_settings_name(drafted):
    drafted.site.add_sprint(drafted.board, "Later")
    assert "PAY Sprint 5 is this board's draft" in failures(drafted, sprint="Later") and fails(drafted, sprint="Later")


def test_a_cursor_that_a_newer_bot_keeps(drafted):
    drafted.planning_issue.properties[f"{STATE}.cursor"] = {"format": 99}
    assert "A newer sprintbot serves this board" in failures(drafted)


def test_a_member_who_cannot_be_assigned_where_there_is_work(server):
    desk = two_project_desk(server)
    desk.site.users["member-2"].unassignable_in = ("OPS",)
    assert failures(desk) == ""
    desk.site.add_issue("OPS", points=1)
    assert failures(desk) == "Assignable User: Missing for Member 2 in OPS"
    assert failures(desk, assign=False) == failures(desk, write="comment") == ""


def test_the_create_screen_that_counts_is_that_of_the_project_with_the_work(server):
    desk = two_project_desk(server)
    desk.site.projects["OPS"].required.append("duedate")
    assert failures(desk) == "" and not fails(desk)
