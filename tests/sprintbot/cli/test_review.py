"""`review` as a process: it prints its address, serves until it is stopped, and says what is left."""

import csv
import os
import re
import socket
import time
from pathlib import Path

import pytest

from tests.jira_server import small_board
from tests.sprintbot.cli.served import serving
from tests.sprintbot.commands import run

EXPORT = "Summary,Issue key,Issue Type,Status,Story Points\n" + "".join(
    f"Sample work,PAY-{number},Story,To Do,3\n" for number in range(1, 7)
)


def test_the_demo_needs_nothing_and_opens_the_browser(tmp_path):
    opener = tmp_path / "browser"
    opener.write_text('#!/bin/sh\necho "$1" > opening && mv opening opened\n')
    opener.chmod(0o700)
    with serving("demo", "--review", env={"BROWSER": str(opener)}) as served:
        page = served.press("drop", key="PAY-5")
        assert "Kept out: PAY-5." in page and "Download the plan" in page and "Write to Jira" not in page
        for _ in range(300):
            time.sleep(0 if Path("opened").exists() else 0.1)
        assert Path("opened").read_text().strip() == served.address
    assert "Kept for" not in served.told and not Path(os.environ["XDG_STATE_HOME"]).exists()


def test_an_exports_plan_is_downloaded_and_its_decisions_outlast_the_run():
    Path("Jira.csv").write_text(EXPORT)
    flags = "review", "--csv", "Jira.csv", "--team", "Member 1,Member 2", "--capacity", "12", "--no-browser"
    with serving(*flags) as served:
        served.press("give", key="PAY-6", member="Member 2")
        download = served.get("plan.csv")
        rows = {row["Issue key"]: row for row in csv.DictReader(download.text.splitlines())}
        assert len(rows) == 4 and rows["PAY-6"]["Planned for"] == rows["PAY-6"]["Assignee"] == "Member 2"
        assert re.fullmatch(r'attachment; filename="plan[\w-]*\.csv"', download.headers["Content-Disposition"])
        assert "<button form=" not in served.get("plan.html").text and "| PAY-6 |" in served.get("plan.md").text
        assert "An export cannot be written to" in served.press("write")
        Path("Jira.csv").write_text(EXPORT.replace("PAY-1,Story,To Do,3", "PAY-1,Story,To Do,2"))
        assert "PAY-1 has another estimate: 3 → 2." in served.press("read")
    assert "3 unwritten decisions" in served.told
    with serving(*flags) as served:
        assert "PAY-6 goes to Member 2." in served.press("resume")


@pytest.mark.parametrize("flavour", ["cloud"])
def test_a_board_that_is_set_to_write_is_written_only_when_confirmed(site, server):
    board = small_board(site)
    Path("sprintbot.toml").write_text(f"[[boards]]\nboard = {board.id}\nwrite = 'draft'")
    with serving("review", "--no-browser", "--no-assign", "--pin", "PAY-8", env=server.env) as served:
        served.press("write")
        assert server.writes == []
        served.press("confirm")
    assert "PAY-8" in site.keys_in(site.sprints_of(board, "future")[0]) and site.issue("PAY-8").assignee is None
    assert site.token not in served.told and "unwritten" not in served.told


def test_a_port_that_is_taken_is_named():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Cannot listen on port {port}" in run("demo", "--review", "--port", port, code=2).stderr


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["review"], "Which board?"),
        (["review", "--csv", "missing.csv"], "missing.csv"),
        (["demo", "--review", "--json"], "leave out --html and --json"),
        (["demo", "--no-browser"], "Add --review."),
    ],
)
def test_a_mistake_stops_it_before_it_serves(arguments, said):
    assert said in run(*arguments, code=2).stderr
