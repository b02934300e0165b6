"""On the small board, Members 1 to 3 have 8, 8 and 5 points."""

import pytest

from tests.jira_server import small_board
from tests.sprintbot.commands import run, run_json


@pytest.fixture
def check(site, server):
    board = small_board(site)
    sprint = site.add_sprint(board, "By hand", "future")

    def run_check(holders, code, as_json=True):
        for key, member in holders.items():
            site.move([key], sprint)
            site.assign(key, member and f"member-{member}")
        found = (run_json if as_json else run)(
            "check", "--board", board.id, "--sprint", "by hand", env=server.env, code=code
        )
        assert not server.writes
        return found

    return run_check


def problems(found):
    return {one["code"]: one["keys"] for one in found["problems"]}


def test_a_sound_sprint_passes_with_a_forecast(check):
    found = check({"PAY-1": 1, "PAY-4": 1, "PAY-2": 2, "PAY-3": 2, "PAY-5": None}, code=0)
    assert (found["problems"], [one["load"] for one in found["members"]]) == ([], [7, 8, 3])
    assert 0 < found["forecast"]["done_85"] <= found["forecast"]["done_50"] <= 18


def test_an_overload_is_named_and_mended_by_moving_work_rather_than_dropping_it(check):
    holders = {"PAY-1": 1, "PAY-3": 1, "PAY-6": 2}
    found = check(holders, code=3)
    assert problems(found) == {"overloaded": ["PAY-1", "PAY-3"]}
    (moved,) = [one for one in found["swaps"] if one["reassign"]]
    assert moved["member"] == "member-3" and moved["reassign"] in (["PAY-1"], ["PAY-3"])
    assert "Member 1 has 10 points of work, and time for 8" in check(holders, code=3, as_json=False).stdout


def test_missing_blockers_estimates_and_mandatory_issues_are_problems(check, site):
    site.edit("PAY-5", points=None)
    site.edit("PAY-7", labels=["sprint-must"])
    found = check({"PAY-4": 1, "PAY-5": 2}, code=3)
    assert problems(found) == {
        "missing_blocker": ["PAY-4", "PAY-1"],
        "unestimated": ["PAY-5"],
        "mandatory_left_out": ["PAY-7"],
    }
    assert {"PAY-1", "PAY-7"} <= {key for one in found["swaps"] for key in one["bring_in"]}


def test_a_blocker_that_takes_the_whole_sprint_cannot_end_in_time(check):
    assert problems(check({"PAY-1": 3, "PAY-4": 1}, code=3)) == {"late_blocker": ["PAY-4", "PAY-1"]}


def test_a_more_valuable_issue_is_offered_as_a_swap(check):
    found = check({"PAY-6": 1, "PAY-2": 2, "PAY-3": 2, "PAY-8": 3}, code=0)
    assert (found["swaps"][0]["take_out"], found["swaps"][0]["bring_in"]) == (["PAY-8"], ["PAY-1"])


def test_a_story_too_large_for_its_assignee_is_an_overload_and_is_not_shared_in_silence(check, site):
    site.edit("PAY-6", points=13)
    found = check({"PAY-6": 1}, code=3)
    assert problems(found) == {"overloaded": ["PAY-6"]}
    assert found["swaps"][0]["message"].startswith("Share PAY-6")


def test_work_that_jira_rolled_over_is_judged_too(site, server):
    board = small_board(site)
    site.edit("PAY-18", status="To Do", points=30)
    site.close_sprint(site.sprints_of(board, "active")[0], roll_over=site.add_sprint(board, "Next", "future"))
    found = run_json("check", "--board", board.id, "--sprint", "Next", env=server.env, code=3)
    assert problems(found) == {"overloaded": ["PAY-18"]}


def test_on_a_board_without_a_past_the_swaps_are_for_the_people_in_the_sprint(site, server):
    board = site.add_board("Fresh", "FRESH")
    sprint, first, second = site.add_sprint(board, "Sprint 1"), site.add_user("Member 1"), site.add_user("Member 2")
    for holder, points in ((first, 5), (first, 5), (first, 5), (second, 1)):
        site.add_issue(board, points=points, assignee=holder, sprint=sprint)
    [swap] = run_json("check", "--board", board.id, "--sprint", "Sprint 1", env=server.env, code=3)["swaps"]
    assert (swap["member"], len(swap["reassign"]), swap["take_out"]) == ("member-2", 1, [])
