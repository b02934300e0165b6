"""The commands take any tracker's export, and its keys."""

from pathlib import Path

import pytest

from tests.connectors.export.reading import SAMPLES, text_of
from tests.sprintbot.commands import run, run_json


@pytest.mark.parametrize(
    ("name", "pinned", "dropped"),
    [
        ("azure-flat.csv", "106", "105"),
        ("github.tsv", "api#7", "shop#6"),
        ("linear.csv", "SHOP-5", "SHOP-7"),
        ("jira.xml", "SHOP-5", "SHOP-6"),
    ],
)
def test_flags_and_why_take_the_trackers_keys(name, pinned, dropped):
    # Long ago, so that no due date binds whatever today is.
    Path("export").write_text(text_of(name).replace("2026", "2020"), encoding="utf-8")
    flags = ("--file", "export", "--pin", pinned, "--drop", dropped)
    planned = {issue["key"] for issue in run_json("propose", *flags)["selected"]}
    assert pinned in planned
    assert dropped not in planned
    assert run("why", pinned, "--file", "export").stdout.startswith(f"{pinned} is in ")


def test_file_is_another_spelling_of_csv():
    by_file, by_csv = (run_json("backlog", flag, SAMPLES / "gitlab.csv") for flag in ("--file", "--csv"))
    assert by_file == by_csv
    assert len(by_file["issues"]) == 6


def test_what_is_archived_or_no_work_is_not_planned():
    for name, key in (("linear.csv", "SHOP-8"), ("github.tsv", "api#2"), ("azure-flat.csv", "109")):
        planned = run_json("propose", "--file", SAMPLES / name, "--capacity", 100)["selected"]
        assert planned
        assert key not in {issue["key"] for issue in planned}
