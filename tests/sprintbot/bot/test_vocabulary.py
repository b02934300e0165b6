"""The commands that steer a plan, time off as people say it, and what the comment and the replies then say."""

import re

import pytest

from sprintbot.model.decisions import plan_for
from sprintbot.state.encoding import encode
from tests.jira_server import FLAVOURS


def plan(team):
    return team.propose(write="none", timezone="UTC").proposal


def days_off(team, member):
    return next(one.days_off for one in plan(team).members if one.id == member)


@pytest.mark.parametrize("flavour", FLAVOURS, indirect=True)
def test_waive_size_goal_and_capacity_hold_until_they_are_reset(drafted):
    site = drafted.site
    epic = site.add_issue(drafted.board, "Invoices", type="Epic")
    site.edit("PAY-8", parent=epic)
    site.edit("PAY-6", labels=["sprint-must"])
    reply = drafted.ask("sprintbot waive PAY-6\nsprintbot size PAY-8 2\nsprintbot goal invoices\nsprintbot capacity 12")
    assert "PAY-8 is planned at 2 points. Its estimate stays" in reply and f"{epic.key} is favoured" in reply.replace(
        "\\", ""
    )
    found = plan(drafted)
    assert "PAY-8" in drafted.keys and "PAY-6" not in drafted.keys and found.size <= 12 and found.status != "incomplete"
    assert "Decided so far" in drafted.comment and "The team's capacity is 12." in drafted.comment
    assert encode(drafted.state().draft)["format"] == 3
    with drafted.idle():
        drafted.run()
    drafted.ask("sprintbot reset capacity")
    assert plan(drafted).size > 12 and len(plan(drafted).rests_on) == 3
    drafted.ask("sprintbot reset all")
    assert "PAY-6" in drafted.keys and plan(drafted).rests_on == () and "Decided so far" not in drafted.comment


def test_a_flag_outranks_a_stored_capacity_for_its_run(drafted):
    drafted.ask("sprintbot capacity 10")
    assert sum(one.capacity for one in drafted.propose(flags=plan_for(15)).proposal.members) == 15
    assert drafted.state().draft.decisions.capacity == 10


def test_release_is_no_command_and_points_to_waive(drafted):
    assert "Did you mean sprintbot waive PAY-1?" in drafted.ask("sprintbot release PAY-1")


def test_time_off_is_repeated_back_as_dates(drafted):
    assert "Member 1 is off Mon 18 Jan 2027." in drafted.ask("sprintbot off me next Monday")
    assert "Member 2 is off Tue 19 Jan to Thu 21 Jan 2027." in drafted.ask("sprintbot off Member 2 19-21 Jan")
    assert "Member 3 is off Fri 22 Jan 2027 (afternoon)." in drafted.ask("sprintbot off 22 Jan pm", "member-3")
    assert [days_off(drafted, f"member-{number}") for number in (1, 2, 3)] == [1, 3, 0.5]


def test_a_day_counts_from_when_the_comment_was_written(drafted):
    comment = drafted.say("sprintbot off me tomorrow")
    drafted.site.advance(hours=20)
    drafted.run()
    assert "Fri 15 Jan 2027" in drafted.replies(comment)[0]


def test_leave_is_kept_beyond_the_next_sprint_until_it_has_passed(drafted):
    site = drafted.site

    def start_the_draft():
        site.close_sprint(site.sprints_of(drafted.board, "active")[0])
        site.now = drafted.sprint.start
        site.start_sprint(drafted.sprint)
        site.advance(days=10)
        drafted.run()

    reply = drafted.ask("sprintbot off me\nsprintbot off me 1-3 Feb\nsprintbot pin PAY-8")
    assert "kept for the sprints to come" in reply and days_off(drafted, "member-1") == 10
    start_the_draft()
    assert [one.directive.days for one in plan(drafted).rests_on] == [("2027-02-01..2027-02-03",)]
    assert days_off(drafted, "member-1") == 3
    start_the_draft()
    assert drafted.state().draft.decisions.off == {}


def test_the_changes_of_a_run_are_listed_in_one_reply(drafted):
    comments = [drafted.say(f"sprintbot {command}") for command in ("pin PAY-8", "drop PAY-3", "off me next Monday")]
    drafted.run()
    replies = [drafted.replies(comment)[0] for comment in comments]
    assert ["Taken out" in reply for reply in replies] == [False, False, True]
    assert all("The plan for PAY Sprint 5 has" in reply for reply in replies)


