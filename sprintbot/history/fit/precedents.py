"""The finished work that there is to learn from, and when it was done."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta
from math import ceil
from statistics import median

import numpy as np

from connectors.backlog import Issue
from sprintbot.base.data import shortest_first
from sprintbot.history.record import History

_FORTNIGHT = timedelta(weeks=2).total_seconds()


@dataclass(frozen=True, slots=True)
class Precedent:
    issue: Issue
    member: str
    """The id of whoever did it."""
    period: int
    """The place of its sprint in `History.sprints`. Before and after those, time goes on in fortnights."""


def precedents_in(history: History) -> list[Precedent]:
    """From the oldest."""
    found = [
        Precedent(work.issue, work.holder.id, period)
        for period, past in enumerate(history.sprints)
        for work in past.finished
        if work.holder
    ]
    # Only an export holds all finished work. A tracker gives some that is outside the sprints, and more each day.
    if history.rhythm.backlog.snapshot:
        found += _outside_sprints(history)
    return sorted(found, key=lambda one: (one.period, _moment(one.issue) or 0, shortest_first(one.issue.key)))


def _outside_sprints(history: History) -> Iterator[Precedent]:
    issues = [
        issue
        for story in history.rhythm.backlog.issues
        if story.level == "standard" and story.done and not (story.given_up or story.past_sprints or story.sprint)
        for issue in (story, *history.sizes.children(story))
        if issue.assignee and not issue.given_up
    ]
    for issue, period in zip(issues, _periods(history, [_moment(issue) for issue in issues]), strict=True):
        if issue.assignee:
            yield Precedent(issue, issue.assignee.id, period)


def _periods(history: History, moments: Sequence[float | None]) -> list[int]:
    """The first sprint whose work was mostly finished after each moment. What has no date counts as the oldest."""
    dated = [moment for moment in moments if moment is not None]
    if not dated:
        return [-1] * len(moments)
    middles = sorted(
        (median(theirs), period)
        for period, past in enumerate(history.sprints)
        if (theirs := [work.story.resolved.timestamp() for work in past.finished if work.story.resolved])
    )
    times, periods = zip(*(middles or [(max(dated), -1)]), strict=True)
    when = np.array([min(dated) if moment is None else moment for moment in moments])
    beyond = (when - when.clip(times[0], times[-1])) / _FORTNIGHT
    return [ceil(place) for place in np.interp(when, times, periods) + beyond]


def _moment(issue: Issue) -> float | None:
    moment = issue.resolved or issue.created
    return moment.timestamp() if moment else None
