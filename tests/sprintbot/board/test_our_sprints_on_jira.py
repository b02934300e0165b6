"""Whose sprints they are, on both kinds of Jira."""

from datetime import date, timedelta

import pytest

from sprintbot.base.errors import BadInput
from sprintbot.bot.watch import Watch
from tests.sprintbot.board.shared_boards import (
    NEXT_MONDAY,
    add_series,
    capacity_of,
    empty_desk,
    numbered,
    plan,
    team_of,
)
from tests.sprintbot.boards import chosen, said
from tests.sprintbot.bot.team import Team, events
from tests.sprintbot.commands import run_json

FOUR = (1, 2, 3, 4)
RED, BLUE = numbered("Red Sprint {}"), numbered("Blue Sprint {}")


@pytest.fixture
def desk(server):
    return empty_desk(server)


@pytest.fixture
def two_teams(desk):
    add_series(desk, RED, (1, 2))
    add_series(desk, BLUE, (3, 4))
    return desk


def add_operations(desk, state="active"):
    start = NEXT_MONDAY - timedelta(weeks=3)
    return desk.site.add_sprint(desk.board, "Operations", state, start, start + timedelta(weeks=13))


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        (["PI 26.3.2", "PI 26.3.3", "PI 26.3.4", "PI 26.3.5", "PI 26.4.1"], "PI 26.4.2"),
        (["PI3 Sprint 2", "PI3 Sprint 3", "PI3 Sprint 4", "PI3 Sprint 5", "PI4 Sprint 1"], "PI4 Sprint 2"),
    ],
)
def test_two_level_numbers_go_on_and_a_sprint_that_people_made_is_filled(desk, names, expected):
    add_series(desk, names, FOUR)
    proposal = plan(desk)
    assert (proposal.sprint.id, proposal.sprint.name, capacity_of(proposal)) == (None, expected, 32)
    desk.site.add_sprint(desk.board, expected[:-1] + "3")
    made = desk.site.add_sprint(desk.board, expected)
    assert plan(desk).sprint.id == str(made.id)


@pytest.mark.parametrize("made", [True, False])
def test_the_sprint_that_is_named_says_which_team_is_meant(two_teams, made):
    if made:
        for name in ("Blue Sprint 6", "Red Sprint 6"):
            two_teams.site.add_sprint(two_teams.board, name)
    for name, team in (("Red Sprint 6", [1, 2]), ("Blue Sprint 6", [3, 4])):
        proposal = plan(two_teams, sprint=name)
        assert (proposal.sprint.name, team_of(proposal), capacity_of(proposal)) == (name, team, 16)
        assert (proposal.sprint.id is not None, said(proposal, "assumed_series")) == (made, "")


def test_a_number_that_is_not_the_next_is_still_refused(two_teams):
    with pytest.raises(BadInput, match='no sprint "Red Sprint 9"'):
        plan(two_teams, sprint="Red Sprint 9")


def test_configured_members_say_which_series_is_meant(two_teams):
    proposal = plan(two_teams, members=[{"name": "Member 3"}, {"name": "Member 4"}])
    assert (proposal.sprint.name, capacity_of(proposal), said(proposal, "assumed_series")) == ("Blue Sprint 6", 16, "")


def test_a_toss_up_is_said_with_flags_that_settle_it(two_teams):
    proposal = plan(two_teams)
    assert (proposal.sprint.name, team_of(proposal), capacity_of(proposal)) == ("Red Sprint 6", [1, 2], 16)
    assert '--sprint "Red" or --sprint "Blue" settles it' in said(proposal, "assumed_series")
    settled = plan(two_teams, sprint="Blue")
    assert (settled.sprint.name, team_of(settled), said(settled, "assumed_series")) == ("Blue Sprint 6", [3, 4], "")


def test_an_active_sprint_is_checked_against_its_own_team(two_teams, server):
    judged = run_json("check", "--board", two_teams.board.id, "--sprint", "Blue Sprint 5", env=server.env)
    assert [(one["name"], one["capacity"]) for one in judged["members"]] == [("Member 3", 8), ("Member 4", 8)]


def test_a_draft_stays_with_its_team(two_teams):
    two_teams.propose(sprint="Blue")
    again = two_teams.propose().proposal
    assert (again.sprint.name, team_of(again), again.changes) == ("Blue Sprint 6", [3, 4], ())


