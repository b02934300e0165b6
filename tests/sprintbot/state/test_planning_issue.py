"""Where the planning issue of a board of several projects goes, and how it is found again."""

import pytest

from sprintbot.model.decisions import drop
from tests.jira_server import small_board
from tests.sprintbot.desk import NOW, Desk, Killed


@pytest.fixture
def desk(server):
    """HELP comes first by name, is the board's location on Cloud, and has one ticket."""
    server.site.now = NOW
    board = small_board(server.site, also=["HELP"])
    board.projects.reverse()
    server.site.add_issue("HELP", "The printer jams", points=1)
    return Desk(server, board)


@pytest.mark.parametrize("first", [lambda desk: desk.propose(), lambda desk: desk.decide(drop("PAY-3"))])
def test_it_goes_to_the_project_with_most_of_the_backlog(desk, first):
    first(desk)
    assert desk.planning_issue.project == "PAY"


def test_it_is_not_made_twice_while_search_lags(desk):
    desk.site.lag()
    with pytest.raises(Killed):
        desk.propose(kill=(1, "after"))
    desk.propose()
    assert len(desk.site.labelled("sprintbot")) == 1


@pytest.mark.parametrize("renamed", [False, True])
def test_it_is_found_in_a_project_that_has_left_the_board(desk, renamed):
    desk.decide(drop("PAY-3"))
    home = desk.site.move_to_project(desk.planning_issue, "HELP")
    if renamed:
        desk.site.edit(home, summary="Our planning")
    desk.board.projects, desk.board.jql = ["PAY"], "project = PAY ORDER BY Rank ASC"
    later = Desk(desk.server, desk.board)
    assert later.propose().planning_issue == home.key
    assert later.planning_issue is home and "PAY-3" not in later.keys
