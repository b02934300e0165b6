"""A finished issue as it was while the team worked on it. Where it has no events, today's values stand in."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, time, timedelta
from typing import NamedTuple, TypeVar

from connectors.backlog import FieldChange, Issue, IssueEvents, Person, Sprint
from sprintbot.board.rhythm import DAY, Rhythm, days_from

Held = TypeVar("Held")

_EVER, _NEVER = datetime.min.replace(tzinfo=UTC), datetime.max.replace(tzinfo=UTC)
_LONGEST_HOLD = timedelta(days=400)


class Period(NamedTuple):
    since: datetime
    until: datetime


@dataclass(frozen=True)
class Hindsight:
    rhythm: Rhythm
    sprints: Mapping[str, Sprint]
    """Ours, by id."""
    people: Mapping[str, Person]
    """By id. An event tells too little of an account, such as whether it is active."""

    def as_it_was(self, issue: Issue, story: Issue) -> Issue:
        """With who did it as its assignee, the size at which it was taken on, and when it became finished."""
        events = self.rhythm.backlog.events.get(issue.key)
        if events and _only_nominally_held(issue, events):
            issue = replace(issue, assignee=None)
        if events is None or not issue.done:
            return issue
        finished = next((change.at for change in reversed(events.stage) if change.after == "done"), issue.resolved)
        taken_on = self._taken_on(story)
        size = _first_estimate(events.size, taken_on) if events.size and taken_on else issue.original_size
        return replace(
            issue,
            resolved=finished,
            assignee=self._doer(issue, events, taken_on, finished),
            size=size if events.size else issue.size,
            original_size=size,
        )

    def _taken_on(self, story: Issue) -> datetime | None:
        """When it was first in a running sprint. Waiting in a future one does not count."""
        events = self.rhythm.backlog.events.get(story.key, IssueEvents())
        today = (*story.past_sprints, *filter(None, [story.sprint]))
        moments = []
        for listed, ids in periods_of(events.sprints, today):
            for sprint in (self.sprints[id] for id in ids if id in self.sprints):
                since = max(listed.since, sprint.start or _NEVER)
                if since < min(listed.until, sprint.completed or _NEVER):
                    moments.append(since)
        return min(moments, default=None)

    def _doer(
        self, issue: Issue, events: IssueEvents, taken_on: datetime | None, finished: datetime | None
    ) -> Person | None:
        """Who held it longest while it was being built, or else in its sprints."""
        if not events.assignee or not finished:
            return issue.assignee
        born = issue.created if issue.created and issue.created < finished else None
        building = [period for period, stage in periods_of(events.stage, "done") if stage == "building"]
        # What was created in a started status has been building since then.
        building = [Period(since if since > _EVER else born or taken_on or until, until) for since, until in building]
        in_sprints = [Period(max(taken_on, born or _EVER), finished)] if taken_on else []
        for periods in (building, in_sprints):
            if holder := self._longest_holder(events.assignee, periods):
                return self.people.get(holder.id, holder)
        return issue.assignee

    def _longest_holder(self, changes: Sequence[FieldChange[Person | None]], within: Sequence[Period]) -> Person | None:
        held: Counter[str] = Counter()
        holders = {}
        for holding, holder in periods_of(changes, None):
            for period in within:
                since, until = max(holding.since, period.since), min(holding.until, period.until)
                if holder and since < until:
                    held[holder.id] += self._working_seconds(since, until) + 1
                    holders[holder.id] = holder
        return holders[max(held, key=held.__getitem__)] if held else None

    def _working_seconds(self, since: datetime, until: datetime) -> int:
        """Whoever is handed an issue on a Friday has not worked on it all weekend."""
        zone = self.rhythm.zone
        since = max(since, until - _LONGEST_HOLD)
        days = filter(self.rhythm.works, days_from(since.astimezone(zone).date(), until.astimezone(zone).date()))
        midnights = (datetime.combine(day, time(), zone) for day in days)
        return sum(int((min(midnight + DAY, until) - max(midnight, since)).total_seconds()) for midnight in midnights)


def _only_nominally_held(issue: Issue, events: IssueEvents) -> bool:
    """The tracker gave it to its default assignee, and others moved it along without taking it over."""
    movers = {change.by.id for change in events.stage if change.by and not change.by.bot}
    return bool(issue.assigned_by_default and issue.assignee and movers and issue.assignee.id not in movers)


def periods_of(changes: Sequence[FieldChange[Held]], today: Held) -> Iterator[tuple[Period, Held]]:
    """Each value that a field has had, with when. `today` serves where it never changed."""
    since, value = _EVER, today
    for change in changes:
        yield Period(since, change.at), change.before
        since, value = change.at, change.after
    yield Period(since, _NEVER), value


def _first_estimate(changes: Sequence[FieldChange[float | None]], taken_on: datetime) -> float | None:
    """The estimate at that moment. Many teams estimate once the sprint has begun, so for none or 0, the next."""
    sizes = [size for period, size in periods_of(changes, None) if period.until > taken_on and size is not None]
    return next(filter(None, sizes), 0 if sizes else None)
