"""People's edits win, whether they come between two runs or in the middle of one, and lag is never taken for one."""

from datetime import date

import pytest

from sprintbot.base.errors import BadInput, RunFailed
from tests.sprintbot.desk import actions


def test_an_issue_dragged_in_is_pinned_and_stays_out_once_dragged_out_again(drafted):
    drafted.site.move("PAY-8", drafted.sprint)
    drafted.propose()
    assert "PAY-8" in drafted.keys
    assert "Added: " in drafted.comment
    drafted.site.move("PAY-8", None)
    drafted.site.edit("PAY-8", priority="Highest")
    drafted.propose()
    assert ("PAY-8" in drafted.keys, drafted.assignee("PAY-8")) == (False, None)


def test_an_issue_dragged_out_stays_out_until_it_is_dragged_back(drafted):
    drafted.site.move("PAY-3", None)
    for _ in range(2):
        drafted.propose()
        assert "PAY-3" not in drafted.keys
    assert "Taken out: PAY-3" in drafted.comment
    drafted.site.move("PAY-3", drafted.sprint)
    drafted.site.edit("PAY-3", flagged=True)
    drafted.propose()
    assert "PAY-3" in drafted.keys


def test_an_issue_taken_into_the_active_sprint_keeps_its_place_and_assignee(drafted):
    [active], holder = drafted.site.sprints_of(drafted.board, "active"), drafted.assignee("PAY-3")
    drafted.site.move("PAY-3", active)
    drafted.propose()
    undone = drafted.undo()
    assert (drafted.site.issue("PAY-3").sprint, drafted.assignee("PAY-3")) == (active.id, holder)
    assert [one.reason for one in undone.left_alone] == ["Its assignee stays: it is in another sprint now."]


@pytest.mark.parametrize("cleared", [False, True])
def test_a_changed_assignee_stays(drafted, cleared):
    chosen = None if cleared else drafted.other_member("PAY-3")
    drafted.site.assign("PAY-3", chosen)
    for step in (drafted.propose, drafted.propose, drafted.undo, drafted.propose):
        step()
        assert drafted.assignee("PAY-3") == chosen


def test_a_renamed_and_re_dated_draft_is_still_ours_and_keeps_both(drafted):
    drafted.site.edit_sprint(drafted.sprint, name="Apollo", start=date(2027, 3, 1), end=date(2027, 3, 12))
    drafted.site.edit("PAY-3", flagged=True)
    drafted.propose()
    assert (drafted.sprint.name, drafted.sprint.start.date()) == ("Apollo", date(2027, 3, 1))
    assert "PAY-3" not in drafted.keys
    assert "Draft for Apollo" in drafted.comment


def test_a_started_draft_is_never_touched_again(drafted):
    site, started = drafted.site, drafted.sprint
    site.close_sprint(site.sprints_of(drafted.board, "active")[0])
    site.start_sprint(started)
    contents = {key: drafted.assignee(key) for key in site.keys_in(started)}
    first_comment = drafted.comments[0].text
    with drafted.no_writes():
        assert "has been started" in drafted.undo().left_alone[0].reason
    drafted.propose(carry_over=False)
    assert drafted.sprint.name == "PAY Sprint 6"
    drafted.undo()
    assert {key: drafted.assignee(key) for key in site.keys_in(started)} == contents
    assert len(drafted.comments) == 2 and drafted.comments[0].text == first_comment


def test_a_draft_started_in_the_middle_of_a_run_is_left_as_it_is(drafted):
    sprint, contents = drafted.sprint, drafted.keys
    drafted.site.edit("PAY-3", flagged=True)
    drafted.server.after(lambda request: drafted.site.start_sprint(sprint), write=1)
    with pytest.raises(RunFailed, match="started or deleted"):
        drafted.propose()
    assert set(drafted.site.keys_in(sprint)) == contents


@pytest.mark.parametrize("phase", ["undone", "deleted"])
def test_only_an_explicit_run_drafts_again_after_undo_or_deletion(drafted, phase):
    contents = drafted.keys
    drafted.undo() if phase == "undone" else drafted.site.delete_sprint(drafted.sprint)
    assert drafted.state().draft.phase == phase
    with drafted.no_writes():
        assert not drafted.propose(explicit=False).written
    drafted.propose()
    assert drafted.keys == contents
    assert "Draft for" in drafted.comment


def test_unfinished_work_rolled_into_the_draft_stays_through_replanning_and_undo(drafted):
    site = drafted.site
    site.edit("PAY-18", status="In Progress")
    site.close_sprint(site.sprints_of(drafted.board, "active")[0], roll_over=drafted.sprint)
    drafted.propose()
    assert "PAY-18" in drafted.keys
    drafted.undo()
    assert drafted.keys == {"PAY-18"}


