"""Sub-tasks that are plain stages run in order, go to the right crafts, and have their review done by another."""

from dataclasses import replace
from itertools import pairwise

import pytest

from sprintbot.board.stages import WorkStage, subtask_stage
from sprintbot.model.decisions import pin
from tests.sprintbot.boards import chosen, issue, said, selected
from tests.sprintbot.planning.crafted import TEAM, component, past, plan, staged, wanted

OUT_OF_ORDER = ("Test", "Code review", "Build")


def story(craft, *summaries, **details):
    return staged(issue("S-1", 5, **component(craft), **details), *summaries or OUT_OF_ORDER)


def who(proposal, key="S-1"):
    return {part.summary: part.assignee for part in selected(proposal, key).parts if part.key}


def in_time(proposal):
    parts = sorted(selected(proposal, "S-1").parts, key=lambda part: part.start)
    assert all(first.end <= second.start for first, second in pairwise(parts))
    return [part.summary for part in parts]


@pytest.mark.parametrize(
    ("summary", "type", "stage"),
    [
        ("Code Review", "Sub-task", WorkStage.REVIEW),
        ("[QA] Refunds", "Sub-task", WorkStage.TEST),
        ("Refunds - development", "Sub-task", WorkStage.BUILD),
        ("Test the refund flow", "Sub-task", WorkStage.TEST),
        ("Тестирование", "Подзадача", WorkStage.TEST),
        ("Refunds", "QA Sub-task", WorkStage.TEST),
        ("Review page layout", "Sub-task", None),
        ("Write unit tests", "Sub-task", None),
    ],
)
def test_only_a_plain_stage_is_one(summary, type, stage):
    assert subtask_stage(issue("S-1", summary=summary, type=type, level="subtask")) == stage


def test_stages_run_in_order_each_with_its_craft():
    found = plan(story("Backend"))
    assert in_time(found) == ["Build", "Code review", "Test"]
    people = who(found)
    assert ({people["Build"], people["Code review"]}, people["Test"]) == ({"A", "B"}, "D")
    assert selected(found, "S-1").assignee == people["Build"]
    assert [part.size for part in selected(found, "S-1").parts] == [1, 1, 3]


def test_other_sub_tasks_are_part_of_the_building():
    assert in_time(plan(story("iOS", "QA", "Draw the icon", "Design"))) == ["Design", "Draw the icon", "QA"]


@pytest.mark.parametrize("estimate", [None, 1])
def test_a_story_whose_sub_tasks_only_check_it_is_built_first(estimate):
    found = plan(staged(issue("S-1", 5, **component("Backend")), "Test", "Review", size=estimate))
    assert in_time(found) == ["", "Review", "Test"]
    [build] = (part for part in selected(found, "S-1").parts if not part.key)
    assert (build.size, build.assignee) == (3, selected(found, "S-1").assignee)
    assert {build.assignee, who(found)["Review"]} == {"A", "B"}


def test_links_that_people_made_outrank_the_names():
    parent, test, build = story("Backend", "Test", "Build")
    found = plan([parent, test, replace(build, blocked_by=(test.key,))])
    assert in_time(found) == ["Test", "Build"] and not said(found, "cycle")


def test_a_lone_craft_is_reviewed_by_any_other():
    people = who(plan(story("iOS")))
    assert people["Build"] == "C" != people["Code review"]
    people = who(plan(story("Backend"), members={"B": {"off": ["2027-01-04..2027-01-15"]}}))
    assert people["Build"] == "A" and people["Code review"] in "CD"


def test_while_the_only_tester_is_away_the_storys_craft_tests():
    assert who(plan(story("Backend"), members={"D": {"off": ["2027-01-04..2027-01-15"]}}))["Test"] in "AB"


def test_the_holder_of_a_story_builds_it_and_does_not_review_it():
    assert who(plan(story("Backend", assignee=TEAM["B"]))) == {"Build": "B", "Code review": "A", "Test": "D"}


def test_nor_does_whoever_has_built_it_already():
    parent, test, review, build = story("Backend")
    for builder, other in ("AB", "BA"):
        built = replace(build, progress="done", assignee=TEAM[builder])
        assert who(plan([parent, test, review, built]))["Code review"] == other


def test_the_builder_reviews_where_nobody_else_is_there():
    assert set(who(plan(story("Backend"), past({"A": "Backend"}))).values()) == {"A"}


@pytest.mark.parametrize("pinned", [0, 9])
def test_no_review_goes_to_its_builder_however_full_the_sprint(pinned):
    stories = wanted("Backend", 30, size=3)
    issues = [one for each in stories for one in staged(each, "Build", "Review")]
    found = plan(issues, decisions=pin(*(one.key for one in stories[:pinned])))
    assert len(found.selected) >= 4 and found.value <= found.bound
    assert all(len(set(who(found, key).values())) == 2 for key in chosen(found))
