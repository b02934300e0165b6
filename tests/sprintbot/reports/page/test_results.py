"""The solver's page, in a real browser."""

from solver import Assignment, Instance, Result, Step
from sprintbot.reports.page import solver_page
from tests.sprintbot.reports.plans import MARKUP

INSTANCE = Instance(
    deadline=20,
    members=[{"name": "A"}, {"name": "B", "breaks": [[8, 10], [18, 99]]}],
    tasks=[
        {"name": MARKUP, "value": 10, "durations": [5, None]},
        {"name": "T2", "value": 30, "durations": [None, 10], "after": [MARKUP]},
    ],
)
FIRST = Assignment(task=MARKUP, member="A", start=0, end=5)
SECOND = Assignment(task="T2", member="B", start=5, end=17)
GREEDY = Result(status="feasible", value=10, bound=None, seconds=0, schedule=[FIRST])
EXACT = Result(
    status="optimal", value=40, bound=40, seconds=1, schedule=[FIRST, SECOND], trace=[Step(seconds=0.01, value=10)]
)


def test_one_result_is_a_chart(visit):
    page = visit(solver_page(INSTANCE, {"exact": EXACT}, "sample"))
    assert page.inner_text("[data-figure=value]") == "40"
    assert page.locator(".bar").all_text_contents() == [MARKUP, "T2", "T2"]
    assert page.locator("#comparison").count() == 0


def test_several_are_compared_against_the_best_bound(visit):
    page = visit(solver_page(INSTANCE, {"greedy": GREEDY, "exact": EXACT}, "sample"), width=390)
    assert page.locator(".results td").all_inner_texts() == ["10", "75%", "0.000", "40", "0%", "1.000"]
    assert page.locator(".plot polyline").last.get_attribute("points").split() == ["0.3333,1.0", "1.0,1.0", "1.0,0.0"]
    assert page.inner_text("details[open] summary") == "Schedule by exact"
    assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_an_instance_with_nothing_in_it(visit):
    nothing = Result(status="optimal", value=0, bound=0, seconds=0, schedule=[])
    page = visit(solver_page(Instance(deadline=0, members=[], tasks=[]), {"a": nothing, "b": nothing}, "empty"))
    assert page.inner_text("[data-figure=gap]") == "0%"


def test_the_bound_of_an_incomplete_schedule_is_not_shown_as_proof():
    short = Result(status="incomplete", value=10, bound=10, seconds=0, schedule=[FIRST])
    assert "Gaps are to" in solver_page(INSTANCE, {"a": short, "b": EXACT}, "sample")
    assert "Gaps are to" not in solver_page(INSTANCE, {"a": short, "b": short}, "sample")
