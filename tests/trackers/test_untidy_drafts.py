"""What people do to a draft where the sprint is a field of each item, and the record is text that they can edit."""

import pytest

from tests.sprintbot.commands import run
from tests.trackers.boards import NEXT, team_board
from tests.trackers.driver import Item

pytestmark = pytest.mark.parametrize("tracker", ["azure-services", "github"])


def words(result):
    return " ".join(result.output.split())


def test_the_tasks_of_a_story_that_a_person_moved_in_follow_it_until_undo(load):
    user = load(team_board(Item("Story", 1, sprint=NEXT), Item("Task", parent="Story")))
    before = user.driver.snapshot()
    user.draft()
    assert "Task" in user.drafted()
    with user.writing_nothing():
        user.draft()
    user.run("undo")
    assert user.driver.snapshot() == before


def test_a_task_that_people_keep_out_is_named(load):
    tasks = Item("Taken out", parent="Story"), Item("Elsewhere", parent="Story", sprint="Sprint 3")
    user = load(team_board(Item("Story", 1, sprint=NEXT), Item("Follows", parent="Story"), *tasks))
    user.draft()
    user.driver.move("Taken out", None)
    [keys] = (one["keys"] for one in user.draft()["warnings"] if one["code"] == "subtasks_kept_out")
    assert sorted(map(user.title, keys)) == ["Elsewhere", "Taken out"]


def test_a_lost_record_is_told_by_undo_doctor_and_propose(user, tracker):
    user.draft()
    if tracker == "github":
        [issue] = (one for one in user.driver.repository.issues if one.author is user.driver.hub.me)
        issue.comments.pop(0)
    else:
        user.driver.site.edit(user.driver.site.planning_items()[0], fields={"System.Description": "<p>Notes</p>"})
    with user.writing_nothing():
        undo, doctor, plan = user.run("undo"), user.run("doctor", code=2), user.run("propose")
    assert all(f"record of the draft for {NEXT} is gone" in words(one) for one in (undo, doctor, plan))
    assert all("by hand" in words(one) for one in (undo, doctor))
    user.draft()
    assert "is gone" not in words(user.run("doctor"))


def test_a_running_sprint_is_said_to_have_started_by_its_date(user):
    told = words(user.run("propose", "--sprint", "Sprint 3", code=2))
    assert "has started by its date" in told and "Create" not in told


def test_the_address_of_the_server_itself_is_not_taken_for_jira(user):
    url = user.driver.config.split('"')[1]
    told = words(run("propose", "--board", url, env=user.driver.env, config=user.driver.config, code=2))
    assert "Jira" not in told and "Open the" in told


def test_a_task_that_is_with_its_story_is_not_said_to_be_kept_out(load):
    items = Item("Story", 1, sprint=NEXT), Item("Task", parent="Story", sprint=NEXT)
    user = load(team_board(*items))
    assert "People keep" not in words(user.run("propose"))
    assert not any(one["code"] == "subtasks_kept_out" for _ in range(2) for one in user.draft()["warnings"])