def test_the_other_teams_next_sprint_and_its_issues_are_left_alone(two_teams):
    site = two_teams.site
    theirs = site.add_sprint(two_teams.board, "Blue Sprint 6", "future", NEXT_MONDAY, NEXT_MONDAY + timedelta(11))
    site.move("PAY-1", theirs)
    proposal = plan(two_teams, sprint="Red")
    assert (proposal.sprint.id, proposal.sprint.name) == (None, "Red Sprint 6")
    assert "PAY-1" not in chosen(proposal)


@pytest.mark.parametrize("their_names", [numbered("Sprint {}"), numbered("Web Sprint {}", 9)])
def test_a_larger_team_of_another_board_is_not_ours(desk, their_names):
    add_series(desk, numbered("Sprint {}"), FOUR)
    theirs = add_series(desk, their_names, range(5, 11), desk.site.add_board("Web", "PAY"))
    desk.site.add_issue(desk.board, points=8, assignee="member-5", status="In Progress", sprint=theirs[-1])
    proposal = plan(desk)
    assert (proposal.sprint.name, team_of(proposal), capacity_of(proposal)) == ("Sprint 6", list(FOUR), 32)
    assert not said(proposal, "assumed_series")


def test_a_series_made_on_another_board_is_ours_if_it_holds_our_work(desk):
    programme = desk.site.add_board("Programme", "PAY")
    add_series(desk, numbered("Train Sprint {}"), FOUR, programme)
    add_operations(desk)
    made = desk.site.add_sprint(programme, "Train Sprint 6", shared_with=[desk.board])
    proposal = plan(desk)
    assert (proposal.sprint.id, team_of(proposal), capacity_of(proposal)) == (str(made.id), list(FOUR), 32)


def test_a_standing_sprint_sets_neither_dates_nor_team_nor_carry_over(desk):
    add_series(desk, numbered("Sprint {}"), FOUR)
    operations = add_operations(desk)
    for holder in ("member-1", desk.site.add_user("Member 9")):
        desk.site.add_issue(desk.board, points=13, assignee=holder, status="In Progress", sprint=operations)
    proposal = plan(desk)
    assert (proposal.sprint.name, proposal.sprint.start) == ("Sprint 6", date(2027, 1, 18))
    assert (team_of(proposal), capacity_of(proposal)) == (list(FOUR), 32)
    assert said(proposal, "other_sprints").endswith("neither planned nor counted: Operations.")


def test_a_blocker_in_the_other_teams_active_sprint_is_expected_to_finish(two_teams):
    site = two_teams.site
    [theirs] = (one for one in site.sprints.values() if one.name == BLUE[-1])
    site.link(site.add_issue(two_teams.board, assignee="member-3", sprint=theirs), "PAY-1")
    assert "PAY-1" in chosen(plan(two_teams, sprint="Red"))


def test_history_counts_our_sprints_only(two_teams):
    backlog = two_teams.read(sprint="Red", history=3).backlog
    assert [one.name for one in backlog.sprints if one.id in backlog.history] == RED[1:4]


def test_an_undone_draft_stays_undone_until_our_own_sprint_starts(two_teams):
    site, board = two_teams.site, two_teams.board
    two_teams.propose(sprint="Red")
    two_teams.undo()
    add_operations(two_teams)
    for active in site.sprints_of(board, "active"):
        if active.name != "Operations":
            site.close_sprint(active)
    site.add_sprint(board, "Blue Sprint 6", "active")
    assert two_teams.state().draft.phase == "undone"
    site.add_sprint(board, "Red Sprint 6", "active")
    assert two_teams.state().draft.phase == "started"


def test_the_bot_drafts_when_its_members_sprint_ends(desk, server, monkeypatch):
    monkeypatch.setenv("JIRA_API_TOKEN", desk.site.token)
    add_series(desk, numbered("Red Sprint {}", 6), (1, 2), days_later=7)
    add_series(desk, BLUE, (3, 4))
    add_operations(desk)
    team = Team(server, desk.board)
    desk.site.now += timedelta(days=1)
    report = Watch(team.fleet(), team.entry(members=[{"name": "Member 3"}, {"name": "Member 4"}])).visit()
    assert (report.error, report.sprint) == (None, "Blue Sprint 6")
    assert "drafted" in events(report)
