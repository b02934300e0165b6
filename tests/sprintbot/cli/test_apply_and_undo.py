"""`apply` and `undo` as they are typed."""

import json

import pytest
from typer.testing import CliRunner

from sprintbot.cli import app
from tests.jira_server import small_board
from tests.sprintbot.desk import Desk


@pytest.fixture
def desk(server):
    """On the real clock, as the commands are."""
    return Desk(server, small_board(server.site))


@pytest.fixture
def run(server):
    return lambda *arguments: CliRunner().invoke(app, arguments, env=server.env)


def test_save_apply_and_undo(desk, run):
    before = desk.snapshot()
    with desk.no_writes():
        assert run("propose", "--board", "1", "--save", "plan.json").exit_code == 0
        assert "Would make" in run("apply", "plan.json", "--dry-run").stdout
    applied = json.loads(run("apply", "plan.json", "--json").stdout)
    assert {change["key"] for change in applied["changes"] if change["action"] == "add_to_sprint"} == desk.keys
    with desk.no_writes():
        assert "PAY Sprint 5 → backlog" in run("undo", "--board", "1", "--dry-run").stdout
    undone = run("undo", "--board", "Payments", "--json")
    assert (undone.exit_code, json.loads(undone.stdout)["sprint"]) == (0, "PAY Sprint 5")
    assert desk.snapshot() == before


def test_a_stale_plan_is_bad_input(desk, run):
    run("propose", "--board", "1", "--save", "plan.json")
    desk.site.edit("PAY-1", points=8)
    result = run("apply", "plan.json")
    assert result.exit_code == 2 and "PAY-1 has another estimate: 5 → 8." in result.stderr


def test_a_change_that_fails_is_shown_and_ends_with_1(desk, run):
    desk.site.deny("ASSIGN_ISSUES", "PAY-1")
    result = run("propose", "--board", "1", "--write", "draft")
    assert result.exit_code == 1 and "Failed: Jira refused to assign PAY-1" in result.stdout
    desk.site.deny("SCHEDULE_ISSUES", "PAY-1")
    result = run("undo", "--board", "1")
    assert result.exit_code == 1 and "Failed: Jira refused to move PAY-1" in result.stdout
