"""When a board's sprints run."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from itertools import islice
from statistics import median_low
from zoneinfo import ZoneInfo

from connectors.backlog import Backlog, Sprint
from sprintbot.settings.model import BoardSettings
from sprintbot.settings.spans import parse_week

DAY = timedelta(days=1)
USUAL_WEEK = ("mon", "tue", "wed", "thu", "fri")
USUAL_DAYS = 10
LONGEST_SPRINT = timedelta(days=183)
_LONGEST_PAUSE = timedelta(days=3)


def days_from(first: date, last: date) -> Iterator[date]:
    return (first + DAY * offset for offset in range((last - first).days + 1))


@dataclass(frozen=True)
class Rhythm:
    backlog: Backlog
    settings: BoardSettings

    @cached_property
    def zone(self) -> ZoneInfo:
        try:
            return ZoneInfo(self.settings.timezone or self.backlog.timezone or "UTC")
        except (KeyError, ValueError, OSError):
            return ZoneInfo("UTC")

    @cached_property
    def week(self) -> frozenset[tuple[int, int]]:
        return parse_week(self.settings.working_days or USUAL_WEEK)

    @cached_property
    def started(self) -> list[Sprint]:
        """The board's own series, from the oldest. Other boards' sprints count only where it has none."""
        begun = [sprint for sprint in self.backlog.sprints if sprint.state != "future"]
        own = [sprint for sprint in begun if not sprint.shared] or begun
        dated = all(sprint.start for sprint in own)
        return sorted(own, key=lambda sprint: (sprint.state == "active", sprint.start if dated else 0))

    @cached_property
    def measured_days(self) -> int | None:
        """The usual length of recent sprints, in working days."""
        lengths = [len(self.working_days(*span)) for sprint in self.started[-5:] if (span := self.span(sprint))]
        usual = median_low(lengths) if lengths else 0
        return usual or None

    @property
    def sprint_days(self) -> int:
        return self.settings.sprint_days or self.measured_days or USUAL_DAYS

    def works(self, day: date) -> bool:
        return (day.weekday(), 0) in self.week or (day.weekday(), 1) in self.week

    def working_days(self, first: date, last: date) -> list[date]:
        return [day for day in days_from(first, last) if self.works(day)]

    def working_day(self, first: date, count: int = 1) -> date:
        """The `count`th working day, counting from `first`."""
        return next(islice(filter(self.works, days_from(first, date.max)), count - 1, None))

    def span(self, sprint: Sprint) -> tuple[date, date] | None:
        """A sprint's first and last day of work. One that runs from Monday to Monday hands that day to the next."""
        if not sprint.start or not sprint.end or not timedelta() <= sprint.end - sprint.start <= LONGEST_SPRINT:
            return None
        first, last = sprint.start.astimezone(self.zone).date(), sprint.end.astimezone(self.zone).date()
        return first, (last - DAY if last > first and last.weekday() == first.weekday() else last)

    def next_start(self, today: date) -> date:
        spans = [(sprint, span) for sprint in self.started if (span := self.span(sprint))]
        active = [last for sprint, (_, last) in spans if sprint.state == "active"]
        if not spans:
            ahead = days_from(today + DAY, today + 7 * DAY)
            return next((day for day in ahead if self.works(day) and not self.works(day - DAY)), today + DAY)
        _, (_, latest_end) = spans[-1]
        following = self._on_the_usual_day(max(active, default=latest_end) + DAY)
        # A sprint that was closed early is followed on its usual day, if that is near.
        return following if today <= following and (active or following <= today + 7 * DAY) else self.working_day(today)

    def _on_the_usual_day(self, first: date) -> date:
        """Some teams leave a day or two between sprints."""
        weekdays = [span[0].weekday() for sprint in self.started[-4:] if (span := self.span(sprint))]
        usual = (
            day
            for day in days_from(first, first + _LONGEST_PAUSE)
            if 2 * weekdays.count(day.weekday()) > max(len(weekdays), 2)
        )
        return self.working_day(next(usual, first))
