"""The main job, through the command line."""

import json
import subprocess
import sys

import pytest

from tests.jira_server import big_board, small_board
from tests.shared import shared_files
from tests.sprintbot.commands import run, run_json

NOTHING_OPEN = ("cloud-portuguese.csv", "server-all-fields.csv")


def test_a_large_board_gets_one_draft_and_a_second_run_writes_nothing(site, server):
    board = big_board(site, closed_sprints=60, backlog=1000)
    site.page_size = 100
    before = {key: site.issue(key).assignee for key in site.backlog(board)}
    run("propose", "--board", board.id, env=server.env)
    assert len(server.requests) <= 40
    assert not server.writes

    plan = run_json("propose", "--board", board.id, "--write", "draft", env=server.env)
    (draft,) = site.sprints_of(board, "future")
    stories = [key for key in site.keys_in(draft) if site.issue(key).type != "Sub-task"]
    assert sorted(stories) == sorted(one["key"] for one in plan["selected"]) != []
    for one in plan["selected"]:
        assert site.issue(one["key"]).assignee == (before[one["key"]] or one["assignee"])
    (planning_issue,) = site.labelled("sprintbot")
    assert len(planning_issue.comments) == 1

    server.forget()
    assert run_json("propose", "--board", board.id, "--write", "draft", env=server.env)["changes"] == []
    assert not server.writes


def test_a_dry_run_lists_the_changes_and_makes_none(site, server):
    board = small_board(site)
    shown = run("propose", "--board", "Payments", "--write", "draft", "--dry-run", env=server.env).stdout
    assert "Would make" in shown and "PAY-1" in shown
    assert not server.writes and not site.sprints_of(board, "future")


def test_no_assign_leaves_assignees_alone(site, server):
    board = small_board(site)
    run("propose", "--board", board.id, "--write", "draft", "--no-assign", env=server.env)
    assert site.issue("PAY-1").sprint and site.issue("PAY-1").assignee is None


def test_the_boards_settings_apply_when_the_flag_names_it_another_way(site, server):
    config = f"[[boards]]\nboard = {small_board(site).id}\ncapacity = 6\n[[boards]]\nboard = 999\n"
    plan = run_json("propose", "--board", "Payments", env=server.env, config=config)
    assert sum(member["capacity"] for member in plan["members"]) == 6


@pytest.mark.parametrize("export", shared_files("real/csv/*.csv"))
def test_a_real_export_gives_a_valid_plan(export):
    plan = run_json("propose", "--csv", export, code=(0, 3))
    issues = {one["key"]: one for one in run_json("backlog", "--csv", export)["issues"]}
    expected = json.loads((export.parent / "expected.json").read_text())[export.name]
    assert len(issues) == expected["issues"]
    assert sum(one["size"] or 0 for one in issues.values()) == pytest.approx(expected["size_sum"], abs=0.01)
    waiting = [one for one in issues.values() if not one["done"] and not one["subtask"]]
    if export.name in NOTHING_OPEN:
        assert not waiting and "nothing_to_plan" in [one["code"] for one in plan["warnings"]]
    else:
        assert sum(member["load"] for member in plan["members"]) > 0 and plan["selected"]
    assert all(member["load"] <= member["capacity"] for member in plan["members"])
    ends = {one["key"]: one["end"] for one in plan["selected"]}
    for one in plan["selected"]:
        assert not issues[one["key"]]["done"] and not issues[one["key"]]["subtask"]
        assert all(ends[key] <= one["start"] for key in issues[one["key"]]["blocked_by"] if key in ends)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--board", "999"], "999"),
        (["--board", "Support"], "sprints"),
        (["--board", "Payments", "--team", "Membr 1"], "Did you mean Member 1?"),
        (["--board", "Payments", "--capacity", "-3"], "--capacity"),
        (["--board", "Payments", "--start", "soon"], "--start"),
        (["--board", "Payments", "--pin", "PAY-999", "--write", "draft"], "PAY-999"),
        (["--board", "Payments", "--off", "Nobody", "--write", "draft"], "The team is"),
        (["--board", "Payments", "--save", "no/folder/plan.json", "--write", "draft"], "Cannot write"),
        (["--csv", "missing.csv"], "missing.csv"),
        ([], "--board"),
    ],
)
def test_bad_input_gets_one_message_and_writes_nothing(site, server, flags, message):
    small_board(site)
    site.add_board("Support", "SUP", type="kanban", sprints=False)
    result = run("propose", *flags, env=server.env, code=2)
    assert message in result.stderr and result.stdout == ""
    assert not server.writes


def test_a_wrong_token_is_named_and_never_shown(site, server):
    result = run("propose", "--board", small_board(site).id, env=server.env | {"JIRA_API_TOKEN": "wrong-token"}, code=2)
    assert "JIRA_API_TOKEN" in result.stderr and "wrong-token" not in result.output


def test_the_demo_shows_a_real_team_on_one_screen():
    shown = run("demo", env={"COLUMNS": "80"}).stdout
    assert len(shown.splitlines()) <= 48 and max(map(len, shown.splitlines())) <= 80
    plan = run_json("demo")
    selected = {one["key"]: one for one in plan["selected"]}
    assert selected["PAY-1"]["mandatory"] and selected["PAY-5"]["assignee"] == "member-3"
    assert (
        selected["PAY-2"]["end"] <= selected["PAY-3"]["start"] < selected["PAY-3"]["end"] <= selected["PAY-4"]["start"]
    )
    assert plan["carry_over"] and all(member["days_off"] >= 1 for member in plan["members"])


def test_jiras_text_cannot_act_on_the_terminal(site, server):
    board = small_board(site)
    site.edit("PAY-1", summary="[/red] [api] \x1b[2J :smile: \u202e")
    for command in ("propose", "backlog"):
        shown = run(command, "--board", board.id, env=server.env | {"COLUMNS": "120"}).stdout
        assert "[/red] [api]" in shown and ":smile:" in shown and "\x1b" not in shown and "\u202e" not in shown


def test_help_imports_no_solver_library():
    code = "import sys, sprintbot.cli; print({'numba', 'highspy', 'numpy', 'jira'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
