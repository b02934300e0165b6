"""The replay of real sprints, on an invented board."""

import csv

import pytest

from benchmarks.replay import chances, finishing
from benchmarks.replay.__main__ import main
from benchmarks.replay.assigners import Answer
from benchmarks.replay.boards import board_names, read_board
from benchmarks.replay.cases import eligible_cases, evenly_spaced
from benchmarks.replay.commitments import commitments
from benchmarks.replay.export import write_export
from benchmarks.replay.scores import HEADINGS, figures, score
from tests.shared import shared_path

COLUMNS = "key type summary components labels parent priority points created resolved resolution assignee reporter"
COLUMNS += " blocked_by sprints removed_from"


def delivered(key, month, assignee, **details):
    usual = {"type": "Story", "summary": "Sample", "points": 2, "created": "2020-01-01T00:00", "resolution": "Fixed"}
    when = {"resolved": f"2020-0{month}-10T15:00", "sprints": month}
    return {"key": key, "assignee": assignee, **usual, **when, **details}


@pytest.fixture
def folder(tmp_path):
    """A sprint a month. Only the fourth can be replayed."""
    months = range(1, 6)
    sprints = [f"{n},Sprint {n},2020-0{n}-02T09:00,2020-0{n}-20T09:00,2020-0{n}-21T09:00" for n in months]
    (tmp_path / "sample-sprints.csv").write_text("\n".join(["id,name,start,end,closed", *sprints]))
    issues = [
        delivered("PAST-1", 1, "Member 1", components="Web|API", parent="EPIC-1"),
        delivered("PAST-2", 2, "Member 2", components="iOS"),
        delivered("PAST-3", 3, "Member 2", sprints="3|4"),
        delivered("PAST-4", 3, "Member 3", resolution="Duplicate"),
        delivered("NOW-1", 4, "Member 1", parent="EPIC-1", blocked_by="LATER-1|NOW-2"),
        delivered("NOW-2", 4, "Member 1", components="Web"),
        delivered("NOW-3", 4, "Member 2", components="iOS", points=""),
        delivered("NOW-4", 4, "Newcomer"),
        delivered("FILED-1", 4, "Member 1", created="2020-04-05T00:00"),
        delivered("CARRIED-1", 4, "Member 1", sprints="3|4"),
        delivered("LATER-1", 5, "Member 1", sprints="4|5"),
        delivered("EPIC-1", 5, "Newcomer", type="Epic", points=""),
    ]
    with (tmp_path / "sample-issues.csv").open("w", newline="") as file:
        writer = csv.DictWriter(file, COLUMNS.split())
        writer.writeheader()
        writer.writerows(issues)
    return tmp_path


def test_an_export_holds_nothing_from_after_the_start_of_its_sprint(folder):
    [case] = eligible_cases(read_board(folder, "sample"))
    write_export(case, folder / "Jira.csv")
    text = (folder / "Jira.csv").read_text()
    rows = {row["Issue key"]: row for row in csv.DictReader(text.splitlines())}
    still_open = {"EPIC-1", "NOW-1", "NOW-2", "NOW-3", "NOW-4"}
    assert set(rows) == still_open | {"PAST-1", "PAST-2", "PAST-3", "PAST-4"}
    for key in still_open:
        assert [rows[key][name] for name in ("Assignee", "Resolved", "Resolution", "Sprint")] == [""] * 4
        assert rows[key]["Status"] == "To Do"
    assert [word for word in ("Sprint 4", "Sprint 5", "Newcomer", "LATER-1", "/Apr/") if word in text] == []
    assert (rows["PAST-2"]["Resolved"], rows["NOW-1"]["Inward issue link (Blocks)"]) == ("10/Feb/20 3:00 PM", "NOW-2")
    assert (case.team, case.capacity) == (("Member 1", "Member 2"), 9.6)


def test_an_issue_left_out_is_a_miss_and_an_outsiders_is_not_scored(folder):
    [case] = eligible_cases(read_board(folder, "sample"))
    plan = Answer({"NOW-1": "Member 1", "NOW-3": "Member 1", "NOW-4": "Member 2"}, {"NOW-1": True, "NOW-3": True})
    assert dict(zip(HEADINGS, figures([score(case, plan)]), strict=True)) == {
        "Sprints": "1",
        "Issues": "3",
        "Random": "50.0%",
        "Busiest": "33.3%",
        "Epic or component": "100.0%",
        "sprintbot": "33.3%",
        "Selected": "66.7%",
        "Sure": "66.7%",
        "Right when sure": "50.0%",
        "Largest share": "66.7%",
        "Really": "66.7%",
    }


def test_the_command_runs_the_planner(folder, capsys):
    main([str(folder), "--board", "sample"])
    headings, _, row = (line.strip("| ").split(" | ") for line in capsys.readouterr().out.splitlines())
    assert dict(zip(headings, row, strict=True)).items() >= {"Issues": "3", "Selected": "100.0%"}.items()


def test_the_real_boards_give_632_issues_in_48_sprints():
    folder = shared_path("real/replay")
    boards = (eligible_cases(read_board(folder, name)) for name in board_names(folder) if name != "apache-mesos")
    cases = [case for eligible in boards for case in evenly_spaced(eligible)]
    assert (len(cases), sum(len(case.did) for case in cases)) == (48, 632)


def test_the_chances_are_scored_by_themselves(folder, capsys):
    chances.main([str(folder)])
    _, _, row, *_ = (line.strip("| ").split(" | ") for line in capsys.readouterr().out.splitlines())
    board, issues, right, sure, _ = row
    assert (board, issues, sure) == ("sample", "3", "0.0%") and float(right.rstrip("%")) > 50


def test_a_sprint_is_checked_as_it_began_and_held_against_what_it_finished(folder, capsys):
    [commitment] = commitments(read_board(folder, "sample"))
    assert commitment.finished == dict.fromkeys(["NOW-1", "NOW-2", "NOW-3", "NOW-4", "CARRIED-1"], True) | {
        "LATER-1": False
    }
    assert commitment.rate_so_far == 4 / 5
    assert not any(one.resolved and one.resolved >= commitment.sprint.start for one in commitment.issues)
    for flags in ([], ["--gone", "0"]):
        finishing.main([str(folder), *flags])
        assert "| Mean | 6 |" in capsys.readouterr().out


@pytest.mark.parametrize(("name", "gone"), [("apache-aurora", None), ("apache-mesos", None), ("apache-mesos", 0.5)])
def test_on_real_sprints_the_chances_score_as_well_as_the_boards_finish_rate(name, gone):
    ours, plain = finishing.briers(finishing.check_all(read_board(shared_path("real/replay"), name), gone))
    assert ours <= 1.05 * plain
