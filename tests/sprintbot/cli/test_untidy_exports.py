"""Exports with the headings and statuses of real teams give the right backlog and plan, with no settings."""

from pathlib import Path

import pytest

from connectors.export import connect
from connectors.protocol import ReadRequest, Source
from tests.sprintbot.commands import run, run_json

CASES = Path(__file__).parents[2] / "cases/exports"


def shop(*numbers):
    return [f"SHOP-{number}" for number in numbers]


def keys(entries):
    return sorted(entry["key"] for entry in entries)


def backlog_of(name):
    return run_json("backlog", "--csv", CASES / f"{name}.csv")


def plan_of(name, **options):
    return run_json("propose", "--csv", CASES / f"{name}.csv", **options)


def warnings(plan):
    return {warning["code"]: warning for warning in plan["warnings"]}


@pytest.mark.parametrize(
    ("name", "done", "carried", "candidates"),
    [
        ("russian-server-points", (1, 2), (), (3, 4, 5, 6)),
        ("late-status-in-to-do-category", (1,), (2, 3, 4), (5, 6)),
        ("to-do-in-progress-category", (1,), (), (2, 3, 4, 5, 6)),
        ("cancelled-in-velocity", (1, 2, 3, 4), (), (5, 6, 7, 8)),
        ("spanish-own-done-status", (1, 2, 3, 4, 5, 6), (), (7, 8)),
        ("reopened-with-resolution", (4, 5), (), (1, 2, 3)),
        ("open-with-resolved-date", (6,), (3,), (1, 2, 4, 5)),
        ("french-own-started-status", (3,), (1, 2), (4, 5, 6)),
        ("project-lead-and-blank-heading", (), (), (1, 2, 3, 4, 5, 6)),
    ],
)
def test_each_issue_is_done_or_carried_over_or_a_candidate(name, done, carried, candidates):
    assert keys(issue for issue in backlog_of(name)["issues"] if issue["done"]) == shop(*done)
    plan = plan_of(name)
    assert keys(plan["carry_over"]) == shop(*carried)
    assert keys(plan["selected"] + plan["left_out"]) == shop(*candidates)


@pytest.mark.parametrize(
    ("name", "planned"),
    [
        ("russian-server-points", (4, 5, 6)),
        ("to-do-in-progress-category", (2, 3, 4)),
        ("spanish-own-done-status", (7, 8)),
        ("reopened-with-resolution", (1, 2, 3)),
    ],
)
def test_the_right_issues_are_planned(name, planned):
    assert keys(plan_of(name)["selected"]) == shop(*planned)


@pytest.mark.parametrize(
    ("name", "code", "statuses", "numbers"),
    [
        ("late-status-in-to-do-category", "status_against_category", ("Ready for QA", "Awaiting Review"), (2, 3, 4)),
        ("to-do-in-progress-category", "status_against_category", ("Todo", "To Do", "Draft"), (2, 3, 4)),
        ("open-with-resolved-date", "resolved_not_done", ("Open", "Parked"), (1, 2, 3, 4)),
    ],
)
def test_a_warning_names_the_statuses_in_doubt(name, code, statuses, numbers):
    warning = warnings(plan_of(name))[code]
    assert warning["keys"] == shop(*numbers)
    assert all(repr(status) in warning["message"] for status in statuses)


def test_the_setting_changes_the_plan():
    config = '[[boards]]\nstatuses = { "ready for qa" = "todo", "Ready for Production" = "done", "Awaiting" = "todo" }'
    plan = plan_of("late-status-in-to-do-category", config=config)
    assert keys(plan["carry_over"]) == shop(4) and "SHOP-3" in keys(plan["selected"])
    assert "Did you mean 'Awaiting Review'?" in warnings(plan)["unmatched_setting"]["message"]


def test_points_under_a_russian_heading():
    backlog, plan = backlog_of("russian-server-points"), plan_of("russian-server-points")
    assert (backlog["unit"], sorted(issue["size"] for issue in backlog["issues"])) == ("points", [2, 3, 3, 3, 5, 13])
    assert [member["capacity"] for member in plan["members"]] == [8]
    assert [(issue["key"], issue["reason"]) for issue in plan["left_out"]] == [("SHOP-3", "too_large")]


def test_cancelled_issues_are_given_up():
    backlog = connect(Source(str(CASES / "cancelled-in-velocity.csv"))).read(ReadRequest())
    assert [issue.key for issue in backlog.issues if issue.given_up] == shop(2, 4)


def test_the_project_lead_does_not_head_the_plan():
    name = "project-lead-and-blank-heading"
    assert backlog_of(name)["board"]["name"] == name
    assert "guessed_columns" not in warnings(plan_of(name))
    assert "Member 9" not in run("propose", "--csv", CASES / f"{name}.csv").stdout


def test_resolved_work_that_waits_for_a_release_is_no_carry_over_and_reopened_work_is():
    statuses = ("Deploy,Done,In Progress", "In Progress,Done,In Progress", "To Do,,To Do")
    rows = "".join(f"SHOP-{number},Sample,Member 1,{cells}\n" for number, cells in enumerate(statuses, 1))
    Path("Jira.csv").write_text(f"Issue key,Summary,Assignee,Status,Resolution,Status Category\n{rows}")
    assert keys(run_json("propose", "--csv", "Jira.csv")["carry_over"]) == shop(2)


def test_cancelled_work_is_no_velocity():
    plan = plan_of("cancelled-in-velocity")
    assert ([member["capacity"] for member in plan["members"]], keys(plan["selected"])) == ([8], shop(5, 6))


def test_one_stray_estimate_does_not_set_the_scale():
    assert backlog_of("one-stray-estimate")["unit"] == "points"
    plan = plan_of("one-stray-estimate")
    assert len(plan["selected"]) == 4 and "hardly any estimates" in warnings(plan)["default_capacity"]["message"]


def test_a_doubt_about_much_of_the_plan_stands_above_it_with_the_line_that_settles_it():
    path = CASES / "late-status-in-to-do-category.csv"
    above, below = run("propose", "--csv", path, env={"COLUMNS": "400"}).stdout.split(" of capacity.")
    assert above.startswith("Check this first") and "statuses = " not in below
    line = above.split("settles it: ")[1].splitlines()[0]
    assert "statuses" not in run("propose", "--csv", path, config=f"[[boards]]\n{line}").stdout


def test_a_next_sprint_that_people_overfilled_overloads_nobody():
    plan = run_json("propose", "--csv", CASES / "next-sprint-already-made.csv", "--capacity", 4)
    assert (keys(plan["selected"]), warnings(plan)["already_in_sprint"]["keys"]) == (shop(7), shop(8))