@pytest.mark.parametrize("named", [False, True])
def test_a_sprint_that_people_made_keeps_its_name_dates_and_contents(desk, named):
    sprint = desk.site.add_sprint(desk.board, "Polish" if named else "PAY Sprint 5")
    desk.site.move("PAY-8", sprint)
    before = desk.snapshot()
    desk.propose(sprint="Polish" if named else None)
    assert desk.keys > {"PAY-8"}
    assert (desk.sprint, sprint.start, sprint.properties) == (sprint, None, {})
    assert "sprintbot did not create it" in desk.undo().left_alone[-1].reason
    assert desk.snapshot() == before


def test_a_second_draft_beside_the_first_is_refused(drafted):
    drafted.site.add_sprint(drafted.board, "Icebox")
    with drafted.no_writes(), pytest.raises(BadInput, match="sprintbot undo"):
        drafted.propose(sprint="Icebox")


@pytest.mark.parametrize("lag", [False, True])
@pytest.mark.parametrize("path", ["/issue$", "/properties/", r"/sprint/\d+/issue"])
def test_an_assignee_set_during_a_run_is_kept_and_planned_around(desk, path, lag):
    planned = desk.propose(write="none").proposal.holders()["PAY-3"]
    chosen = "member-3" if planned == "member-1" else "member-1"
    if lag:
        desk.site.lag()
    desk.server.after(lambda request: desk.site.assign("PAY-3", chosen), write=1, path=path)
    outcome = desk.propose()
    assert desk.assignee("PAY-3") == chosen == outcome.proposal.holders().get("PAY-3", chosen)
    assert not outcome.failed
    desk.undo()
    assert desk.assignee("PAY-3") == chosen


@pytest.mark.parametrize("state", ["active", "future"])
def test_an_issue_put_in_another_sprint_during_a_run_stays_there(desk, state):
    desk.site.add_sprint(desk.board, "Icebox")
    [other] = desk.site.sprints_of(desk.board, state)
    desk.site.lag()
    desk.server.after(lambda request: desk.site.move("PAY-3", other), write=1, path="/sprint$")
    outcome = desk.propose()
    assert (desk.site.issue("PAY-3").sprint, desk.assignee("PAY-3")) == (other.id, None)
    assert "PAY-3" not in outcome.proposal.holders() and not outcome.failed


def test_an_issue_dragged_in_unseen_is_not_taken_for_ours(desk):
    sprint = desk.site.add_sprint(desk.board, "PAY Sprint 5")
    desk.site.lag()
    desk.site.move("PAY-3", sprint)
    desk.propose()
    desk.undo()
    assert desk.keys == {"PAY-3"}


@pytest.mark.parametrize("write", ["comment", "draft"])
def test_lag_behind_our_own_writes_is_no_edit(desk, write):
    desk.site.lag()
    desk.propose(write=write)
    with desk.no_writes():
        desk.propose(write=write)
    desk.site.catch_up()
    with desk.no_writes():
        desk.propose(write=write)


def test_lag_behind_a_removal_does_not_pin_the_issue_or_its_assignee(drafted):
    drafted.site.edit("PAY-3", flagged=True)
    drafted.site.lag()
    assert ("unassign", "PAY-3") in actions(drafted.propose().proposal.changes)
    with drafted.no_writes():
        drafted.propose()
    issue = drafted.read().backlog.by_key["PAY-3"]
    assert (issue.sprint, issue.assignee) == (None, None)


def test_lag_behind_an_undo_does_not_spoil_the_next_draft(drafted):
    before = drafted.snapshot()
    drafted.site.lag()
    drafted.undo()
    drafted.propose()
    assert drafted.snapshot() == before


def test_an_issue_given_to_someone_stays_even_where_it_overloads_them(desk):
    desk.site.edit("PAY-6", priority="Highest")
    desk.propose()
    desk.site.assign("PAY-6", "member-3")
    for _ in range(2):
        proposal = desk.propose().proposal
        assert "PAY-6" in desk.site.keys_in(desk.sprint) and desk.site.issue("PAY-6").assignee == "member-3"
        assert "overloaded" in [warning.code for warning in proposal.warnings]


@pytest.mark.parametrize("key", ["PAY-1", "PAY-2"])
def test_an_issue_given_to_someone_outside_the_team_stays_with_them(desk, key):
    desk.propose()
    desk.site.assign(key, desk.site.add_user("Member 9"))
    for _ in range(2):
        desk.propose()
        assert key in desk.site.keys_in(desk.sprint) and desk.site.issue(key).assignee == "member-9"


def test_one_assignment_on_a_new_board_does_not_define_the_team(desk):
    desk.board = desk.site.add_board("Fresh", "FRESH")
    keys = [desk.site.add_issue(desk.board).key for _ in range(14)]
    drafted = {issue.key for issue in desk.propose().proposal.selected}
    desk.site.assign(keys[0], "member-1")
    desk.propose()
    assert drafted <= set(desk.site.keys_in(desk.sprint))
    assert [key for key in keys if desk.site.issue(key).assignee] == keys[:1]
