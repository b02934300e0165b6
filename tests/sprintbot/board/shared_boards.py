"""Boards on the test server that several series of sprints share. The next sprint starts on Monday 18 January 2027."""

from datetime import UTC, datetime, timedelta

from tests.jira_server.boards import members
from tests.sprintbot.desk import NOW, Desk

NEXT_MONDAY = datetime(2027, 1, 18, 9, tzinfo=UTC)


def numbered(name, last=5):
    return [name.format(number) for number in range(1, last + 1)]


def empty_desk(server):
    """A backlog of 16 stories, and no sprint."""
    site = server.site
    site.now = NOW
    board = site.add_board("Payments", "PAY")
    for number in range(16):
        site.add_issue(board, points=(3, 5)[number % 2])
    return Desk(server, board)


def add_series(desk, names, team, made_on=None, days_later=0):
    """Fortnights of which the last is active. Each member of `team`, by number, finishes a 3 and a 5 in each."""
    site, sprints = desk.site, []
    people = [members(site, max(team))[number - 1] for number in team]
    for ago, name in zip(range(len(names), 0, -1), names, strict=True):
        start = NEXT_MONDAY - timedelta(weeks=2 * ago, days=-days_later)
        end, state = start + timedelta(days=11, hours=8), "active" if ago == 1 else "closed"
        sprints.append(site.add_sprint(made_on or desk.board, name, state, start, end, shared_with=[desk.board]))
        for person in people:
            for points in (3, 5):
                times = {"created": start - timedelta(days=30), "resolved": start + timedelta(days=1)}
                site.add_issue(desk.board, sprint=sprints[-1], points=points, assignee=person, status="Done", **times)
    return sprints


def plan(desk, **settings):
    return desk.propose(write="none", **settings).proposal


def team_of(proposal):
    return [int(member.name.removeprefix("Member ")) for member in proposal.members]


def capacity_of(proposal):
    return sum(member.capacity for member in proposal.members)
