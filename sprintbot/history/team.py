"""Who held issues lately, and so seems to be the team."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import timedelta

from connectors.backlog import Issue, Person
from sprintbot.board.rhythm import Rhythm
from sprintbot.history.onlookers import find_onlookers
from sprintbot.history.record import History, PastSprint
from sprintbot.model.warnings.team import TeamEvidence

RECENT_SPRINTS = 2
"""Whoever held something in this many closed sprints, or in the running one, is around."""
_RECENT_DAYS = timedelta(days=60)


@dataclass(frozen=True)
class RecentTeam:
    """Each list is by name, and without bots and deactivated accounts."""

    people: tuple[Person, ...]
    evidence: TeamEvidence
    leavers: tuple[Person, ...]
    """They were around, but held nothing in both the last sprint and the running one."""
    onlookers: tuple[Person, ...]
    """They are around, but only file or look after issues."""
    gone: tuple[str, ...]
    """The names of those who held issues only in earlier sprints."""


def recent_team(history: History, ignored: Collection[str] = ()) -> RecentTeam:
    """The assignees of the `ignored` issues say nothing of who is on the team."""
    backlog, sprints = history.rhythm.backlog, history.productive
    around = {**_holders_in(sprints[-RECENT_SPRINTS:]), **history.under_way}
    present = {**_holders_in(_last_and_running(history)), **history.under_way}
    ever = _holders_in(sprints)
    evidence: TeamEvidence = "sprints"
    if backlog.snapshot or not sprints:
        evidence = "sprints_and_open_issues" if sprints else "whole_board"
        issues = _telling_issues(history.rhythm, ignored, with_done=not sprints)
        holders = {issue.assignee.id: issue.assignee for issue in issues if issue.assignee}
        around |= holders
        # What a leaver holds in the backlog stays under their name.
        present |= {id: person for id, person in holders.items() if id not in ever}
    onlookers = find_onlookers(history, around.keys())
    workers = [person for person in around.values() if person.id not in onlookers]
    people = _by_name(person for person in workers if person.id in present)
    if 2 * len(people) < len(_by_name(workers)):
        # Most of a team does not leave at once. It was a quiet sprint, or people have yet to take their issues.
        people = _by_name(workers)
    named = {person.name for person in _by_name(around.values())}
    return RecentTeam(
        people=people,
        evidence=evidence,
        leavers=_by_name(person for person in workers if person not in people),
        onlookers=_by_name(around[id] for id in onlookers),
        gone=tuple(sorted({person.name for person in ever.values() if not person.bot} - named)),
    )


def _last_and_running(history: History) -> list[PastSprint]:
    """Where no sprint is known to be running, or nobody has taken anything in it yet, the last two stand for them."""
    running = bool(history.under_way) and not history.rhythm.backlog.snapshot
    last = history.productive[-1:] if running else history.productive[-RECENT_SPRINTS:]
    since = next((index for index, past in enumerate(history.sprints) if last and past is last[0]), None)
    return [] if since is None else list(history.sprints[since:])


def _holders_in(sprints: Iterable[PastSprint]) -> dict[str, Person]:
    return {id: person for past in sprints for id, person in past.holders.items()}


def _by_name(people: Iterable[Person]) -> tuple[Person, ...]:
    real = (person for person in people if person.active and not person.bot)
    return tuple(sorted(real, key=lambda person: (person.name.casefold(), person.id)))


def _telling_issues(rhythm: Rhythm, ignored: Collection[str], with_done: bool) -> list[Issue]:
    """For where sprints tell too little: the open issues, and if asked for, those that were finished last."""
    work = (
        one for one in rhythm.backlog.issues if not (one.level == "epic" or one.given_up or rhythm.is_elsewhere(one))
    )
    chosen = (one for one in work if one.progress != "todo" or not one.assigned_by_default)
    issues = [one for one in chosen if one.key not in ignored and one.parent not in ignored]
    latest = max((issue.resolved for issue in issues if issue.resolved), default=None)

    def lately_done(issue: Issue) -> bool:
        return issue.done and not (latest and issue.resolved and issue.resolved < latest - _RECENT_DAYS)

    unfinished = [issue for issue in issues if not issue.done]
    return [*unfinished, *filter(lately_done, issues)] if with_done else unfinished
