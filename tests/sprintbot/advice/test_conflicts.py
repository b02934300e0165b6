"""Mandatory work that does not fit, as conflicts; and what keeps the most work out."""

from dataclasses import replace

from connectors.backlog import OutsideIssue
from sprintbot.model.decisions import time_off
from sprintbot.reports.sentences import word_bottleneck, word_decision
from tests.sprintbot.boards import A, backlog, chosen, issue, planned, reasons, remedies


def test_mandatory_work_that_does_not_fit_names_the_conflict_and_the_least_change(paper):
    for size, holder in ((8, 1), (5, 1), (1, 1), (3, 2)):
        paper.add(size, holder=holder, labels=["sprint-must"])
    plan = paper.plan(10, 10)
    assert (plan.status, reasons(plan)) == ("incomplete", {"PAY-2": "mandatory_no_room"})
    (conflict,) = plan.conflicts
    assert conflict.keys == ("PAY-1", "PAY-2") and plan.decisions == (conflict.decision,)
    assert remedies(conflict) == ("Move PAY-2 from Member 1 to Member 2.", "Let PAY-2 slip.", "Let PAY-1 slip.")


def test_order_alone_can_keep_mandatory_work_out():
    plan = planned([issue("T-1", 6), issue("T-2", 6, labels=("sprint-must",), blocked_by=("T-1",))], [10, 10])
    assert (chosen(plan), reasons(plan)) == ({"T-1"}, {"T-2": "mandatory_no_room"})
    assert "Too little of the sprint is left after T-1." in word_decision(plan.conflicts[0].decision)


def test_the_bottleneck_is_what_keeps_the_most_value_out():
    team = [{"capacity": 5}, {"capacity": 20, "speed": {"ios": 0}}]
    issues = [issue(f"T-{n}", 5, labels=("ios",)) for n in range(3)] + [issue("T-9", 3, blocked_by=("O-1",))]
    outside = {"O-1": OutsideIssue("O-1", done=False)}
    found = planned(backlog(issues, outside=outside), team).bottleneck
    assert (found.code, found.keys) == ("member", ("T-1", "T-2")) and "Member A" in word_bottleneck(found)
    issues[-1] = replace(issues[-1], size=13)
    assert (
        word_bottleneck(planned(backlog(issues, outside=outside), team).bottleneck) == "O-1 keeps out T-9 (13 points)."
    )


def test_a_bottleneck_who_is_away_is_not_called_full():
    team = [{"capacity": 5}, {"capacity": 20, "speed": {"ios": 0}}]
    found = planned([issue("T-1", 5, labels=("ios",))], team, time_off("A")).bottleneck
    assert word_bottleneck(found).startswith("Member A is off for the whole sprint")


def test_the_blockers_of_hopeless_mandatory_work_have_no_claim():
    must = issue("T-1", 1, labels=("sprint-must",), blocked_by=("T-2", "T-3"))
    plan = planned([must, issue("T-2", 50), issue("T-3", 5, priority="Lowest"), issue("T-4", 8)], [10])
    assert (plan.status, chosen(plan)) == ("incomplete", {"T-4"})
    assert "It waits for T-2" in word_decision(plan.conflicts[0].decision)
    assert remedies(plan.conflicts[0]) == ("Let T-1 slip.",)


def test_a_mandatory_issue_too_large_for_its_assignee_can_go_to_another():
    (conflict,) = planned([issue("T-1", 8, labels=("sprint-must",), assignee=A)], [5, 10]).conflicts
    assert remedies(conflict) == ("Move T-1 from Member A to Member B.", "Let T-1 slip.")
