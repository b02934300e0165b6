"""People's edits, a draft that holds still, and `why`."""

from dataclasses import replace

from sprintbot.model.decisions import Decisions
from sprintbot.model.last_draft import LastDraft
from tests.sprintbot.boards import (
    DRAFT,
    A,
    C,
    backlog,
    chosen,
    issue,
    planned,
    reasons,
    said,
    sprint,
)


def test_pins_outrank_mandatory_work_and_drops_keep_it_out(paper):
    must, pinned = paper.add(8, labels=["sprint-must"]), paper.add(5, flagged=True)
    plan = paper.plan(10, flags=Decisions(pinned=frozenset([pinned])))
    assert (plan.status, chosen(plan), reasons(plan)) == ("incomplete", {pinned}, {must: "mandatory_no_room"})
    plan = paper.plan(10, flags=Decisions(dropped=frozenset([must])))
    assert (plan.status, reasons(plan)[must]) == ("incomplete", "dropped")


def test_an_overloaded_member_keeps_their_pins_and_gets_nothing_more():
    inside = [issue(f"P-{n}", 7, assignee=A, sprint="draft") for n in (1, 2)]
    plan = planned(backlog([*inside, issue("T-1", 2), issue("T-2", 2)], [sprint(1), DRAFT]), [10, 2])
    assert [member.load for member in plan.members] == [14, 2] and "by 4 points" in said(plan, "overloaded")
    assert max(one.end for one in plan.selected).date() > plan.sprint.end


def test_a_pinned_issue_keeps_an_assignee_who_is_not_on_the_team():
    plan = planned(backlog([issue("P-1", 5, assignee=C, sprint="draft"), issue("T-1", 5, assignee=C)], [DRAFT]), [10])
    assert (plan.holders(), reasons(plan)) == ({"P-1": "C"}, {"T-1": "assigned_outside"})


def replanned(issues, previous, team=(10, 10)):
    board = backlog([replace(one, sprint="draft") if one.key in previous else one for one in issues], [DRAFT])
    return planned(board, team, last_draft=LastDraft("draft", frozenset(previous), plan=previous))


def test_a_draft_holds_still_for_a_small_gain_and_moves_for_a_large_one():
    previous = {"T-0": "B", "T-1": "A", "T-2": "B", "T-4": "A"}
    issues = [issue(f"T-{n}", 5) for n in range(5)]
    plan = replanned(issues, previous)
    assert (plan.holders(), plan.status) == (previous, "feasible") and said(plan, "held_still")
    issues[3] = replace(issues[3], priority="Highest")
    assert replanned(issues, previous).holders() == {"T-0": "B", "T-1": "A", "T-2": "B", "T-3": "A"}


def test_a_draft_changes_only_where_it_has_room_or_has_become_invalid():
    issues = [issue(f"T-{n}", 5) for n in range(4)]
    assert replanned(issues, {"T-3": "B", "T-2": "B"}).holders() == {"T-3": "B", "T-2": "B", "T-0": "A", "T-1": "A"}
    shrunk = replanned(issues, {"T-0": "B", "T-1": "A", "T-2": "B", "T-3": "A"}, team=(5, 10))
    assert shrunk.holders() == {"T-0": "B", "T-1": "A", "T-2": "B"}
