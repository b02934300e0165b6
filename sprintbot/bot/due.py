"""When a board's next sprint is drafted. It is worked out anew at each visit, so it follows dates that move."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from sprintbot.base.words import day
from sprintbot.board.calendar import team_calendar
from sprintbot.board.rhythm import DAY, Rhythm
from sprintbot.board.target import target_sprint
from sprintbot.bot.cron import next_firing
from sprintbot.model.proposal import PlannedSprint

_CATCH_UP = timedelta(days=7)
"""How late a cron firing is still made up for, on a board that has had no sprint."""


@dataclass(frozen=True)
class Due:
    sprint: PlannedSprint
    at: datetime
    """In the board's time zone."""

    @property
    def when(self) -> str:
        return f"{day(self.at)} {self.at:%Y}, {self.at:%H:%M} {self.sprint.timezone}"


def next_due(rhythm: Rhythm, now: datetime) -> Due:
    settings, sprint = rhythm.settings, target_sprint(rhythm, now)
    if settings.cron:
        began = max((one.start for one in rhythm.started if one.start), default=now - _CATCH_UP)
        return Due(sprint, next_firing(settings.cron, rhythm.zone, min(began, now)))
    return Due(sprint, datetime.combine(_lead_day(rhythm, sprint.start), time(), rhythm.zone))


def _lead_day(rhythm: Rhythm, start: date) -> date:
    calendar = team_calendar(rhythm, start)
    earlier = (start - DAY * offset for offset in range(1, 500))
    worked = [one for one in earlier if not (calendar.away((one, 0)) and calendar.away((one, 1)))]
    return [start, *worked[: rhythm.settings.lead_days]][-1]
