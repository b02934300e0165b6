"""Builds the backlog that a tracker would have given during a sprint: with dates, and with the removals that show."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

from benchmarks.replay.boards import RealBoard, RealIssue, RealSprint
from benchmarks.replay.commitments import Commitment
from connectors.backlog import Backlog, Board, FieldChange, Issue, IssueEvents, Person, Sprint
from sprintbot.settings.model import BoardSettings

_MOMENT = timedelta(minutes=1)


def moment_in(sprint: RealSprint, gone: float) -> datetime:
    """The start of the day on which that share of it has gone by."""
    moment = sprint.start + gone * (sprint.closed - sprint.start)
    return max(moment.replace(hour=0, minute=0, second=0, microsecond=0), sprint.start).replace(tzinfo=UTC)


def tracked(board: RealBoard, commitment: Commitment, now: datetime) -> Backlog:
    """The data does not tell when work was started or removed, so all that is open is to do, and still in."""
    *closed, running = commitment.sprints
    read = closed[-BoardSettings().history :]
    resolved = {one.key: one for one in board.issues if one.resolved and one.resolved.replace(tzinfo=UTC) < now}
    wanted = {sprint.id for sprint in (*read, running)}
    real = [
        replace(resolved[one.key], sprints=one.sprints) if one.key in resolved else one
        for one in commitment.issues
        if one.type != "Epic" and not wanted.isdisjoint(one.sprints)
    ]
    issues = tuple(_issue(one, running) for one in real)
    return Backlog(
        Board(board.name, board.name),
        "points" if any(one.points for one in real) else "issues",
        issues,
        sprints=(*map(_sprint, closed), replace(_sprint(running), state="active", completed=None)),
        history=tuple(sprint.id for sprint in read),
        people=tuple(dict.fromkeys(one.assignee for one in issues if one.assignee)),
        events={one.key: _events(one, commitment) for one in real if one.resolved or running.id in one.sprints},
    )


def _sprint(real: RealSprint) -> Sprint:
    start, closed = real.start.replace(tzinfo=UTC), real.closed.replace(tzinfo=UTC)
    return Sprint(real.id, real.name, "closed", start, closed, closed)


def _issue(real: RealIssue, running: RealSprint) -> Issue:
    return Issue(
        real.key,
        real.summary,
        type=real.type or "Story",
        progress="done" if real.resolved else "todo",
        size=real.points,
        original_size=real.points,
        assignee=Person(real.assignee, real.assignee) if real.assignee else None,
        created=real.created and real.created.replace(tzinfo=UTC),
        resolved=real.resolved and real.resolved.replace(tzinfo=UTC),
        given_up=bool(real.resolved and real.assignee and not real.delivered),
        sprint=running.id if running.id in real.sprints else None,
        past_sprints=tuple(id for id in real.sprints if id != running.id),
    )


def _events(real: RealIssue, commitment: Commitment) -> IssueEvents:
    changes: list[FieldChange[tuple[str, ...]]] = []
    listed: tuple[str, ...] = ()
    for sprint in (one for one in commitment.sprints if one.id in (*real.sprints, *real.removed_from)):
        added = max(sprint.start - _MOMENT, real.created or datetime.min)
        changes.append(FieldChange(added.replace(tzinfo=UTC), listed, (*listed, sprint.id)))
        if sprint.id in real.sprints:
            listed = (*listed, sprint.id)
        else:
            changes.append(FieldChange(sprint.closed.replace(tzinfo=UTC) - _MOMENT, (*listed, sprint.id), listed))
    return IssueEvents(sprints=tuple(sorted(changes, key=lambda change: change.at)))
