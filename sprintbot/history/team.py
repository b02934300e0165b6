"""Who held issues lately, and so seems to be the team."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import timedelta

from connectors.backlog import Backlog, Issue, Person
from sprintbot.board.under_way import stories_under_way
from sprintbot.history.record import History, holders_of
from sprintbot.model.warnings.team import TeamEvidence

RECENT_SPRINTS = 2
"""Whoever held nothing in this many closed sprints, nor in the active one, has left."""
_RECENT_DAYS = timedelta(days=60)


@dataclass(frozen=True)
class RecentTeam:
    people: tuple[Person, ...]
    """By name, without bots and deactivated accounts."""
    evidence: TeamEvidence
    left: tuple[str, ...]
    """The names of those who held issues only in earlier sprints."""


def recent_team(history: History, ignored: Collection[str] = ()) -> RecentTeam:
    """The assignees of the `ignored` issues say nothing of who is on the team."""
    backlog, sprints = history.rhythm.backlog, history.productive
    holders: dict[str, Person] = {}
    for past in sprints[-RECENT_SPRINTS:]:
        holders |= past.holders
    for story in stories_under_way(backlog):
        holders |= holders_of(story, history.sizes)
    evidence: TeamEvidence = "sprints"
    if backlog.snapshot or not sprints:
        evidence = "sprints_and_open_issues" if sprints else "whole_board"
        issues = _telling_issues(backlog, ignored, with_done=not sprints)
        holders |= {issue.assignee.id: issue.assignee for issue in issues if issue.assignee}
    people = [person for person in holders.values() if person.active and not person.bot]
    people.sort(key=lambda person: (person.name.casefold(), person.id))
    ever = {person.name for past in sprints for person in past.holders.values() if not person.bot}
    return RecentTeam(tuple(people), evidence, tuple(sorted(ever - {person.name for person in people})))


def _telling_issues(backlog: Backlog, ignored: Collection[str], with_done: bool) -> list[Issue]:
    """For where sprints tell too little: the open issues, and if asked for, those that were finished last."""
    issues = [
        one for one in backlog.issues if one.level != "epic" and one.key not in ignored and one.parent not in ignored
    ]
    latest = max((issue.resolved for issue in issues if issue.resolved), default=None)

    def lately_done(issue: Issue) -> bool:
        return issue.done and not (latest and issue.resolved and issue.resolved < latest - _RECENT_DAYS)

    unfinished = [issue for issue in issues if not issue.done]
    return [*unfinished, *filter(lately_done, issues)] if with_done else unfinished
