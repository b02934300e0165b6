"""Who is obeyed."""

import pytest

from tests.jira_server import FLAVOURS


def test_a_stranger_is_told_once(drafted):
    stranger = drafted.site.add_user("Visitor")
    assert "only the team" in drafted.ask("sprintbot pin PAY-8", stranger)
    again = drafted.say("sprintbot undo", stranger, on="PAY-1")
    drafted.run()
    assert drafted.replies(again) == []
    assert "PAY-8" not in drafted.keys
    with drafted.idle():
        drafted.run()


@pytest.mark.parametrize("flavour", FLAVOURS, indirect=True)
def test_an_edit_cannot_borrow_a_members_name(drafted):
    comment = drafted.say("Looks good.")
    drafted.site.edit_comment(comment, drafted.site.add_user("Visitor"), "sprintbot undo")
    drafted.run()
    assert "Nothing was changed for Visitor" in drafted.replies(comment)[0]
    assert drafted.keys


def test_a_planner_is_obeyed_and_a_namesake_is_not(drafted):
    planner = drafted.site.add_user("Member 9", hide_email=True)
    assert "Pinned" in drafted.ask("sprintbot pin PAY-8", planner, planners=["Member 9"])
    namesake = drafted.site.add_user("Member 9")
    assert "only the team" in drafted.ask("sprintbot undo", namesake, planners=["Member 9"])
    assert "Dropped" in drafted.ask("sprintbot drop PAY-8", planner, planners=[planner.email])


def test_configured_members_are_the_team(drafted):
    assert "only the team" in drafted.ask("sprintbot undo", "member-3", members=[{"name": "Member 1"}])


def test_another_boards_planning_issue_is_not_heard(drafted):
    theirs = drafted.site.add_issue("PAY", "Sprint planning: Other (sprintbot, board 99)", labels=["sprintbot"])
    comment = drafted.say("sprintbot undo", on=theirs)
    drafted.run()
    assert drafted.replies(comment) == []
    assert drafted.keys
