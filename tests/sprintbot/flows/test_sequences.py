"""What one run leaves for the next, when the two are asked for different things."""

import pytest

from sprintbot.model.decisions import Decisions
from sprintbot.state.draft import DraftRecord
from tests.jira_server import SPRINT

FLAGS = Decisions(pinned=frozenset({"PAY-8"}), dropped=frozenset({"PAY-1"}), off={"member-3": ()})


@pytest.mark.parametrize("saved", [False, True])
def test_flags_that_were_written_are_not_reversed_by_the_next_run(desk, tmp_path, saved):
    path = tmp_path / "plan.json"
    desk.propose(flags=FLAGS, save=path if saved else None)
    if saved:
        desk.apply(path)
    assert "PAY-8" in desk.keys and "PAY-1" not in desk.keys
    with desk.no_writes():
        if saved:
            desk.apply(path)
        desk.propose(explicit=False)
    desk.reset([], ["member-3"])
    desk.propose()
    assert "member-3" in map(desk.assignee, desk.keys)


def test_a_draft_without_assignees_is_kept_fresh_without_them(desk):
    desk.propose(assign=False)
    assert "assigning it is left to the team" in desk.comment
    with desk.no_writes():
        desk.propose(explicit=False)
    desk.propose()
    assert desk.assignee("PAY-1")
    assert "left to the team" not in desk.comment


@pytest.mark.parametrize("lag", [False, True])
def test_an_assignee_that_people_set_and_then_cleared_stays_cleared(drafted, lag):
    if lag:
        drafted.site.lag()
    drafted.site.assign("PAY-2", None)
    drafted.propose()
    drafted.site.catch_up()
    drafted.propose()
    assert "PAY-2" in drafted.keys and drafted.assignee("PAY-2") is None


def test_undo_lets_go_of_a_sprint_that_was_named(desk):
    bucket = desk.site.add_sprint(desk.board, "Icebox")
    desk.propose(sprint="Icebox")
    desk.undo()
    with desk.no_writes():
        desk.propose(explicit=False)
    assert desk.propose().proposal.sprint.name == "PAY Sprint 5"
    assert desk.site.keys_in(bucket) == []


def test_an_undone_bucket_does_not_keep_the_bot_from_later_sprints(desk):
    desk.site.add_sprint(desk.board, "Icebox")
    desk.propose(sprint="Icebox")
    desk.undo()
    desk.site.close_sprint(desk.site.sprints_of(desk.board, "active")[0])
    desk.site.add_sprint(desk.board, "PAY Sprint 5", "active")
    assert desk.propose(explicit=False).written
    assert [sprint.name for sprint in desk.future] == ["Icebox", "PAY Sprint 6"]


def test_a_planning_issue_without_its_label_is_still_used_and_never_planned(drafted):
    home = drafted.planning_issue
    drafted.site.edit(home, labels=[])
    drafted.site.start_sprint(drafted.sprint)
    other = drafted.site.add_issue("PAY", "Sprint planning: Other (sprintbot, board 9)")
    assert drafted.propose(capacity=100).planning_issue == home.key
    assert drafted.keys and not {home.key, other.key} & drafted.keys


@pytest.mark.parametrize("proposed_since", [False, True])
def test_undo_says_that_the_record_went_with_the_planning_issue(drafted, proposed_since):
    home, keys = drafted.planning_issue.key, drafted.keys
    drafted.site.delete_issue(home)
    if proposed_since:
        drafted.propose()
    [kept] = drafted.undo().left_alone
    assert f"kept the record on {home}" in kept.reason
    assert drafted.keys == keys


def test_a_comment_after_a_draft_says_that_the_draft_is_still_there(drafted):
    drafted.propose(write="comment")
    assert "earlier draft is still on the board" in drafted.comment
    drafted.undo()
    drafted.propose(write="comment")
    assert "earlier draft" not in drafted.comment


def test_writing_over_an_approved_draft_says_so(drafted):
    def warned(**options):
        return "approval_lifted" in [warning.code for warning in drafted.propose(**options).proposal.warnings]

    drafted.command(DraftRecord.approved)
    assert not warned()
    assert warned(capacity=8, dry_run=True)
    assert warned(capacity=8)


def test_issues_read_without_the_sprint_field_do_not_pass_for_the_backlog(desk):
    del desk.site.fields[SPRINT]
    [active] = desk.site.sprints_of(desk.board, "active")
    desk.server.after(lambda request: desk.site.move("PAY-1", active), method="POST", path="/sprint$")
    desk.propose()
    assert desk.site.issue("PAY-1").sprint == active.id
    assert "PAY-2" in desk.keys
