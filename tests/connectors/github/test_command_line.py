"""What is peculiar to GitHub, as a user meets it. tests/trackers/ holds what all trackers share."""

import json
from datetime import UTC, datetime

import pytest

from connectors.github.markers import marker_in
from tests.github_server import Hub
from tests.github_server.boards import Team, untidy
from tests.sprintbot.commands import run


@pytest.fixture
def hub():
    return Hub(datetime.now(UTC))


def sprintbot(server, team, *words, code=0):
    config = f'{server.config}[[boards]]\nboard = "{server.address(team.project)}"\nlead_days = 20\nwrite = "draft"'
    return run(*words, env={"GH_TOKEN": team.hub.token}, config=config, code=code)


def board_of(team):
    return {item.key: (item.values.get("Sprint"), list(item.content.assignees)) for item in team.project.items}


def test_undo_restores_an_untidy_project(hub, server):
    team = untidy(hub)
    before = board_of(team)
    sprintbot(server, team, "propose", "--pin", next(key for key in before if key.startswith("draft-")))
    assert len([key for key, now in board_of(team).items() if now != before[key]]) > 5
    sprintbot(server, team, "undo")
    assert board_of(team) == before


def test_in_the_open_no_stranger_is_obeyed_and_no_time_off_is_stored(hub, server):
    team = Team(hub, private=False).with_history()
    item, stranger = team.story(points=3), hub.user("stranger", "Member 1", member=False)
    lure = team.story("Sprint planning: Payments (sprintbot, board acme/7)", labels=["sprintbot"], author=stranger)
    sprintbot(server, team, "propose", "--off", "member-2=Monday")
    planning_issue = team.repository.issues[-1]
    hub.comment(planning_issue, stranger, f"sprintbot drop {item.key}")
    hub.comment(planning_issue, team.members[0], "sprintbot off me Tuesday")
    sprintbot(server, team, "run", "--once")
    assert (item.values["Sprint"], lure.content.comments) == (team.sprints[4], [])
    stored = json.dumps([marker.value() for one in planning_issue.comments if (marker := marker_in(one.body))])
    assert '"placed"' in stored
    assert '"off"' not in stored


def test_without_a_next_iteration_it_says_what_to_do(hub, server):
    team = Team(hub, future=0).with_history()
    item = team.story(points=3)
    said = " ".join(sprintbot(server, team, "propose", code=1).output.split())
    assert "add the next one in the project's settings" in said
    assert (len(team.sprints), board_of(team)[item.key]) == (4, (None, []))
