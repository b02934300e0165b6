import pytest


@pytest.mark.parametrize(
    ("parent", "child", "levels"),
    [
        ({"points": 5}, {}, ["standard", "subtask"]),
        ({"points": 5}, {"points": 2}, ["standard", "subtask"]),
        ({}, {}, ["standard", "subtask"]),
        ({"type": "Story"}, {"points": 2}, ["standard", "subtask"]),
        ({}, {"points": 2}, ["epic", "standard"]),
        ({"type": "Feature"}, {}, ["epic", "standard"]),
        ({"points": 20, "type": "Epic"}, {}, ["epic", "standard"]),
        ({"points": 20, "labels": ["type: epic"]}, {}, ["epic", "standard"]),
        ({"points": 20, "title": "[Epic] Checkout"}, {}, ["epic", "standard"]),
        ({"points": 20}, {"type": "User Story"}, ["epic", "standard"]),
    ],
)
def test_a_parent_is_an_epic_or_a_story(team, read, parent, child, levels):
    team.story(parent=team.story(**parent).content, **child)
    issues = read().issues
    assert ([issue.level for issue in issues], issues[1].parent) == (levels, "api#1")


def test_sub_issues_that_the_team_plans_by_themselves_are_stories(team, read):
    parent = team.story(points=20)
    team.finished(3, team.sprints[2], parent=parent.content)
    team.story(points=5, parent=parent.content)
    assert [issue.level for issue in read().issues] == ["epic", "standard", "standard"]


@pytest.mark.parametrize(("parent", "points"), [({"points": 5}, None), ({"type": "Story"}, 2)])
def test_a_story_stays_one_though_a_part_of_it_is_under_way(team, read, parent, points):
    team.story(points=points, sprint=team.sprints[3], parent=team.story(**parent).content)
    assert [issue.level for issue in read().issues] == ["standard", "subtask"]


def test_a_half_written_draft_changes_no_level(team, read):
    child = team.story(points=2, parent=team.story(points=5).content)
    child.values["Sprint"] = team.sprints[4]
    assert [(issue.level, issue.sprint) for issue in read().issues] == [
        ("standard", None),
        ("subtask", team.sprints[4].id),
    ]


def test_all_depths_under_a_story_are_its_sub_tasks(team, read):
    item = team.story()
    for points in (8, None, None):
        item = team.story(points=points, parent=item.content)
    assert [(issue.level, issue.parent) for issue in read().issues] == [
        ("epic", None),
        ("standard", "api#1"),
        ("subtask", "api#2"),
        ("subtask", "api#2"),
    ]


def test_a_parent_that_is_not_on_the_project_is_an_epic(hub, team, read):
    team.story(parent=hub.issue(team.repository, "Elsewhere"))
    assert [(issue.key, issue.level) for issue in read().issues] == [("api#2", "standard"), ("api#1", "epic")]


def test_what_is_left_open_under_a_finished_story_is_still_planned(team, read):
    for story in (team.finished(5, team.sprints[2]), team.story(points=5, status="Done")):
        team.story(parent=story.content)
    assert [issue.level for issue in read().issues if not issue.done] == ["standard", "standard"]
