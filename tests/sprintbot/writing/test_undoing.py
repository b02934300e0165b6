"""`undo` takes back exactly the bot's changes, and says what it left."""

import pytest

from tests.sprintbot.desk import actions


def test_undo_returns_the_board_to_how_it_was_even_after_replanning(desk):
    before = desk.snapshot()
    desk.propose()
    desk.propose(capacity=10)
    desk.propose(capacity=30)
    with desk.no_writes():
        listed = desk.undo(dry_run=True)
    undone = desk.undo()
    assert desk.snapshot() == before
    assert undone == listed and undone.left_alone == ()
    assert "was taken back" in desk.comment
    with desk.no_writes():
        assert desk.undo().changes == ()


def test_with_no_draft_there_is_nothing_to_undo(desk):
    with desk.no_writes():
        assert desk.undo().sprint is None


@pytest.mark.parametrize("lag", [False, True])
def test_a_sprint_stays_for_what_people_put_in_it(drafted, lag):
    if lag:
        drafted.site.lag()
    drafted.site.move("PAY-8", drafted.sprint)
    drafted.site.assign("PAY-3", drafted.other_member("PAY-3"))
    reasons = {one.key: one.reason for one in drafted.undo().left_alone}
    assert drafted.keys == {"PAY-8"}
    assert reasons == {
        "PAY-8": "It stays in PAY Sprint 5: sprintbot did not put it there.",
        "PAY-3": "Its assignee stays: someone has changed it since.",
        None: "PAY Sprint 5 stays: people put PAY-8 in it.",
    }
    drafted.site.move("PAY-8", None)
    assert ("delete_sprint", None) in actions(drafted.undo().changes)
    assert drafted.future == []


def test_a_sprint_stays_for_its_goal(drafted):
    drafted.site.edit_sprint(drafted.sprint, goal="Take payments")
    drafted.undo()
    assert (drafted.sprint.goal, drafted.keys) == ("Take payments", set())


def test_an_issue_dragged_in_during_undo_saves_the_sprint(drafted):
    drafted.server.after(lambda request: drafted.site.move("PAY-8", drafted.sprint), write=1, path="/backlog/issue")
    assert not drafted.undo().failed
    assert drafted.keys == {"PAY-8"}


def test_someone_who_began_the_work_keeps_it(drafted):
    holder = drafted.assignee("PAY-3")
    drafted.site.edit("PAY-3", status="In Progress")
    assert [one.reason for one in drafted.undo().left_alone] == ["Its assignee stays: work on it has begun."]
    assert drafted.assignee("PAY-3") == holder


def test_undo_clears_the_assignees_of_a_draft_that_a_person_deleted(desk):
    before = desk.snapshot()
    desk.propose()
    desk.site.delete_sprint(desk.sprint)
    desk.undo()
    assert desk.snapshot() == before


def test_what_undo_could_not_do_waits_for_the_next_undo(desk):
    before = desk.snapshot()
    desk.propose()
    desk.site.deny("SCHEDULE_ISSUES", "PAY-3")
    assert ("remove_from_sprint", "PAY-3") in actions(desk.undo().failed)
    assert desk.keys == {"PAY-3"}
    desk.site.allow("SCHEDULE_ISSUES", "PAY-3")
    assert not desk.undo().failed
    assert desk.snapshot() == before
