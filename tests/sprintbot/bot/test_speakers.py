"""Who is obeyed."""

import pytest

from sprintbot.bot.hints import Hint
from sprintbot.bot.watch import Watch
from tests.jira_server import FLAVOURS
from tests.sprintbot.bot.team import Team


def test_a_stranger_is_told_once(drafted):
    stranger = drafted.site.add_user("Visitor")
    refusal = drafted.ask("sprintbot pin PAY-8", stranger)
    assert "only the team" in refusal and "the setting planners" in refusal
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


def test_someone_who_seems_to_have_left_is_still_obeyed(drafted):
    for key in ("PAY-17", "PAY-20"):
        drafted.site.delete_issue(key)
    assert "Pinned" in drafted.ask("sprintbot pin PAY-7", "member-3")
    assert "member-3" not in map(drafted.assignee, drafted.keys)


def test_boards_that_share_a_project_hear_only_their_own_planning_issue(drafted):
    other = Team(drafted.server, drafted.site.add_board("Other", "PAY"))
    comment = drafted.say("sprintbot undo")
    with other.no_writes():
        other.run(lead_days=0)
    assert drafted.replies(comment) == []


def test_a_webhook_cannot_bring_in_another_boards_issue(drafted):
    watch = Watch(drafted.fleet(), drafted.entry())
    comment = drafted.say("sprintbot undo", on=drafted.site.add_issue("OPS"))
    watch.hint(Hint(comment.issue))
    with drafted.no_writes():
        assert watch.visit().error is None


def test_a_command_on_an_issue_too_new_for_the_lists_is_answered_later(drafted):
    watch = Watch(drafted.fleet(), drafted.entry())
    drafted.site.lag()
    comment = drafted.say("sprintbot pin", on=drafted.site.add_issue("PAY", points=1))
    watch.hint(Hint(comment.issue))
    watch.visit()
    drafted.site.catch_up()
    watch.visit()
    assert len(drafted.replies(comment)) == 1
    assert comment.issue in drafted.keys
