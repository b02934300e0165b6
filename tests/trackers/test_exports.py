"""The commands on exports of trackers other than Jira."""

import csv
import json
from datetime import UTC, datetime
from pathlib import Path

import pytest

from sprintbot.flows.drafting import draft
from sprintbot.flows.opening import open_board
from sprintbot.settings.model import Settings
from tests.sprintbot.commands import run, run_json

AZURE = "ID,Work Item Type,Title,State,Assigned To,Story Points\n21,User Story,=Pay,New,Member 1,2\n"


@pytest.mark.parametrize(("day", "sprint"), [(13, "Sprint 2"), (14, "Sprint 2"), (15, "Sprint 3"), (25, "Sprint 3")])
def test_a_dated_sprint_has_begun_once_its_first_day_has_passed(day, sprint):
    items = [
        {
            "content": {"title": "Work", "url": f"https://github.com/acme/api/issues/{number}"},
            "sprint": {"title": f"Sprint {number}", "startDate": start, "duration": 14},
            **{"assignees": ["member-1"], "status": status, "estimate": 3},
        }
        for number, start, status in ((1, "2026-11-30", "Done"), (2, "2026-12-14", "Todo"))
    ]
    Path("items.json").write_text(json.dumps({"items": items}), encoding="utf-8")
    board = open_board(Settings(), None, Path("items.json"))
    assert draft(board, now=datetime(2026, 12, day, 9, tzinfo=UTC)).proposal.sprint.name == sprint


@pytest.mark.parametrize("typed", ["21", "#21", "AB#21"])
def test_a_key_may_be_typed_as_on_the_board(typed):
    Path("query.csv").write_text(AZURE, encoding="utf-8")
    assert run_json("why", typed, "--file", "query.csv")["key"] == "21"
    assert run_json("propose", "--drop", typed, "--file", "query.csv")["selected"] == []


def test_the_plan_as_csv_has_its_summaries_and_is_not_offered_for_import():
    Path("query.csv").write_text(AZURE, encoding="utf-8")
    told = run("propose", "--file", "query.csv", "--capacity", "5", "--export", "plan.csv").stderr
    [row] = csv.DictReader(Path("plan.csv").read_text(encoding="utf-8").splitlines())
    assert (row["Summary"], "import" in row["Plan note"], "for a spreadsheet" in told) == ("'=Pay", False, True)
