"""When a board's sprints run."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import cached_property
from itertools import islice
from statistics import median_high, median_low
from zoneinfo import ZoneInfo

from connectors.backlog import Backlog, Issue, Sprint
from sprintbot.board.our_sprints import OurSprints, sort_sprints
from sprintbot.board.ownership import Ownership
from sprintbot.board.traces import last_sprint, sprint_places
from sprintbot.settings.model import BoardSettings
from sprintbot.settings.spans import WEEKDAYS, parse_week

DAY = timedelta(days=1)
USUAL_WEEK = ("mon", "tue", "wed", "thu", "fri")
USUAL_DAYS = 10
LONGEST_SPRINT = timedelta(days=183)
_LONGEST_PAUSE = timedelta(days=3)
_NOON = time(12)
_MISDATED = 3
"""An active sprint that is dated to last over this many usual ones is not waited for."""


def days_from(first: date, last: date) -> Iterator[date]:
    return (first + DAY * offset for offset in range((last - first).days + 1))


@dataclass(frozen=True)
class Rhythm:
    backlog: Backlog
    settings: BoardSettings
    draft: str | None = None
    """The id of the sprint that holds our draft, which tells whose series is ours."""

    @cached_property
    def zone(self) -> ZoneInfo:
        try:
            return ZoneInfo(self.settings.timezone or self.backlog.timezone or "UTC")
        except (KeyError, ValueError, OSError):
            return ZoneInfo("UTC")

    @cached_property
    def week(self) -> frozenset[tuple[int, int]]:
        entered = tuple(WEEKDAYS[day] for day in self.backlog.working_days)
        return parse_week(self.settings.working_days or entered or USUAL_WEEK)

    @cached_property
    def ownership(self) -> Ownership:
        return Ownership(self.backlog, self.settings, self.draft)

    @cached_property
    def sprints(self) -> OurSprints:
        return sort_sprints(self.ownership)

    @property
    def started(self) -> list[Sprint]:
        """Our closed and active sprints, from the oldest. Other teams', standing ones and buckets are not ours."""
        return self.sprints.started

    def is_elsewhere(self, issue: Issue) -> bool:
        """Whether it is in another team's sprint or a standing one, or was finished in such a sprint."""
        if not self._begun_elsewhere and not self._open_elsewhere:
            return False
        home = self.last_sprint(issue)
        if issue.progress != "todo" and (issue.done or self.backlog.snapshot):
            return home in self._begun_elsewhere or home in self._open_elsewhere
        return (home if self.backlog.snapshot else issue.sprint) in self._open_elsewhere

    def last_sprint(self, issue: Issue) -> str | None:
        return last_sprint(issue, self._places)

    @cached_property
    def _places(self) -> dict[str, int]:
        return sprint_places(self.backlog)

    @cached_property
    def _open_elsewhere(self) -> frozenset[str]:
        return frozenset(sprint.id for sprint in self.sprints.elsewhere)

    @cached_property
    def _begun_elsewhere(self) -> frozenset[str]:
        begun = frozenset(one.sprint.id for one in self.ownership.traces if one.begun)
        return begun - {sprint.id for sprint in self.started}

    @cached_property
    def measured_days(self) -> int | None:
        """The usual length of recent sprints, in working days."""
        lengths = [len(self.working_days(*span)) for sprint in self.started[-5:] if (span := self.span(sprint))]
        middle = (median_low(lengths), median_high(lengths)) if lengths else (0,)
        return min(middle, key=lambda days: abs(days - USUAL_DAYS)) or None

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

    def ran(self, sprint: Sprint) -> tuple[date, date] | None:
        """The first and last day on which a closed sprint really ran. None where it has no dates."""
        planned = self.span(sprint)
        if not sprint.start or not sprint.completed:
            return planned
        if not timedelta() <= sprint.completed - sprint.start <= LONGEST_SPRINT:
            return planned
        first, closed = sprint.start.astimezone(self.zone).date(), sprint.completed.astimezone(self.zone)
        # Teams close a sprint on its last day, or as they meet to plan the next.
        if planned and planned[1] <= closed.date() <= self.working_day(planned[1] + DAY):
            return planned
        last = closed.date() - DAY if closed.time() < _NOON else closed.date()
        if planned and last > planned[1]:
            # Once the next has started, one that is still open was only forgotten.
            starts = (one.start.astimezone(self.zone).date() for one in self.started if one.start)
            last = max(min([last, *(start - DAY for start in starts if start > first)]), planned[1])
        return first, max(self.working_days(first, last), default=first)

    def start_of_day(self, now: datetime) -> datetime:
        return datetime.combine(now.astimezone(self.zone).date(), time(), self.zone)

    def next_start(self, today: date) -> date:
        spans = [(sprint, span) for sprint in self.started if (span := self.span(sprint))]
        if not spans:
            ahead = days_from(today + DAY, today + 7 * DAY)
            return next((day for day in ahead if self.works(day) and not self.works(day - DAY)), today + DAY)
        active = [span for sprint, span in spans if sprint.state == "active"]
        first, last = max(active, key=lambda span: span[1], default=spans[-1][1])
        days, usual = len(self.working_days(first, last)), self.measured_days or USUAL_DAYS
        if days > _MISDATED * usual:
            last = self.working_day(first, usual)
        following = self._on_the_usual_day(last + DAY, _LONGEST_PAUSE if days == usual else 6 * DAY)
        # A sprint that was closed early is followed on its usual day, if that is near.
        running = active or self.backlog.snapshot
        return (
            following if today <= following and (running or following <= today + 7 * DAY) else self.working_day(today)
        )

    def _on_the_usual_day(self, first: date, pause: timedelta) -> date:
        """Some teams leave a day or two between sprints, and more to get back in step after an odd one."""
        weekdays = [span[0].weekday() for sprint in self.started[-4:] if (span := self.span(sprint))]
        usual = (
            day for day in days_from(first, first + pause) if 2 * weekdays.count(day.weekday()) > max(len(weekdays), 2)
        )
        return self.working_day(next(usual, first))
