"""The bot, where issues move to another project and get new keys."""

import pytest

from sprintbot.state.cursor import Cursor, Owed
from tests.sprintbot.bot.team import Team
from tests.sprintbot.desk import two_project_desk

pytestmark = pytest.mark.parametrize("flavour", ["cloud", "datacenter"], indirect=True)


@pytest.fixture
def team(server, monkeypatch):
    monkeypatch.setenv("JIRA_API_TOKEN", server.site.token)
    return Team(server, two_project_desk(server).board)


def test_a_comment_may_name_the_old_key(drafted):
    drafted.say("sprintbot drop", on="PAY-3")
    dropped, pinned = (drafted.site.move_to_project(key, "OPS").key for key in ("PAY-3", "PAY-8"))
    assert "Pinned" in (reply := drafted.ask("sprintbot pin pay-8")) and pinned in reply
    assert pinned in drafted.keys and dropped not in drafted.keys
    assert "PAY-99 is not in this board's backlog" in drafted.ask("sprintbot pin PAY-99")
    with drafted.idle():
        drafted.run()


def test_why_knows_a_moved_issue_of_an_approved_draft(drafted):
    drafted.ask("sprintbot approve")
    key = drafted.site.move_to_project("PAY-1", "OPS").key
    reply = drafted.ask("sprintbot why PAY-1")
    assert key in reply and "If planned now" not in reply


def test_a_reply_that_is_owed_follows_its_issue(drafted):
    comment = drafted.say("sprintbot why", on="PAY-8")
    owed = Owed(comment=str(comment.id), issue="PAY-8", why=("PAY-8",))
    drafted.state().save_cursor(Cursor(owed=[owed], handled={owed.comment: 0}).encoded())
    key = drafted.site.move_to_project("PAY-8", "OPS").key
    drafted.run()
    [reply] = drafted.replies(comment)
    assert key in reply


@pytest.mark.parametrize("project", ["OPS", "FAR"])
@pytest.mark.parametrize("configured", [False, True])
def test_the_cursor_moves_with_the_planning_issue(team, project, configured):
    if configured:
        team.settings["planning_issue"] = team.site.add_issue(team.board, "Planning").key
    team.site.advance(days=1)
    home = team.site.issue(team.run().planning_issue)
    first = team.say("sprintbot drop PAY-3", on=home)
    team.run()
    team.site.move_to_project(home, project)
    assert "Which issue?" in team.ask("sprintbot pin", on=home)
    team.ask("sprintbot pin PAY-8", on=home)
    assert len(team.replies(first)) == 1
    assert "PAY-8" in team.keys and not {"PAY-3", home.key} & team.keys
    team.site.advance(hours=2)
    team.run()
    with team.idle():
        team.run()
