"""Wherever a file's encoding is guessed, the user is told."""

from pathlib import Path

import pytest

from tests.sprintbot.commands import run, run_json

NAME = "Łoś"
EXPORT = f"Summary,Issue key,Issue Type,Status,Assignee,Custom field (Story Points)\nSample,T-1,Story,To Do,{NAME},3\n"
CALENDAR = (
    "BEGIN:VCALENDAR\nBEGIN:VEVENT\nUID:1\nDTSTART;VALUE=DATE:20270105\n"
    f"SUMMARY:{NAME} w podróży\nEND:VEVENT\nEND:VCALENDAR\n"
)


def guesses(plan):
    return [one["message"] for one in plan["warnings"] if one["code"] == "guessed_encoding"]


@pytest.mark.parametrize("name", [NAME, "Żak", "Michał", "Paweł Bąk"])
def test_one_short_polish_name_is_read_right(name):
    Path("Jira.csv").write_bytes(EXPORT.replace(NAME, name).encode("cp1250"))
    plan = run_json("propose", "--csv", "Jira.csv")
    assert [member["name"] for member in plan["members"]] == [name] and guesses(plan)


@pytest.mark.parametrize(
    ("setting", "text"),
    [("absences", CALENDAR), ("member_estimates_sheet", f"Key,{NAME}\nT-1,2\n")],
    ids=["ics", "sheet"],
)
def test_a_file_that_the_settings_name_is_warned_of_and_not_quoted(setting, text):
    Path("Jira.csv").write_text(EXPORT, encoding="utf-8")
    Path("file.txt").write_bytes(text.encode("cp1250"))
    plan = run_json("propose", "--csv", "Jira.csv", config=f"[[boards]]\nstart = 2027-01-04\n{setting} = 'file.txt'")
    assert guesses(plan) == [
        "The encoding of file.txt was guessed: cp1250. If names are not matched, save it as UTF-8."
    ]


def test_the_configuration_and_a_history_are_warned_of():
    Path("Jira.csv").write_text(EXPORT, encoding="utf-8")
    Path("sprintbot.toml").write_bytes(f"[[boards]]\n[[boards.members]]\nname = '{NAME}'".encode("cp1250"))
    assert "sprintbot.toml is not UTF-8 and was read as cp1250" in run("propose", "--csv", "Jira.csv").stderr
    rows = "".join(f"{NAME},{number},14,20,18\n" for number in range(6))
    Path("past.csv").write_bytes(
        f"board,sprint,planned_days,committed_points,completed_points\n{rows}".encode("cp1250")
    )
    assert run("backtest", "past.csv").stderr.count("past.csv is not UTF-8") == 1
