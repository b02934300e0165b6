"""`init` and `doctor`"""

import importlib
import re
from pathlib import Path

import pytest

from sprintbot.settings.load import load_settings
from tests.jira_server import small_board
from tests.sprintbot.commands import run, run_json


def failures(report):
    return {one["name"]: one["fix"] for board in report["boards"] for one in board["checks"] if not one["ok"]}


def confirmed():
    """The board's settings, once the members that `init` offers are no comments any more."""
    path = Path("sprintbot.toml")
    path.write_text(re.sub(r"(?m)^# (?=\[\[|(name|capacity|does) = )", "", path.read_text()))
    return load_settings().boards[0]


def test_init_writes_the_team_and_rhythm_but_never_the_token(site, server):
    board = small_board(site, name='Pay "ments"\n[jira]')
    before = run_json("propose", "--board", board.id, env=server.env)
    run("init", env=server.env)
    assert server.env["JIRA_API_TOKEN"] not in Path("sprintbot.toml").read_text()
    (found,) = load_settings().boards
    assert (found.board, found.sprint_days, found.write) == (str(board.id), 10, "none")
    assert (found.team, found.members) == ("board", ())
    after = run_json("propose", env={"JIRA_API_TOKEN": server.env["JIRA_API_TOKEN"]})
    assert after["selected"] == before["selected"] and not server.writes
    assert {one.name: one.capacity for one in confirmed().members} == {"Member 1": 8, "Member 2": 8, "Member 3": 5}


def test_init_tells_namesakes_apart_by_id(site, server):
    board = small_board(site)
    site.users["member-2"].name = "Member 1"
    run("init", "--board", board.id, env=server.env)
    assert [one.name for one in confirmed().members] == ["member-1", "member-2", "Member 3"]


def test_init_asks_on_a_terminal(site, server, monkeypatch):
    small_board(site)
    other = small_board(site, name="Platform", project="PLAT")
    monkeypatch.setattr(importlib.import_module("sprintbot.cli.init"), "_at_terminal", lambda: True)
    answers = [server.url, server.env["JIRA_EMAIL"], server.env["JIRA_API_TOKEN"], "P", "plat"]
    result = run("init", typed="\n".join(answers) + "\n", env={"JIRA_API_TOKEN": ""})
    assert load_settings().boards[0].board == str(other.id)
    assert "Payments" in result.stderr and "Set JIRA_API_TOKEN" in result.stdout
    assert server.env["JIRA_API_TOKEN"] not in result.output


def test_init_without_a_terminal_names_what_it_needs_and_replaces_nothing_unasked(site, server):
    board = small_board(site)
    small_board(site, name="Platform", project="PLAT")
    assert "--url" in run("init", code=2).stderr
    assert '"Platform"' in run("init", env=server.env, code=2).stderr
    run("init", "--board", board.id, env=server.env | {"JIRA_API_TOKEN": "wrong-token"}, code=2)
    assert not Path("sprintbot.toml").exists()
    assert "--force" in run("init", "--board", board.id, env=server.env, config="# mine", code=2).stderr
    assert Path("sprintbot.toml").read_text() == "# mine"
    run("init", "--board", board.id, "--force", env=server.env)
    assert load_settings().boards


def test_doctor_passes_a_healthy_board_without_writing(site, server):
    assert "All is well" in run("doctor", "--board", small_board(site).id, env=server.env).stdout
    assert not server.writes


def test_doctor_fails_a_missing_permission_only_where_it_is_needed(site, server):
    board = small_board(site)
    site.deny("MANAGE_SPRINTS_PERMISSION")
    assert "grant" in failures(run_json("doctor", "--board", board.id, env=server.env, code=2))["Manage sprints"]
    assert (
        "note Manage sprints"
        in run("doctor", env=server.env, config=f"[[boards]]\nboard = {board.id}\nwrite = 'comment'").stdout
    )


@pytest.mark.parametrize(
    ("settings", "check", "fix"),
    [
        ("[[boards.members]]\nname = 'Membr 1'", "Members", "Did you mean Member 1"),
        ("holidays = 'XX'", "Settings", "ISO code"),
        ("planners = ['Nobody']", "Settings", "as Jira shows it"),
        ("[[boards.members]]\nname = 'Member 1'\nspeed = { iphone = 0 }", "Settings", "as Jira shows it"),
        ("mandatory_label = 'must-do'", "Settings", "as Jira shows it"),
        ("statuses = { Shelved = 'given_up' }", "Settings", "as Jira shows it"),
        ("goal = 'nothing'", "Settings", "goal"),
        ("blocks_links = ['Precedes']", "Link type", "Blocks"),
        ("reserv = 0.1", "Set-up", "Did you mean reserve"),
    ],
)
def test_doctor_gives_the_fix_for_a_wrong_setting(site, server, settings, check, fix):
    config = f"[[boards]]\nboard = {small_board(site).id}\n{settings}"
    assert fix in failures(run_json("doctor", env=server.env, config=config, code=2))[check]


def test_doctor_tells_a_wrong_token_from_a_failing_site(site, server):
    flags = ["doctor", "--board", small_board(site).id]
    assert failures(run_json(*flags, env=server.env | {"JIRA_API_TOKEN": "wrong-token"}, code=2)).keys() == {"Sign-in"}
    server.fail(200, path=".", body="<html>Maintenance</html>", times=None)
    assert failures(run_json(*flags, env=server.env, code=1)).keys() == {"Sign-in"}
