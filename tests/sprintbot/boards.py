"""Backlogs built in memory. The sprint to plan runs from Monday 4 to Friday 15 January 2027."""

from datetime import UTC, date, datetime, timedelta
from io import StringIO

from rich.console import Console

from connectors.backlog import Backlog, Board, Issue, Person, Sprint
from sprintbot.advice.proposing import make_proposal
from sprintbot.history.record import board_history
from sprintbot.model.changes import PlanDifference
from sprintbot.model.decisions import NO_DECISIONS
from sprintbot.model.last_draft import NO_DRAFT
from sprintbot.model.team_proposal import for_team
from sprintbot.reports.comment import PlanStanding, draft_comment
from sprintbot.reports.sentences import word_decision, word_option, word_warning
from sprintbot.reports.terminal import PlanView
from sprintbot.settings.model import BoardSettings

NOW = datetime(2027, 1, 2, 12, tzinfo=UTC)
START = date(2027, 1, 4)
PRIORITIES = ("Highest", "High", "Medium", "Low", "Lowest")
A, B, C = PEOPLE = tuple(Person(letter, f"Member {letter}") for letter in "ABC")
DRAFT = Sprint("draft", "Sprint 21", "future")


def issue(key, size=None, **details):
    usual = {"summary": f"Sample {key}", "type": "Story", "priority": "Medium", "original_size": size}
    return Issue(key, size=size, **(usual | details))


def sprint(ago, days=11):
    """The sprint that began `ago` fortnights before the one to plan; the latest is active."""
    start = datetime(2027, 1, 4, 9, tzinfo=UTC) - timedelta(weeks=2 * ago)
    end = start + timedelta(days=days, hours=8)
    return Sprint(str(ago), f"Sprint {21 - ago}", "active" if ago == 1 else "closed", start, end)


def finished(key, size, holder, within, day=3, **details):
    resolved = within.start + timedelta(days=day)
    usual = {"progress": "done", "assignee": holder, "past_sprints": (within.id,), "resolved": resolved}
    return issue(key, size, **(usual | details))


def backlog(issues, sprints=(), **details):
    history = tuple(one.id for one in sprints if one.state == "closed")
    usual = {"unit": "points", "priorities": PRIORITIES, "people": PEOPLE, "history": history}
    return Backlog(Board("1", "Sample"), issues=tuple(issues), sprints=tuple(sprints), **(usual | details))


def history_of(board):
    return board_history(board, BoardSettings())


def planned(board, capacities=(), decisions=NO_DECISIONS, last_draft=NO_DRAFT, now=NOW, flags=NO_DECISIONS, **settings):
    """`capacities` gives the team: a number, or a member's settings, for each of A, B and C in turn."""
    members = [
        {"name": person.name} | (own if isinstance(own, dict) else {"capacity": own})
        for person, own in zip(PEOPLE, capacities, strict=False)
    ]
    board = board if isinstance(board, Backlog) else backlog(board)
    return make_proposal(board, BoardSettings(members=members, **settings), decisions, last_draft, now=now, flags=flags)


def chosen(proposal):
    return {one.key for one in proposal.selected}


def reasons(proposal):
    return {one.key: one.reason for one in proposal.left_out}


def capacities(proposal):
    return {one.id: one.capacity for one in proposal.members}


def said(proposal, code):
    return " ".join(word_warning(one) for one in proposal.warnings if one.code == code)


def remedies(conflict):
    return tuple(map(word_option, conflict.decision.options))


def advice(proposal):
    """Each decision in words, and then its options."""
    return [(word_decision(one), *map(word_option, one.options)) for one in proposal.decisions]


def shown(proposal):
    """The terminal's text, on one line."""
    console = Console(width=200, file=StringIO())
    console.print(PlanView(proposal))
    return " ".join(console.file.getvalue().split())


def comment_of(proposal):
    return repr(draft_comment(for_team(proposal), PlanStanding("draft", PlanDifference(), "")))


def member_of(proposal, key):
    """The name of whoever holds a chosen issue."""
    holder = proposal.holders()[key]
    return next(member.name for member in proposal.members if member.id == holder)


def rooms(proposal):
    return [member.capacity for member in proposal.members]


def selected(proposal, key):
    return next(one for one in proposal.selected if one.key == key)
