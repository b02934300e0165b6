from sprintbot.reports.questions import assumptions, cautions
from tests.sprintbot.boards import advice, issue, planned
from tests.sprintbot.reports import plans
from tests.sprintbot.teams import STEADY, with_past


def asked(plan):
    return " ".join([*cautions(plan), *(said for said, *_ in advice(plan))])


def test_a_sound_plan_asks_nothing():
    assert asked(plans.chained()) == asked(plans.empty()) == ""


def test_an_overload_is_a_decision_and_no_assumption():
    assert asked(plans.troubled()).count("Member A has") == 1 and "overloads" not in asked(plans.troubled())
    assert "overloaded" not in {warning.code for warning in assumptions(plans.troubled())}


def test_mandatory_work_that_is_less_likely_than_not_to_be_finished():
    board = with_past(STEADY, [issue("T-1", 30, labels=("sprint-must",))], 1)
    assert "at risk of not being finished: T-1." in asked(planned(board, [30]))
    assert "at risk" not in asked(planned([issue("T-1", 3, labels=("sprint-must",))], [10]))


def test_a_backlog_of_which_nothing_can_be_planned():
    assert "No issue can be planned." in asked(planned([issue("T-1", 1, flagged=True)], [10]))
