"""Whose sprints they are, where they have neither states nor dates."""

from datetime import date, timedelta
from pathlib import Path

import pytest

from tests.sprintbot.commands import run_json

CASES = Path(__file__).parents[2] / "cases" / "exports"


def done(names, team, points=8):
    """Fortnights that end on 18 December 2026, in each of which each member finished one story."""
    names = names.split("|")
    return [
        ("Done", f"Member {member}", name, points, date(2026, 12, 18) - timedelta(weeks=2 * ago, days=member))
        for ago, name in zip(range(len(names) - 1, -1, -1), names, strict=True)
        for member in team
    ]


def waiting(sprint="", count=1, holder=""):
    return [("To Do", holder, sprint, 2, "")] * count


def propose(rows, *flags):
    lines = (f"Sample work,PAY-{number},Story,{','.join(map(str, row))}\n" for number, row in enumerate(rows, 1))
    heading = "Summary,Issue key,Issue Type,Status,Assignee,Sprint,Custom field (Story Points),Resolved\n"
    Path("Jira.csv").write_text(heading + "".join(lines), encoding="utf-8")
    return run_json("propose", "--csv", "Jira.csv", *flags)


def keys(plan):
    return {one["key"] for one in plan["selected"]}


def team(plan):
    return {member["name"]: member["capacity"] for member in plan["members"]}


def said(plan, code):
    return " ".join(one["message"] for one in plan["warnings"] if one["code"] == code)


def test_a_next_sprint_that_people_have_begun_to_fill_is_the_target():
    plan = run_json("propose", "--csv", CASES / "next-sprint-already-made.csv")
    assert plan["sprint"]["name"] == "Sprint 4"
    assert {"SHOP-7", "SHOP-8"} <= keys(plan)


def test_a_stray_sprint_of_another_team_is_passed_over_and_named():
    plan = run_json("propose", "--csv", CASES / "stray-sprint-of-another-team.csv")
    assert (plan["sprint"]["name"], keys(plan)) == ("Shop S10", {"SHOP-5", "SHOP-6"})
    assert "Ops Sprint 26.10" in said(plan, "other_sprints")


@pytest.mark.parametrize("name", ["{} Sprint {}", "Sprint {1} {0}"])
def test_two_teams_in_one_export_each_get_their_own_plan(name):
    red, blue = ("|".join(name.format(colour, number) for number in (1, 2, 3)) for colour in ("Red", "Blue"))
    rows = [
        *waiting(name.format("Blue", 4), holder="Member 3"),
        *waiting(count=12),
        *done(red, (1, 2)),
        *done(blue, (3, 4), points=5),
    ]
    plan = propose(rows, "--sprint", "Red")
    assert (plan["sprint"]["name"], team(plan)) == (name.format("Red", 4), {"Member 1": 8, "Member 2": 8})
    assert "PAY-1" not in keys(plan)
    plan = propose(rows, "--team", "Member 3,Member 4")
    assert (plan["sprint"]["name"], team(plan)) == (name.format("Blue", 4), {"Member 3": 5, "Member 4": 5})
    assert "PAY-1" in keys(plan)
    assert "settles it" in said(propose(rows), "assumed_series")


@pytest.mark.parametrize(
    ("past", "others", "expected"),
    [
        ("Sprint 1|Sprint 2", ["Sprint 4", "Sprint 3"], "Sprint 3"),
        ("Sprint 1|Sprint 3", ["Sprint 2"], "Sprint 4"),
        ("Sprint 1|Sprint 2", ["Icebox"], "Sprint 3"),
        ("Sprint 1|Sprint 2", ["PAY Sprint 3"], "PAY Sprint 3"),
        ("Sprint 1|Hack week|Sprint 2", [], "Sprint 3"),
        ("Old 7|Old 8|New 1|New 2", [], "New 3"),
        ("PI3 S4|PI3 S5", ["PI4 S1"], "PI4 S1"),
        ("Q4 S4|Q4 S5|Q4 S6|Q1 S1|Q1 S2", [], "Q1 S3"),
    ],
)
def test_the_target_follows_the_last_sprint_with_work(past, others, expected):
    rows = [row for name in others for row in waiting(name)]
    plan = propose([*rows, *waiting(count=2), *done(past, (1,))])
    assert plan["sprint"]["name"] == expected


def test_what_lies_in_a_bucket_is_still_a_candidate():
    assert keys(propose([*waiting("Ready for planning"), *done("Sprint 1|Sprint 2", (1,))])) == {"PAY-1"}


def test_a_new_project_fills_its_first_sprint():
    assert propose([*waiting("Sprint 2"), *waiting("Sprint 1")])["sprint"]["name"] == "Sprint 1"


@pytest.mark.parametrize("stray", [("Done", "2026-12-19"), ("In Progress", "")])
def test_a_member_who_helps_out_in_another_teams_sprint_does_not_move_the_series(stray):
    status, resolved = stray
    running = [("In Progress", "Member 2", "Shop S9", 1, "")]
    rows = [*waiting(), *done("Shop S7|Shop S8|Shop S9", (1, 2)), *running]
    plan = propose([*rows, (status, "Member 1", "Ops Sprint 26.10", 3, resolved)])
    assert plan["sprint"]["name"] == "Shop S10"
