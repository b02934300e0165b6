"""An active member who lacks Assignable User."""

import pytest

from sprintbot.model.decisions import assign
from tests.jira_server import small_board
from tests.sprintbot.commands import run
from tests.sprintbot.desk import two_project_desk


def warned(outcome):
    return {key for warning in outcome.proposal.warnings if warning.code == "unassignable" for key in warning.keys}


@pytest.mark.parametrize("saved", [False, True])
def test_they_are_planned_and_named_and_assigned_once_they_may_be(desk, tmp_path, saved):
    before, usual = desk.snapshot(), desk.propose(write="none").proposal.holders()
    theirs = {key for key, member in usual.items() if member == "member-1"}
    desk.site.users["member-1"].assignable = False
    outcome = desk.propose(save=tmp_path / "plan.json" if saved else None)
    outcome = desk.apply(tmp_path / "plan.json") if saved else outcome
    assert not outcome.failed and outcome.proposal.holders() == usual and warned(outcome) == theirs != set()
    assert {key: desk.assignee(key) for key in desk.keys} == usual | dict.fromkeys(theirs)
    assert "Member 1 is planned for PAY-" in desk.comment and "grant them Assignable User" in desk.comment
    with desk.no_writes():
        assert not desk.propose().failed
    desk.site.users["member-1"].assignable = True
    desk.propose()
    assert {key: desk.assignee(key) for key in desk.keys} == usual and "Assignable" not in desk.comment
    desk.undo()
    assert desk.snapshot() == before


def test_each_project_decides_for_its_own_issues(server):
    desk = two_project_desk(server)
    moved = desk.site.move_to_project("PAY-3", "OPS").key
    desk.site.users["member-1"].unassignable_in = ("OPS",)
    outcome = desk.propose(capacity=100, flags=assign(moved, "member-1").then(assign("PAY-1", "member-1")))
    assert not outcome.failed and warned(outcome) == {moved}
    assert (desk.assignee(moved), desk.assignee("PAY-1")) == (None, "member-1")


def test_an_issue_that_the_plan_hands_to_them_loses_the_assignee_that_the_bot_set(drafted):
    member = drafted.other_member("PAY-3")
    drafted.site.users[member].assignable = False
    drafted.decide(assign("PAY-3", member))
    assert not drafted.propose(capacity=100).failed
    assert "PAY-3" in drafted.keys and drafted.assignee("PAY-3") is None
    with drafted.no_writes():
        drafted.propose(capacity=100)


def test_a_dry_run_names_them_and_says_what_sends_mail(site, server):
    board = small_board(site)
    site.users["member-1"].assignable = False
    flags = ("propose", "--board", board.id, "--write", "draft")
    said = " ".join(run(*flags, "--dry-run", env=server.env).stdout.split())
    run(*flags, env=server.env)
    assert "Member 1 is planned for" in said and "→ Member 1" not in said
    assert f"Jira may send mail for {len(site.mails) + 1} of these" in said  # The planning issue is one more.
