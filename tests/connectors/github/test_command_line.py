"""What is peculiar to GitHub, as a user meets it. tests/trackers/ holds what all trackers share."""

from datetime import UTC, datetime

import pytest

from tests.github_server import Hub
from tests.github_server.boards import untidy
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
