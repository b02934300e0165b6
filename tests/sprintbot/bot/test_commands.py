"""What each command does and answers."""

import pytest

from sprintbot.state.encoding import encode
from tests.jira_server import FLAVOURS
from tests.sprintbot.meeting.room import meeting_on


@pytest.mark.parametrize("flavour", FLAVOURS, indirect=True)
def test_commands_as_jira_stores_them(drafted):
    site, link = drafted.site, f"{drafted.server.url}/browse/PAY-8"
    other = drafted.other_member("PAY-1")
    reply = drafted.ask(
        "{quote}sprintbot undo{quote}\n{code}sprintbot drop PAY-1{code}\n"
        f"/sprintbot\u00a0pin [{link}|{link}|smart-link]\n@sprintbot assign pay-1 to {site.mention(other)}"
    )
    assert {"PAY-1", "PAY-8"} <= drafted.keys
    assert drafted.assignee("PAY-1") == other
    assert "Pinned" in reply
    assert f"goes to {site.users[other].name}" in reply


def test_a_batch_is_planned_once(drafted):
    comments = [drafted.say("sprintbot pin", on="PAY-8"), drafted.say("sprintbot drop PAY-3 and PAY-5", "member-2")]
    drafted.server.forget()
    drafted.run()
    assert "PAY-8" in drafted.keys
    assert not {"PAY-3", "PAY-5"} & drafted.keys
    assert [len(drafted.replies(comment)) for comment in comments] == [1, 1]
    assert len([one for one in drafted.server.writes if one.method == "PUT" and "/comment/" in one.path]) == 1
    assert "Forgot" in drafted.ask("sprintbot reset PAY-3")
    assert "PAY-3" in drafted.keys


def test_off_and_its_reset(drafted):
    assert "Member 1 is off for the whole sprint" in drafted.ask("sprintbot off me")
    assert "member-1" not in map(drafted.assignee, drafted.keys)
    drafted.ask("sprintbot reset Member 1\nsprintbot off Member 3: 2027-01-19 pm, 2027-01-21 to 2027-01-22")
    assert drafted.state().draft.decisions.off == {"member-3": ("2027-01-19 pm", "2027-01-21..2027-01-22")}


def test_an_estimate_is_used_but_not_repeated(drafted):
    reply = drafted.ask("sprintbot estimate PAY-8 Member 3 0,25\nsprintbot estimate PAY-6 7.5\nsprintbot pin PAY-8")
    assert drafted.state().draft.decisions.estimates == {"PAY-8": {"member-3": 0.25}, "PAY-6": {"member-1": 7.5}}
    [planned] = [one for one in drafted.propose(dry_run=True).proposal.selected if one.key == "PAY-8"]
    assert (drafted.assignee("PAY-8"), planned.effort) == ("member-3", 0.25)
    reply += drafted.ask("sprintbot why PAY-8")
    assert not any(size in reply for size in ("0,25", "0.25", "7.5"))


def test_why_and_help_change_nothing_and_trigger_nothing(drafted):
    before = drafted.snapshot()
    reply = drafted.ask("sprintbot why PAY-1 PAY-8\nsprintbot help", drafted.site.me)
    assert "PAY-1 is in PAY Sprint 5" in reply
    assert "PAY-8 is left out" in reply
    assert "estimate KEY NAME SIZE" in reply
    with drafted.idle():
        drafted.run()
    assert drafted.snapshot() == before


def test_each_mistake_is_answered_and_nothing_changes(drafted):
    mistakes = {
        "pin": "Which issue?",
        "pin PAY-999": "PAY-999 is not in this board's backlog",
        "pin PAY-18": "PAY-18 is done",
        f"pin {drafted.planning_issue.key}": "is a planning issue",
        "drop PAY-1 if it is late": "Only issue keys",
        "assign PAY-1 Nobody": '"Nobody" is not on the team',
        "estimate PAY-1 Member 1": "is not on the team",
        "estimate PAY-1 lots": "holds no estimate",
        "off": "Which member?",
        "off Member 1 soon": '"soon" is not a day',
        "off Member 9 friday": '"Member 9" is not on the team',
        "off Member 1 5/1": "could be day and month",
        "waive PAY-19": "PAY-19 is done",
        "size PAY-1 lots": "Write it as sprintbot size KEY SIZE",
        "capacity 0": "a number above 0",
        "goal Refnds": "No open issue has the epic or label",
        "off Member 1 2027-02-30": "does not exist",
        "undo is risky": "Nothing can follow undo",
        "pni PAY-8": "Did you mean sprintbot pin PAY-8?",
    }
    before = drafted.snapshot(), drafted.state().draft
    lines = drafted.ask("\n".join(f"sprintbot {command}" for command in mistakes)).splitlines()
    for line, expected in zip(lines, mistakes.values(), strict=True):
        assert expected in line
    assert (drafted.snapshot(), drafted.state().draft) == before


