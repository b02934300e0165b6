"""A reason names the rule that brought an issue in, or whose time kept it out."""

from sprintbot.model.decisions import assign, resize
from sprintbot.reports.sentences import word_reason
from tests.sprintbot.boards import A, B, issue, planned, selected, shown


def why(plan, key):
    return word_reason(next(one for one in (*plan.selected, *plan.left_out) if one.key == key))


def test_a_low_ranked_issue_that_came_in_by_its_priority_says_so():
    plan = planned([*(issue(f"T-{n}", 3) for n in range(1, 83)), issue("T-83", 3, priority="Highest")], [9])
    assert why(plan, "T-83") == "Is ranked 83rd, but its priority is Highest, and priority goes before rank."
    assert why(plan, "T-1") == "Is at the head of the backlog." and selected(plan, "T-83").why == "head"


def test_one_that_only_fills_the_room_says_so():
    plan = planned([issue("T-1", 8), issue("T-2", 8), issue("T-3", 2)], [10])
    assert why(plan, "T-3").startswith("Is ranked 3rd, and fills the remaining room")


def test_a_story_whose_sub_task_has_no_room_says_whose():
    story = issue("T-1", 6, priority="Lowest", components=("Web",))
    parts = [
        issue("T-2", 3, level="subtask", parent="T-1", components=("Web",)),
        issue("T-3", 3, level="subtask", parent="T-1", components=("iOS",)),
    ]
    team = [{"capacity": 10, "does": ["Web"]}, {"capacity": 5, "does": ["iOS"]}]
    plan = planned([issue("T-9", 5, components=("iOS",), labels=("sprint-must",)), story, *parts], team)
    assert why(plan, "T-1") == "Is 6 points, and Member B, who does iOS, has no room for its sub-task T-3."


def test_with_speeds_a_team_that_is_too_slow_is_not_called_too_small():
    plan = planned([issue("T-1", 13, labels=("sprint-must",))], [{"capacity": 15, "speed": {"Story": 0.5}}])
    assert "only 15" not in why(plan, "T-1") and "takes longer than the whole team has" in why(plan, "T-1")


def test_the_verdict_is_for_a_scrum_master_and_the_bound_for_the_json():
    plan = planned([issue("T-1", 3)], [10])
    assert "Nothing needs a decision." in shown(plan) and "Proved" not in shown(plan) and plan.bound == plan.value


def test_assign_and_size_hold_for_a_story_whose_sub_tasks_have_estimates():
    parts = [issue(f"T-{n}", 4, level="subtask", parent="T-1") for n in (2, 3)]
    story = selected(planned([issue("T-1"), *parts], [10, 10], assign("T-1", "B").then(resize("T-1", 5))), "T-1")
    assert (story.size, {part.assignee for part in story.work}) == (5, {"B"})


def test_giving_away_somebodys_only_issue_does_not_take_them_off_the_team():
    plan = planned([issue("T-1", 3, assignee=A), issue("T-2", 3, assignee=B)], decisions=assign("T-1", "B"))
    assert set(plan.names) == {"A", "B"}
