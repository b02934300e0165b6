"""A member or a guest, with the time that they have for the sprint."""

from dataclasses import dataclass, replace
from datetime import date

from connectors.backlog import Person
from sprintbot.board.calendar import Calendar
from sprintbot.board.timeline import Timeline


@dataclass(frozen=True)
class Teammate:
    """Amounts are in grains."""

    person: Person
    calendar: Calendar
    full: int
    """For a sprint without time off or reserve."""
    available: int
    per_half_day: float
    stated: bool = False
    """Their capacity is configured."""
    unplanned: float = 0
    """The share of their velocity that is kept free."""
    headroom: int = 0
    """How far they may be planned above `available`, out of what others leave."""
    carried: int = 0
    max_issues: int | None = None
    away: bool = False
    """Off for the whole sprint."""
    guest: bool = False
    """Not on the team, and here only for the issues of theirs that people put in the draft."""

    @property
    def capacity(self) -> int:
        """Their part of the team's capacity."""
        return max(self.available - self.carried, 0)

    @property
    def room(self) -> int:
        """The most that they may be given."""
        return max(self.available + self.headroom - self.carried, 0)

    def from_day(self, first: date, timeline: Timeline) -> "Teammate":
        """With only the time that is left of a running sprint."""
        calendar = replace(self.calendar, first_day=first)
        worked = calendar.half_days_worked(timeline.slots)
        left = worked / max(self.calendar.half_days_worked(timeline.slots), 1)
        available, headroom = round(self.available * left), round(self.headroom * left)
        return replace(self, calendar=calendar, available=available, headroom=headroom, away=not worked)