def test_sub_tasks_are_not_among_what_was_taken_out(team):
    parts = [team.site.add_issue(team.board, name, type="Sub-task", parent="PAY-3").key for name in ("Build", "Test")]
    team.site.advance(days=1)
    team.run()
    assert parts[0] in team.comment
    reply = team.ask("sprintbot drop PAY-3")
    for text in (reply, team.comment):
        assert re.search("Taken out: .*PAY-3", text) and not any(part in text for part in parts)


@pytest.mark.parametrize("write", ["draft", "comment"])
def test_the_comment_says_how_the_draft_stands(team, write):
    team.settings["write"] = write
    team.site.advance(days=1)
    team.run()
    planned = set(plan(team).holders())
    team.site.edit("PAY-3", flagged=True)
    team.site.edit("PAY-8", priority="Highest")
    team.state().update(lambda draft: draft.approved())
    team.ask("sprintbot approve")
    assert team.comment.startswith("Approved: PAY Sprint 5") and "Draft" not in team.comment
    assert set(re.findall(r"PAY-\d+", team.comment)) == planned
    with team.idle():
        team.run()
    team.ask("sprintbot replan")
    assert team.comment.startswith(f"{'Draft' if write == 'draft' else 'Proposal'} for PAY Sprint 5")
    team.ask("sprintbot undo")
    assert "was taken back" in team.comment


def test_the_comment_leads_with_goal_and_decisions_marks_assumed_sizes_and_has_no_flags(team):
    site = team.site
    site.add_sprint(team.board, "PAY Sprint 5", goal="Take cards")
    site.add_sprint(team.board, "Ideas")
    site.edit("PAY-5", points=None, priority="Highest")
    site.edit("PAY-6", points=30, labels=["sprint-must"])
    site.advance(days=1)
    team.run()
    text = team.comment
    places = [
        text.index(words) for words in ("Goal: Take cards", "Needs a decision", "sprintbot waive PAY-6", "The plan")
    ]
    assert places == sorted(places)
    assert re.search(r"PAY-5 \| Totals are rounded twice \| ~\d", text) and "~ is assumed" in text
    assert "--" not in text and "[[" not in text and "sprintbot capacity N" in text


def test_a_new_goal_in_jira_reaches_the_comment(drafted):
    drafted.site.edit_sprint(drafted.sprint, goal="Take cards")
    drafted.site.advance(hours=2)
    drafted.run()
    assert "Goal: Take cards" in drafted.comment


@pytest.mark.parametrize("flavour", FLAVOURS, indirect=True)
def test_a_command_after_the_mention_of_a_reply_button_is_heard(drafted):
    mention = drafted.site.mention
    assert "Pinned" in drafted.ask(f"{mention('member-2')} sprintbot pin PAY-8")
    assert "Dropped" in drafted.ask(f"{mention(drafted.site.me)} {mention('member-2')}, /sprintbot drop PAY-3")
    chat = drafted.say(f"{mention('member-2')} pin PAY-7 perhaps?\n{mention('member-2')} sprintbot is slow today")
    drafted.run()
    assert drafted.replies(chat) == []


def test_a_first_name_will_do_even_where_it_is_a_month(drafted):
    drafted.site.users["member-2"].name = "Jan Sample"
    assert "Jan Sample is off Tue 19 Jan to Thu 21 Jan 2027." in drafted.ask("sprintbot off Jan 19-21 Jan")
    assert "has no month" in drafted.ask("sprintbot off Jan 19-21")
    assert '"Jo" is not on the team' in drafted.ask("sprintbot off Jo: next Monday")
    assert "Member 1 is off for the whole sprint" in drafted.ask("sprintbot off me for the whole sprint")


def test_time_off_in_a_sentence_is_not_passed_over_in_silence(drafted):
    assert "Nothing was noted. For time off, say" in drafted.ask("sprintbot I'm off next Monday")


def test_an_assignment_that_jira_would_refuse_is_told_in_the_reply(drafted):
    other = drafted.other_member("PAY-1")
    drafted.site.users[other].assignable = False
    assert "Assignable User" in drafted.ask(f"sprintbot assign PAY-1 {other}\nsprintbot pin PAY-1")
