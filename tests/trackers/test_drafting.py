"""A draft is the same, and as careful, on every tracker."""

from functools import cache

import pytest

from tests.trackers.boards import NEXT, iterations, large_board, smallest_board, team_board
from tests.trackers.driver import PLANNING_ISSUE, Item
from tests.trackers.users import user_of


def outline(user):
    plan = user.json("propose")
    sprint = {name: plan["sprint"][name] for name in ("name", "start", "end", "days")}
    left_out = {user.title(issue["key"]): issue["reason"] for issue in plan["left_out"]}
    return sprint, {one["name"]: one["capacity"] for one in plan["members"]}, user.planned(plan), left_out


@cache
def on_jira_cloud():
    with user_of("jira-cloud", team_board()) as user:
        return outline(user)


def test_the_same_board_gives_the_same_plan(user):
    with user.writing_nothing():
        sprint, capacities, planned, left_out = found = outline(user)
    assert (sprint["name"], capacities) == (NEXT, {"Member 1": 8, "Member 2": 8})
    assert (len(planned), planned["Export"], left_out) == (
        6,
        "Member 2",
        {"Archive": "no_room", "Rewrite": "too_large"},
    )
    assert found == on_jira_cloud()


def test_a_draft_is_written_once_and_undo_restores_the_board(user):
    before, sprints = user.driver.snapshot(), user.driver.sprints()
    plan = user.draft()
    assert user.drafted() == user.planned(plan)
    [comment] = user.driver.comments(PLANNING_ISSUE)
    assert f"Draft for {NEXT}" in comment and "Receipts" in comment
    with user.writing_nothing():
        assert f"Nothing to change in {user.driver.name}." in user.run("propose", "--write", "draft").stdout
    user.run("undo")
    assert (user.driver.snapshot(), user.driver.sprints()) == (before, sprints)
    with user.writing_nothing():
        user.run("undo")


def test_people_s_edits_win_and_outlast_undo(user):
    before, planned = user.driver.snapshot(), user.planned(user.draft())
    other = "Member 2" if planned["Pay"] == "Member 1" else "Member 1"
    user.driver.move("Refund", None)
    user.driver.move("Archive", NEXT)
    user.driver.assign("Pay", other)
    user.draft()
    drafted = user.drafted()
    assert ("Refund" in drafted, "Archive" in drafted, drafted["Pay"]) == (False, True, other)
    with user.writing_nothing():
        user.draft()
    user.run("undo")
    assert user.driver.snapshot() == before | {"Archive": (NEXT, ()), "Pay": (None, (other,))}


def test_an_edit_that_is_made_while_the_draft_is_written_wins(user):
    user.draft("--no-assign", "--drop", user.driver.key("Search"))
    # The first write records the intent, which is after the plan was made.
    user.driver.before(lambda: user.driver.assign("Refund", "Member 2"), write=1)
    user.draft()
    assert user.drafted()["Refund"] == "Member 2"
    user.run("undo")
    assert user.driver.snapshot()["Refund"] == (None, ("Member 2",))


def test_sub_tasks_go_with_their_story_and_back_to_where_they_lay(load):
    user = load(smallest_board())
    before = user.driver.snapshot()
    moves = [one["detail"] for one in user.draft()["changes"] if one["action"] == "add_to_sprint"]
    assert moves[0] == f"{'backlog' if user.driver.name == 'Jira' else 'Sprint 2'} → {NEXT}"
    assert user.drafted() == {"Left over": "Member 1", "Its task": None}
    with user.writing_nothing():
        user.draft()
    user.draft("--drop", user.driver.key("Left over"))
    assert user.driver.snapshot() == before


@pytest.mark.parametrize("tracker", ["azure-services", "github"])
def test_where_sub_tasks_have_their_own_sprint_people_s_moves_of_them_win(load):
    done = Item("Done", parent="Story", done=iterations()[0].first)
    user = load(team_board(Item("Story", 1), Item("Follows", parent="Story"), Item("Taken out", parent="Story"), done))
    before = user.driver.snapshot()
    user.draft()
    user.driver.move("Taken out", None)
    assert [one["action"] for one in user.draft()["changes"]] == ["update_comment"]
    with user.writing_nothing():
        user.draft()
    assert [title in user.drafted() for title in ("Follows", "Taken out", "Done")] == [True, False, False]
    user.driver.move("Story", None)
    user.draft()
    assert "Follows" not in user.drafted()
    user.run("undo")
    assert user.driver.snapshot() == before


def test_the_next_sprint_is_made_where_that_can_be_done_and_else_asked_for(load, tracker):
    board = team_board()
    board.iterations.pop()
    user = load(board)
    before, sprints = user.driver.snapshot(), user.driver.sprints()
    if tracker == "github":
        [failure] = [change for change in user.draft(code=1)["changes"] if change["error"]]
        assert "iteration" in failure["error"] and failure["error"] in " ".join(user.run("propose").stdout.split())
        assert user.driver.snapshot() == before
    else:
        assert user.planned(user.draft()) == user.drafted() != {}
    with user.writing_nothing():
        user.draft(code=(0, 1))
    user.run("undo")
    assert (user.driver.snapshot(), user.driver.sprints()) == (before, sprints)


def test_text_stays_text(load):
    title = '@member-1 [~member-1] #1 <a href="/x">x</a> [a](https://example.com) !a.png! *b* `c` | <!-- d'
    user = load(team_board(Item(title, 1)))
    assert title in user.planned(user.draft())
    assert user.driver.come_alive() == []
    [comment] = user.driver.comments(PLANNING_ISSUE)
    assert title in comment.replace("\u200b", "").replace("\u2060", "")
    with user.writing_nothing():
        user.draft()


def test_a_board_of_a_thousand_items_is_read_in_forty_requests(load):
    user = load(large_board())
    user.driver.forget()
    plan = user.json("propose", "--strict-rank")
    assert len(plan["selected"]) + len(plan["left_out"]) == 988
    assert len(user.driver.requests) <= 40
