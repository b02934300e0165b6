"""What only Azure Boards has: capacities, and iterations that teams choose from one list."""

import pytest

from tests.trackers.boards import NEXT, iterations, team_board

pytestmark = pytest.mark.parametrize("tracker", ["azure-services"])


def enter(site, name, activities, days_off=()):
    person = next(user for user in site.users if user.name == name)
    site.set_capacity(site.node(f"{site.project}\\{NEXT}"), person, activities, days_off)


def test_entered_hours_count_and_the_bot_redrafts_when_days_off_are_entered(user):
    enter(user.driver.site, "Member 1", {"Development": 6})
    enter(user.driver.site, "Member 2", {"Development": 2})
    assert [member["available"] for member in user.json("propose")["members"]] == [12, 4]
    user.bot()
    full, sprint = user.drafted(), iterations()[-1]
    with user.writing_nothing():
        user.bot()
    enter(user.driver.site, "Member 1", {"Development": 6}, [(sprint.first, sprint.last)])
    user.bot()
    assert len(user.drafted()) < len(full)


def test_undo_leaves_an_iteration_to_the_project_that_had_it(load):
    board = team_board()
    following = board.iterations.pop()
    user = load(board)
    site, before = user.driver.site, user.driver.snapshot()
    node = site.add_iteration(NEXT, following.first, following.last, team=None)
    user.draft()
    assert node in site.team.iterations and user.drafted()
    user.run("undo")
    assert (node in site.nodes, node in site.team.iterations, user.driver.snapshot()) == (True, False, before)


@pytest.mark.parametrize(("denied", "stays"), [(set(), False), ({"delete nodes"}, True)])
def test_undo_says_so_where_it_could_only_take_its_iteration_off_the_team(load, denied, stays):
    board = team_board()
    board.iterations.pop()
    user = load(board)
    user.driver.site.denied = denied
    user.draft()
    [detail] = (one["detail"] for one in user.json("undo")["changes"] if one["action"] == "delete_sprint")
    assert detail.startswith(f"{NEXT}, from this board only") == stays
