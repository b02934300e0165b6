"""`status`, `roadmap` and `why EPIC` at the command line."""

from datetime import timedelta
from pathlib import Path

import pytest

from tests.jira_server import big_board, small_board
from tests.shared import shared_files, shared_path
from tests.sprintbot.commands import run, run_json


def test_status_reads_from_the_changelog_what_was_added_and_what_lingers(site, server):
    board = small_board(site)
    running = next(one for one in site.sprints.values() if one.state == "active")
    site.edit_sprint(running, start=site.now - timedelta(12), end=site.now + timedelta(4))
    for key in ("PAY-18", "PAY-19", "PAY-20"):
        site.edit(key, created=site.now - timedelta(30))
    site.edit("PAY-5", created=site.now - timedelta(30))
    site.move(["PAY-5"], running, at=site.now - timedelta(11))
    site.edit("PAY-5", status="In Progress", at=site.now - timedelta(11))
    found = run_json("status", "--board", board.id, env=server.env)
    assert (found["done"], found["left"], found["added"], found["unit"]) == (21, 3, 3, "points")
    assert [(one["key"], one["code"]) for one in found["stuck"]] == [("PAY-5", "lingering")] and not server.writes


def test_a_roadmap_of_two_boards_with_a_release_date(site, server):
    ours, theirs = small_board(site), small_board(site, name="Operations", project="OPS")
    site.link("OPS-8", "PAY-3")
    site.edit("PAY-3", versions=["1.0"])
    site.release_dates["1.0"] = "2100-01-01"
    alone, both = (
        run_json("roadmap", *(word for one in boards for word in ("--board", one.id)), env=server.env)
        for boards in ([ours], [ours, theirs, ours])
    )
    [undated], [dated] = alone["versions"], both["versions"]
    assert (undated["date_50"], undated["waits_for"], undated["due"]) == (None, ["OPS-8"], "2100-01-01")
    assert dated["chance"] == 1 and dated["date_50"] <= dated["date_85"] and len(both["sprints"]) == 24
    starts = {key: one["start"] for one in both["sprints"] for key in one["issues"]}
    assert starts["OPS-8"] < starts["PAY-3"] and both["dependencies"][0]["blocker"] == "OPS-8"
    assert len(both["shared_members"]) == 3 and not server.writes


@pytest.mark.parametrize("flavour", ["cloud"])
def test_an_untidy_board(site, server):
    board = big_board(site, closed_sprints=8, backlog=120)
    for command in ("status", "roadmap"):
        for columns in ("50", "100"):
            shown = run(
                command, "--board", board.id, "--all", "--html", "page.html", env=server.env | {"COLUMNS": columns}
            )
            assert "Assumed" in shown.stdout and "None" not in shown.stdout
    epic = run_json("roadmap", "--board", board.id, env=server.env)["epics"][0]
    answer = run_json("why", epic["key"], "--board", board.id, env=server.env)
    assert (answer["outlook"], answer["detail"], answer["reason"]) == (epic, epic["message"], "not_a_candidate")


@pytest.mark.parametrize("export", shared_files("real/csv/cloud-points-*.csv"))
def test_real_exports(export):
    assert run_json("roadmap", "--csv", export)["sprints"][0]["issues"]
    assert run("status", "--csv", export, code=(0, 2)).output


def test_every_option_of_a_real_sprint_can_be_followed():
    export = shared_path("real/csv/cloud-no-estimates.csv")
    decisions = run_json("status", "--csv", export)["decisions"]
    assert any("--assign" in option["flags"] for one in decisions for option in one["options"])
    for decision in decisions:
        after = run_json("status", "--csv", export, *decision["options"][0]["flags"])["decisions"]
        assert not {key for one in after for key in one["keys"]} & set(decision["keys"])


@pytest.mark.parametrize(
    ("words", "error"),
    [
        (["roadmap", "--csv", "a.csv", "--csv", "a.csv", "--capacity", 5], "are for one team"),
        (["roadmap", "--csv", "a.csv", "--board", 1, "--board", 2], "one for each file"),
        (["roadmap", "--csv", "a.csv", "--html", "a.csv"], "would be overwritten"),
        (["status", "--csv", "a.csv", "--start", "2199-01-01"], "still to come"),
        (["status", "--csv", "a.csv", "--sprint", "Sprint 9"], '"Sprint 1"'),
        (["demo", "--status", "--roadmap"], "one of them"),
    ],
)
def test_bad_input_names_its_cause(words, error):
    Path("a.csv").write_text("Summary,Issue key,Status,Sprint\nSample,PAY-1,In Progress,Sprint 1\n")
    assert error in run(*words, code=2).stderr


def test_the_demo_shows_both():
    status, roadmap = run("demo", "--status").stdout, run("demo", "--roadmap").stdout
    assert all(part in status for part in ("█ done", "Stuck", "Needs a decision", "The goal's work"))
    assert all(part in roadmap for part in ("iOS work is the bottleneck", "Between teams", "It has no open stories"))
    assert "--status or --roadmap" in run("demo").stdout
