"""Earlier revisions of a board's work items, in a bounded number of requests.

Azure gives the whole history of one item in a request, or 200 items as they were at one moment. So each sprint is
looked at in its middle, which shows what it held and who was building that. The requests that are left go to the whole
histories of finished items if these are few, and otherwise to further moments.
"""

import math
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from datetime import datetime

from connectors.azure.estimates import AzureEstimate
from connectors.azure.items import (
    ASSIGNEE,
    BATCH,
    CHANGED,
    CREATED,
    ITERATION,
    PROJECT,
    STATE,
    STATE_CHANGED,
    TYPE,
    WorkItem,
    WorkItems,
)
from connectors.backlog import Issue, Sprint

REQUESTS = 15
"""For a board's items and their past together."""
_EARLY, _MIDDLE = 0.1, 0.5
_MOMENTS = (_MIDDLE, _EARLY, 0.9, 0.3, 0.7)
"""As parts of a sprint, from the most telling."""


def part_way(sprint: Sprint, part: float = _MIDDLE) -> datetime | None:
    return sprint.start + part * (sprint.end - sprint.start) if sprint.start and sprint.end else None


class Revisions:
    """Those that are known of one work item."""

    def __init__(self, issue: Issue, item: WorkItem) -> None:
        self.issue, self.id = issue, item.id
        self.known = [item]
        """From the oldest."""
        self._seen_at: dict[int, datetime] = {}

    @property
    def is_whole(self) -> bool:
        return len(self.known) >= self.known[-1].rev

    def add(self, revision: WorkItem, seen_at: datetime | None = None) -> None:
        if seen_at:
            self._seen_at[revision.rev] = max(seen_at, self._seen_at.get(revision.rev, seen_at))
        if revision.rev < self.known[-1].rev and all(one.rev != revision.rev for one in self.known):
            self.known = sorted([*self.known, revision], key=lambda one: one.rev)

    def last_seen(self, revision: WorkItem) -> datetime:
        """The latest moment at which it is known to have been the current one."""
        return self._seen_at.get(revision.rev, revision.changed)

    def is_unknown_at(self, time: datetime) -> bool:
        later = bisect_right([one.changed for one in self.known], time)
        if later == len(self.known) or (self.issue.created and time < self.issue.created):
            return False
        if later == 0:
            return self.known[0].rev > 1
        before, after = self.known[later - 1 : later + 1]
        return after.rev > before.rev + 1 and time > self.last_seen(before)


class RevisionReader:
    def __init__(
        self, items: WorkItems, issues: Sequence[Issue], today: Mapping[int, WorkItem], estimate: AzureEstimate
    ) -> None:
        self._items = items
        self.revisions = [Revisions(issue, today[int(issue.id)]) for issue in issues if issue.level != "epic"]
        self._allowed = REQUESTS - math.ceil(len(issues) / BATCH)
        # Remaining work burns down and is cleared, so only a sprint's start shows what its tasks were to take.
        self._first = _EARLY if estimate.unit == "hours" else _MIDDLE
        # Azure refuses a field that the process lacks.
        optional = (STATE_CHANGED, *estimate.fields)
        in_use = [name for name in optional if any(name in one.fields for one in today.values())]
        self._fields = [PROJECT, TYPE, STATE, ASSIGNEE, ITERATION, CREATED, CHANGED, *in_use]

    def read(self, sprints: Sequence[Sprint], now: datetime) -> None:
        """How the requests are spent depends on finished items alone, so that writing a draft does not alter it."""
        running = [sprint for sprint in sprints if sprint.state == "active"]
        for sprint, time in dict.fromkeys((*_moments(sprints, self._first, now), *_moments(running, _EARLY, now))):
            self._look(time, self._unknown(sprint, time))
            self._allowed -= 1
        further = (part for part in _MOMENTS if part != self._first)
        for sprint, time in (moment for part in further for moment in _moments(sprints, part, now)):
            if self._allowed <= 0 or len(self._finished_with_gaps()) <= self._allowed:
                break
            unknown = self._unknown(sprint, time)
            if any(one.issue.done for one in unknown):
                self._look(time, unknown)
                self._allowed -= 1
        if len(with_gaps := self._finished_with_gaps()) <= self._allowed:
            for one in with_gaps:
                for revision in self._items.revisions(one.id):
                    one.add(revision)

    def _finished_with_gaps(self) -> list[Revisions]:
        return [one for one in self.revisions if one.issue.done and not one.issue.given_up and not one.is_whole]

    def _unknown(self, sprint: Sprint, time: datetime) -> list[Revisions]:
        """As many as one request takes, from the likeliest to have been in the sprint."""

        def unlikeliness(one: Revisions) -> tuple[bool, datetime]:
            issue = one.issue
            untouched = issue.progress == "todo" and not issue.sprint and not issue.past_sprints
            return untouched, issue.resolved or one.known[-1].changed

        still_open = (one for one in self.revisions if (one.issue.resolved or time) >= (sprint.start or time))
        return sorted((one for one in still_open if one.is_unknown_at(time)), key=unlikeliness)[:BATCH]

    def _look(self, time: datetime, wanted: Sequence[Revisions]) -> None:
        found = self._items.as_of(time, (one.id for one in wanted), self._fields)
        for one in wanted:
            if one.id in found:
                one.add(found[one.id], time)


def _moments(sprints: Sequence[Sprint], part: float, now: datetime) -> list[tuple[Sprint, datetime]]:
    """From the latest."""
    return [(sprint, time) for sprint in reversed(sprints) if (time := part_way(sprint, part)) and time < now]
