"""What each mode writes, and that a run with nothing new writes nothing."""

from datetime import date

import pytest

from sprintbot.base.errors import BadInput, RunFailed
from sprintbot.model.decisions import Decisions
from sprintbot.model.last_draft import LastDraft
from tests.jira_server import POINTS, small_board
from tests.sprintbot.desk import NOW, Desk, actions


def test_a_draft_is_one_sprint_with_the_chosen_issues_their_assignees_and_one_comment(desk):
    outcome = desk.propose()
    holders = outcome.proposal.holders()
    assert (desk.sprint.name, desk.sprint.start.date()) == ("PAY Sprint 5", date(2027, 1, 18))
    assert outcome.proposal.sprint.id == str(desk.sprint.id)
    assert {key: desk.assignee(key) for key in desk.keys} == holders
    assert all(key in desk.comment for key in holders)
    assert ("assign", "PAY-2") not in actions(outcome.proposal.changes)
    assert outcome.written and not outcome.failed


@pytest.mark.parametrize("write", ["comment", "draft"])
def test_a_second_run_writes_nothing_even_hours_later(desk, write):
    desk.propose(write=write)
    desk.site.advance(hours=27)
    with desk.no_writes():
        assert desk.propose(write=write, seed=5).proposal.changes == ()


def test_without_write_nothing_is_written_and_the_plan_agrees_with_the_draft(desk):
    with desk.no_writes():
        assert desk.propose(write="none").proposal.changes == ()
    desk.propose()
    desk.site.move("PAY-3", None)
    with desk.no_writes():
        left_out = desk.propose(write="none").proposal.left_out
    assert ("PAY-3", "dropped") in [(issue.key, issue.reason) for issue in left_out]


def test_a_dry_run_lists_what_the_real_run_then_does(desk):
    for edit in (lambda: None, lambda: desk.site.edit("PAY-3", flagged=True)):
        edit()
        with desk.no_writes():
            listed = desk.propose(dry_run=True).proposal.changes
        made = desk.propose().proposal.changes
        assert [(c.action, c.before, c.after, c.detail) for c in listed] == [
            (c.action, c.before, c.after, c.detail) for c in made
        ]
        assert len(made) > 2


def test_comment_mode_touches_nothing_but_its_comment(desk):
    before = desk.snapshot()
    desk.propose(write="comment")
    assert "Proposal for PAY Sprint 5" in desk.comment
    desk.site.edit("PAY-3", flagged=True)
    desk.propose(write="comment")
    assert "Taken out: PAY-3" in desk.comment
    desk.site.edit("PAY-3", flagged=False)
    assert desk.snapshot() == before
    desk.propose()
    assert "Draft for PAY Sprint 5" in desk.comment


def test_no_assign_moves_issues_and_leaves_assignees(desk):
    desk.propose(assign=False)
    assert {key: desk.assignee(key) for key in desk.keys if desk.assignee(key)} == {"PAY-2": "member-2"}


def test_an_issue_taken_out_loses_only_an_assignee_that_the_bot_set(drafted):
    for key in ("PAY-2", "PAY-3"):
        drafted.site.edit(key, flagged=True)
    drafted.propose()
    assert not {"PAY-2", "PAY-3"} & drafted.keys
    assert (drafted.assignee("PAY-2"), drafted.assignee("PAY-3")) == ("member-2", None)


def test_sub_tasks_are_assigned_and_never_moved_themselves(desk):
    parts = [desk.site.add_issue(desk.board, type="Sub-task", parent="PAY-1", points=n).key for n in (2, 3)]
    before = desk.snapshot()
    holders = desk.propose().proposal.holders()
    assert [desk.assignee(key) for key in parts] == [holders[key] for key in parts]
    with desk.no_writes():
        desk.propose()
    desk.undo()
    assert desk.snapshot() == before
    moved = [key for request in desk.server.writes for key in (request.body or {}).get("issues", ())]
    assert "PAY-1" in moved and not set(parts) & set(moved)


def test_with_nothing_to_plan_no_empty_sprint_is_made(desk):
    for key in desk.site.backlog(desk.board):
        desk.site.delete_issue(key)
    desk.propose()
    assert desk.future == []
    assert "nothing that can be planned" in desk.comment


def test_a_team_of_unknown_people_gets_a_draft_without_assignees(server):
    server.site.now = NOW
    desk = Desk(server, server.site.add_board("Mobile", "APP"))
    server.site.add_issue(desk.board, points=3)
    assert not desk.propose(capacity=10).failed
    assert (desk.keys, desk.assignee("APP-1")) == ({"APP-1"}, None)


def test_what_if_flags_last_for_one_run(drafted):
    plan = drafted.propose(write="none", flags=Decisions(pinned=frozenset({"PAY-8"}), dropped=frozenset({"PAY-3"})))
    assert "PAY-8" in plan.proposal.holders() and "PAY-3" not in plan.proposal.holders()
    with drafted.no_writes():
        drafted.propose()


def test_a_project_that_refuses_the_planning_issue_is_told_before_any_write(desk):
    desk.site.projects["PAY"].required = [POINTS]
    with desk.no_writes(), pytest.raises(RunFailed, match="planning_issue"):
        desk.propose()
    desk.propose(planning_issue="pay-8")
    assert len(desk.site.issue("PAY-8").comments) == 1
    assert desk.site.labelled("sprintbot") == []


@pytest.mark.parametrize("key", ["PAY-999", "../x"])
def test_a_planning_issue_that_does_not_exist_is_bad_input(desk, key):
    with desk.no_writes(), pytest.raises(BadInput, match="planning_issue"):
        desk.propose(planning_issue=key)


def test_our_comment_is_known_by_its_property_not_by_its_author_or_text(drafted):
    issue = drafted.planning_issue
    drafted.site.edit(issue, summary="Planning")
    copy = drafted.site.comment(issue, drafted.site.me, issue.comments[0].body)
    body = copy.body
    drafted.site.edit("PAY-3", flagged=True)
    drafted.propose()
    assert len(issue.comments) == 2 and copy.body == body != issue.comments[0].body
    drafted.site.delete_comment(issue.comments[0])
    assert actions(drafted.propose().proposal.changes) == [("comment", issue.key)]


@pytest.mark.parametrize("shared_issue", [False, True])
def test_two_boards_of_one_project_keep_their_own_drafts(desk, shared_issue):
    site = desk.site
    settings = {"planning_issue": "PAY-9"} if shared_issue else {}
    other = Desk(desk.server, site.add_board("Tooling", "PAY", jql="labels = tooling"))
    desk.propose(**settings)
    ours = desk.keys
    key = site.add_issue(other.board, points=2, labels=["tooling"], priority="Lowest").key
    other.propose(capacity=5, **settings)
    assert other.keys == {key}
    assert sum(len(issue.comments) for issue in site.issues.values()) == 2
    with desk.no_writes():
        other.propose(capacity=5, **settings)
    assert desk.read(**settings).last_draft.placed == ours


def test_another_project_s_board_is_no_concern_of_this_one(drafted):
    other = Desk(drafted.server, small_board(drafted.site, name="Operations", project="OPS"))
    assert (other.read().decisions, other.read().last_draft) == (Decisions(), LastDraft())
