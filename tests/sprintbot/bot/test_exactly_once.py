"""Each command is carried out and answered once, whatever happens to the bot."""

from itertools import count

import pytest

from connectors.jira.site import Site
from sprintbot.bot.stopping import Stopped
from tests.sprintbot.bot.team import Team
from tests.sprintbot.desk import new_desk

CURSOR = "sprintbot.board-1.cursor"


def test_a_kill_after_any_write_is_mended_by_the_next_run(monkeypatch):
    send, left = Site.send, [-1]

    def mortal(site, kind, *request):
        answer = send(site, kind, *request)
        left[0] -= kind != "read"
        if left[0] == 0:
            raise Stopped
        return answer

    monkeypatch.setattr(Site, "send", mortal)
    ends = []
    for writes in count(1):
        with new_desk("cloud") as desk:
            monkeypatch.setenv("JIRA_API_TOKEN", desk.site.token)
            team, left[0] = Team(desk.server, desk.board), -1
            team.settings |= {"assign": False, "lead_days": 5, "capacity": 8, "members": [{"name": "Member 1"}]}
            team.run()
            comments = [team.say("sprintbot pin", on="PAY-8"), team.say("sprintbot drop PAY-1\nsprintbot approve")]
            left[0] = writes
            [first] = team.fleet().once([team.entry()]).boards
            left[0] = -1
            assert team.run().phase == "approved"
            assert [len(team.replies(comment)) for comment in comments] == [1, 1], writes
            ends.append(team.keys)
        if not first.error:
            break
    assert writes > 10
    assert "PAY-8" in ends[-1]
    assert all(end == ends[-1] for end in ends)


def test_a_command_is_not_carried_out_again_for_want_of_a_reply(drafted):
    comment = drafted.say("sprintbot pin PAY-8")
    drafted.site.deny("ADD_COMMENTS")
    drafted.run(fails=True)
    drafted.site.allow("ADD_COMMENTS")
    drafted.site.move("PAY-8", None)
    drafted.run()
    assert len(drafted.replies(comment)) == 1
    assert "PAY-8" not in drafted.keys


def test_a_reply_whose_answer_was_lost_is_not_sent_twice(drafted):
    lost = drafted.server.fail("drop", method="POST", path="/comment$")
    drafted.ask("sprintbot help")
    assert lost.hits == 1


def test_of_two_runs_at_once_one_reply_remains(drafted):
    rival = drafted.server.before(lambda _: drafted.run(), method="POST", path="/comment$")
    drafted.ask("sprintbot help")
    assert rival.hits == 1


def test_neither_an_edit_nor_a_deleted_reply_repeats_a_command(drafted):
    comment = drafted.say("sprintbot pin PAY-8")
    drafted.run()
    drafted.site.delete_comment(drafted.planning_issue.comments[-1])
    drafted.site.edit_comment(comment, "member-1", "sprintbot undo")
    with drafted.idle():
        drafted.run()


@pytest.mark.parametrize("damage", [None, "text", {"format": 1, "handled": 3}])
def test_replies_stand_in_for_a_lost_cursor(drafted, damage):
    drafted.ask("sprintbot pin", on="PAY-8")
    drafted.site.move("PAY-8", None)
    drafted.planning_issue.properties.pop(CURSOR)
    drafted.planning_issue.properties.update({CURSOR: damage} if damage else {})
    drafted.run()
    assert "PAY-8" not in drafted.keys
    assert len(drafted.site.issue("PAY-8").comments) == 2


def test_a_newer_cursor_is_left_alone(drafted):
    drafted.planning_issue.properties[CURSOR] = {"format": 2}
    with drafted.no_writes():
        assert "Upgrade" in drafted.run(fails=True).error


def test_the_first_run_hears_the_present_draft_but_not_old_comments(team):
    team.site.advance(days=-5)
    old = team.say("sprintbot drop", on="PAY-1")
    team.site.advance(days=2)
    team.propose()
    new = team.say("sprintbot pin", on="PAY-8")
    team.site.advance(days=3)
    team.run()
    assert (len(team.replies(old)), len(team.replies(new))) == (0, 1)
    assert {"PAY-1", "PAY-8"} <= team.keys


def test_an_undo_from_before_the_draft_does_not_take_it_back(team):
    early = team.say("sprintbot undo", on="PAY-1")
    team.site.advance(minutes=5)
    team.propose()
    team.run()
    assert "before the present draft" in team.replies(early)[0]
    assert team.keys


def test_after_long_downtime_a_command_is_answered_but_not_applied_to_a_later_sprint(drafted):
    site = drafted.site
    late = drafted.say("sprintbot drop", on="PAY-8")
    site.advance(days=4)
    site.close_sprint(site.sprints_of(drafted.board, "active")[0])
    site.start_sprint(drafted.sprint)
    current = drafted.say("sprintbot pin", on="PAY-8")
    site.advance(days=10)
    drafted.run()
    assert "before PAY Sprint 5 began" in drafted.replies(late)[0]
    assert "Pinned" in drafted.replies(current)[0]
    assert "PAY-8" in drafted.keys


def test_more_commands_than_the_cursor_holds_are_all_answered(drafted):
    text = "\n".join(f"sprintbot assign PAY-1 {'支払' * 19}{number}" for number in range(20))
    comments = [drafted.say(text) for _ in range(6)]
    drafted.run()
    assert [len(drafted.replies(comment)) for comment in comments] == [1] * 6
