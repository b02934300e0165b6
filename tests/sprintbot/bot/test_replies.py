"""A reply or a status must not promise more than happened."""


def test_assigning_an_issue_that_is_left_out(drafted):
    assert "PAY-8 is still left out" in drafted.ask("sprintbot assign PAY-8 Member 1")


def test_time_off_before_the_sprint(drafted):
    assert "That is before PAY Sprint 5" in drafted.ask("sprintbot off me 2026-01-19")


def test_a_second_undo(drafted):
    assert "already" not in drafted.ask("sprintbot undo")
    assert "taken back already" in drafted.ask("sprintbot undo")


def test_a_command_where_only_the_comment_is_written(drafted):
    assert "no issue was moved" in drafted.ask("sprintbot drop PAY-1", write="comment")
    assert "PAY-1" in drafted.keys


def test_a_deleted_draft_leaves_assignees_until_undo(drafted):
    drafted.site.delete_sprint(drafted.sprint)
    assert "`sprintbot undo` clears the assignees" in drafted.run().status
    drafted.ask("sprintbot undo")
    assert drafted.assignee("PAY-1") is None
