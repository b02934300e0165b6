"""The sprint's goal leads every view, with what the plan does for it and for each epic."""

from dataclasses import replace

import pytest

from sprintbot.board.goal_words import epics_named
from sprintbot.model.decisions import favour, pin
from sprintbot.model.last_draft import LastDraft
from sprintbot.reports.documents import proposal_document
from sprintbot.reports.export import export_plan
from sprintbot.reports.page import plan_page
from tests.sprintbot.boards import DRAFT, backlog, chosen, comment_of, issue, planned, shown

EPICS = {"E-1": "Refunds", "E-2": "Refunds for iOS", "E-3": "New checkout flow", "E-12": "Theme 1", "E-5": "返金機能"}


@pytest.mark.parametrize(
    ("goal", "named"),
    [
        ("Customers can get a refund", ["E-1"]),
        ("Ship refunds on iOS", ["E-2"]),
        ("Finish e-12.", ["E-12"]),
        ("The checkout flow is live", ["E-3"]),
        ("Refunds, and the new checkout flow", ["E-1", "E-3"]),
        ("返金機能をリリースする", ["E-5"]),
        ("Theme 2", []),
        ("Something new", []),
        ("Stabilise the release", []),
    ],
)
def test_only_an_epic_that_the_goal_plainly_names_is_taken(goal, named):
    assert epics_named(goal, EPICS) == named


def plan_for(goal, *decisions):
    epics = [issue(key, level="epic", summary=summary) for key, summary in (("E-1", "Refunds"), ("E-2", "Search"))]
    stories = [issue("T-1", 2, parent="E-1"), *(issue(f"T-{n}", 4, parent="E-2") for n in (2, 3))]
    stories += [issue("T-4", 4, parent="E-1"), issue("T-5", 3, parent="E-1", progress="done")]
    sprint = replace(DRAFT, goal=goal)
    return planned(backlog([*epics, *stories], [sprint]), [10], *decisions, sprint=DRAFT.id)


def test_the_json_has_the_goal_its_share_and_the_epics():
    plan = proposal_document(plan_for("Customers get\nrefunds"))
    assert plan["goal"] == "Customers get refunds"
    assert (plan["toward_goal"]["epics"], plan["toward_goal"]["share"]) == (["E-1"], 0.2)
    [offer] = plan["toward_goal"]["options"]
    assert (offer["flags"], offer["comment"]) == (["--goal", "E-1"], "sprintbot goal E-1")
    assert [(one["key"], one["issues"], one["size"], one["left"]) for one in plan["epics"]] == [
        ("E-1", ["T-1"], 2, 4),
        ("E-2", ["T-2", "T-3"], 8, 0),
    ]


def test_taking_the_offer_plans_more_of_the_goal_and_ends_the_offer():
    plan = plan_for("Customers get refunds", favour("E-1"))
    assert {"T-1", "T-4"} <= chosen(plan) and (plan.toward_goal.share, plan.toward_goal.options) == (0.6, ())
    assert "E-1 Refunds: 2 issues, 6 points planned; that finishes it." in shown(plan)


@pytest.mark.parametrize("view", [shown, comment_of, plan_page, lambda plan: export_plan(plan, "markdown")])
def test_the_goal_comes_before_the_plan_in_every_view(view):
    text = view(plan_for("Customers get refunds"))
    assert text.index("Customers get refunds") < text.index("20% of the plan") < text.index("Sample T-1")


def test_a_goal_that_names_no_epic_is_shown_without_a_share():
    plan = plan_for("Be happy")
    assert (plan.goal, plan.toward_goal) == ("Be happy", None) and plan_for("").goal is None


def test_a_draft_gives_way_to_a_new_goal_even_where_that_is_worth_less():
    board = [issue("T-1", 5, priority="Highest"), issue("T-2", 5, priority="Lowest", labels=("refunds",))]
    assert chosen(planned(board, [5], favour("refunds"), LastDraft(plan={"T-1": "A"}))) == {"T-2"}


def test_the_goal_is_not_offered_where_pinned_work_leaves_it_no_room():
    assert plan_for("Customers get refunds", pin("T-2", "T-3")).toward_goal.options == ()


def test_favouring_another_epic_does_not_count_for_the_sprints_goal():
    text = shown(plan_for("Customers get refunds", favour("search")))
    assert "20% of the plan (1 issue, 2 points) serves E-1 Refunds. E-2 Search is favoured." in text
