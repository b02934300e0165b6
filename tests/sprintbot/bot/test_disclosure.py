"""Nothing that the bot writes shows more than its readers could see already."""

import json
import random
import re
from datetime import timedelta

import pytest

from sprintbot.bot.notices import Notices
from tests.jira_server import FLAVOURS, small_board
from tests.sprintbot.advice.troubled import START, troubled_board
from tests.sprintbot.bot.team import Team
from tests.sprintbot.desk import NOW

SECRET = "Zanzibar"


def everything_sent(team, chat):
    return json.dumps([*(request.body for request in team.server.writes), *chat.posts])


@pytest.mark.parametrize("seed", [1, 2, 3, 4])
@pytest.mark.parametrize("flavour", FLAVOURS, indirect=True)
def test_no_text_of_a_restricted_issue_is_in_any_write_or_notice(site, server, monkeypatch, chat, seed, tmp_path):
    monkeypatch.setenv("JIRA_API_TOKEN", site.token)
    board, away = troubled_board(site, seed)
    team, luck = Team(server, board), random.Random(seed)
    team.notices, team.draft_sprint = Notices(chat.url), team.future[0]
    stories = [one for one in site.issues.values() if one.key.startswith("PAY") and one.type.level >= 0]
    hidden = [one for one in stories if luck.random() < 0.3 or one.summary == "Theme 2"]
    for issue in hidden:
        site.edit(issue, security="Staff only", summary=f"{SECRET} {issue.summary}", labels=[*issue.labels, SECRET])
        for child in site.subtasks(issue):
            site.edit(child, summary=f"{child.summary} {SECRET}")
    team.settings["goal"] = "Zanzibr Theme 2"
    site.advance(days=1)
    server.forget()
    team.run()
    keys = [one.key for one in hidden if one.type.level == 0]
    asked = [
        f"why {' '.join(keys[:3])}",
        f"pin {keys[-1]}",
        f"drop {keys[-2]}",
        "goal Zanzibr",
        *(f"off {one}" for one in away),
    ]
    team.ask("\n".join(f"sprintbot {command}" for command in asked))
    assert team.keys & set(keys) and "shown by key alone" in team.comment
    rows = [line for line in team.comment.splitlines() if "|" in line]
    assert rows and not any(re.search(rf"\b{key}\b", row) for key in keys for row in rows)
    team.propose(save=tmp_path / "plan.json", capacity=30)
    team.apply(tmp_path / "plan.json")
    team.ask("sprintbot approve")
    team.ask("sprintbot undo")
    assert chat.posts and SECRET not in everything_sent(team, chat)


def test_a_restricted_issue_shows_as_its_key_alone(team):
    site = team.site
    site.edit("PAY-1", security="Staff only")
    site.edit("PAY-6", security="Staff only", points=34, due=START + timedelta(days=2))
    site.edit("PAY-7", security="Staff only", flagged=True)
    site.link("PAY-7", "PAY-8")
    site.advance(days=1)
    team.run()
    lines = {key: [line for line in team.comment.splitlines() if key in line] for key in ("PAY-6", "PAY-7", "PAY-8")}
    assert "In the plan, and shown by key alone since not everyone here may see them: PAY-1." in team.comment
    assert "sprintbot waive PAY-6" in team.comment and not re.search("34|20 Jan|Export", " ".join(lines["PAY-6"]))
    assert "flagged" not in team.comment and "Waits for PAY-7, which is not in the sprint." in lines["PAY-8"][0]
    assert "ask in a comment on PAY-6 itself" in team.ask("sprintbot why PAY-6")
    assert "Is 34 points" in team.ask("sprintbot why", on="PAY-6")
    site.edit("PAY-18", security="Staff only")
    assert "done" not in team.ask("sprintbot pin PAY-18").replace("cannot be done", "")


def test_another_projects_issue_is_its_key_alone_unless_that_project_is_open(site, server, monkeypatch):
    monkeypatch.setenv("JIRA_API_TOKEN", site.token)
    site.now = NOW + timedelta(days=1)
    team = Team(server, small_board(site, also=["OPS"]))
    key = site.add_issue("OPS", f"{SECRET} rollout", points=1, priority="Highest").key
    team.run()
    assert key in team.keys and key in team.comment and SECRET not in team.comment
    reply = team.ask(f"sprintbot why {key} PAY-1", on=key)
    assert f"{key} is in PAY Sprint 5" in reply and "ask in a comment on PAY-1 itself" in reply
    team.run(open_projects=["ops"])
    assert SECRET in team.comment


@pytest.mark.parametrize("flavour", FLAVOURS, indirect=True)
@pytest.mark.parametrize("audience", [{"role": "Developers"}, {"group": "payments"}])
def test_a_reply_is_as_private_as_its_command_and_the_comment_does_not_repeat_it(drafted, audience):
    site = drafted.site
    site.edit("PAY-2", labels=["sprint-must"])
    site.advance(minutes=1)
    asked = site.comment(drafted.planning_issue, "member-2", "sprintbot off me\nsprintbot size PAY-1 4", **audience)
    stranger = site.comment("PAY-3", site.add_user("Visitor"), "sprintbot undo", **audience)
    drafted.run()
    for comment in (asked, stranger):
        [reply] = (
            one for one in site.issue(comment.issue).comments if one.properties.get("sprintbot", {}).get("answers")
        )
        assert reply.visibility == comment.visibility is not None
    plan = drafted.comments[0].text
    assert "Needs a decision" in plan and " is off" not in plan and "Decided so far" not in plan
    assert len(drafted.propose(write="none").proposal.rests_on) == 2


def test_a_refused_change_to_a_restricted_issue_names_nobody(team, chat):
    team.notices = Notices(chat.url)
    team.site.edit("PAY-1", security="Staff only")
    team.server.fail(400, path="/issue/PAY-1/assignee", times=99)
    team.server.fail(400, path="/issue/PAY-1$", method="PUT", times=99)
    team.site.advance(days=1)
    team.run(fails=True)
    [notice] = (json.dumps(post) for post in chat.posts if "could not be assigned" in json.dumps(post))
    assert "PAY-1" in notice and "Member" not in notice


def test_a_public_reply_does_not_tell_of_private_time_off(drafted):
    drafted.site.advance(minutes=1)
    drafted.site.comment(drafted.planning_issue, "member-2", "sprintbot off me", role="Managers")
    assert "whole sprint" not in drafted.ask("sprintbot off Member 2 19 Jan")


def test_an_epics_figures_do_not_give_away_a_restricted_issue(team):
    epic = team.site.add_issue(team.board, "Sample epic", type="Epic")
    team.site.edit("PAY-1", parent=epic)
    team.site.edit("PAY-8", parent=epic, security="Staff only")
    team.site.advance(days=1)
    team.run()
    assert "Sample epic" not in team.comment


def test_no_draft_is_announced_where_nothing_could_be_moved(team, chat):
    team.notices = Notices(chat.url)
    team.server.fail(403, path=r"/sprint/\d+/issue", method="POST", times=99)
    team.site.advance(days=1)
    team.run(fails=True)
    assert ["sprintbot failed" in json.dumps(post) for post in chat.posts] == [True]