def test_approve_freezes_what_came_before_it_and_starts_nothing(drafted):
    assert "is approved" in drafted.ask("sprintbot pin PAY-8\nsprintbot approve")
    assert "PAY-8" in drafted.keys
    assert "nothing moves until" in drafted.ask("sprintbot drop PAY-8")
    assert "PAY-8" in drafted.keys
    assert drafted.sprint.state == "future"
    assert "PAY-8" in drafted.ask("sprintbot replan").partition("Taken out")[2]
    assert "PAY-8" not in drafted.keys


def test_the_bot_keeps_a_meetings_plan_until_someone_says_replan(drafted):
    with meeting_on(drafted) as room:
        room.press("drop", key="PAY-1")
        room.press("forget", aspect="place PAY-1")
        room.write()
    assert encode(drafted.state().draft)["format"] == 3
    drafted.ask("sprintbot size PAY-8 20")
    assert "PAY-1" not in drafted.keys
    drafted.ask("sprintbot replan")
    assert "PAY-1" in drafted.keys
    assert not drafted.state().draft.agreed


def test_undo_restores_the_board(team):
    before = team.snapshot()
    team.site.advance(days=1)
    team.run()
    assert "was taken back" in team.ask("sprintbot pin PAY-8\nsprintbot undo")
    assert team.snapshot() == before


def test_commands_before_the_draft_is_due(team):
    assert "when PAY Sprint 5 is drafted, on Thu 14 Jan" in team.ask("sprintbot pin", on="PAY-8")
    reply = team.ask("sprintbot approve\nsprintbot undo\nsprintbot why PAY-8")
    assert "no draft to approve" in reply
    assert "no draft to take back" in reply
    assert "If planned now: PAY-8 is in" in reply
    assert team.future == []
    assert "The plan for PAY Sprint 5" in team.ask("sprintbot replan")
    assert "PAY-8" in team.keys


def test_commands_steer_a_proposal_that_is_only_a_comment(team):
    team.settings["write"] = "comment"
    before = team.snapshot()
    team.site.advance(days=1)
    team.run()
    assert "PAY-8" in team.ask("sprintbot pin PAY-8").partition("Added")[2].partition("Taken out")[0]
    with team.idle():
        team.run()
    assert team.snapshot() == before


def test_a_plan_that_cannot_be_made_is_told_once(drafted):
    comment = drafted.say("sprintbot replan")
    drafted.run(fails=True, member_estimates_sheet="missing.csv")
    drafted.run()
    [reply] = drafted.replies(comment)
    assert "could not be planned" in reply


def test_one_day_off_does_not_shorten_the_whole_sprint_off(drafted):
    drafted.ask("sprintbot off Member 2")
    assert "Member 2 is off for the whole sprint already" in drafted.ask("sprintbot off Member 2 2027-01-19")
    assert [one.capacity for one in drafted.propose(write="none").proposal.members if one.id == "member-2"] == [0]


def test_the_reply_to_a_pin_shows_no_speed(drafted):
    members = [{"name": f"Member {number}", "capacity": 8} for number in (1, 2, 3)]
    members[0]["speed"] = {"backend": 0.25}
    drafted.site.edit("PAY-8", labels=["backend"])
    drafted.site.assign("PAY-8", "member-1")
    reply = drafted.ask("sprintbot pin PAY-8", members=members)
    assert "Member 1 has more work that must stay than there is time for" in reply
    assert "12" not in reply.replace(drafted.server.url, "")
    assert "with Member 1. A person put it" in drafted.ask("sprintbot why PAY-8", members=members)


def test_the_reply_to_undo_names_an_earlier_assignee_who_has_been_deactivated(drafted):
    drafted.ask("sprintbot pin PAY-2\nsprintbot assign PAY-2 Member 3")
    drafted.site.users["member-2"].active = False
    assert "is unassigned, as Member 2 has been deactivated." in drafted.ask("sprintbot undo")
    assert drafted.future == [] and drafted.assignee("PAY-2") is None
