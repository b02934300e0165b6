"""The sprint's working time as one line of ticks, which is all that the solver sees of dates."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from sprintbot.board.rhythm import days_from

DAY_STARTS = time(9)
DAY_ENDS = time(17)
HALF_DAY = 4 * 3600
"""In ticks, which are seconds."""

Slot = tuple[date, int]
"""A day, and 0 for its morning or 1 for its afternoon."""


def slots_between(first: date, last: date, week: Iterable[tuple[int, int]]) -> list[Slot]:
    worked = set(week)
    return [(day, half) for day in days_from(first, last) for half in (0, 1) if (day.weekday(), half) in worked]


def slot_start(slot: Slot, zone: ZoneInfo) -> datetime:
    return datetime.combine(slot[0], DAY_STARTS, zone) + timedelta(seconds=slot[1] * HALF_DAY)


def part_of_day(moment: datetime, day: date) -> float:
    """How much of that day's working time has passed by then, from 0 to 1."""
    seconds = (moment.replace(tzinfo=None) - datetime.combine(day, DAY_STARTS)).total_seconds()
    return min(max(seconds / (2 * HALF_DAY), 0), 1)


@dataclass(frozen=True)
class Timeline:
    first: date
    last: date
    week: frozenset[tuple[int, int]]
    """The half days on which anybody works."""
    zone: ZoneInfo
    slots: tuple[Slot, ...]

    @classmethod
    def between(cls, first: date, last: date, week: frozenset[tuple[int, int]], zone: ZoneInfo) -> "Timeline":
        return cls(first, last, week, zone, tuple(slots_between(first, last, week)))

    @property
    def deadline(self) -> int:
        return len(self.slots) * HALF_DAY

    def days_in(self, week: Iterable[tuple[int, int]]) -> float:
        """Its length in working days, for whoever works this week."""
        return len(slots_between(self.first, self.last, week)) / 2

    def span(self, start: int, end: int) -> tuple[datetime, datetime]:
        """Work that ends with a day ends that evening, not the next morning."""
        ends = self._moment(max(end - 1, 0), after=min(end, 1))
        return (self._moment(start) if end > start else ends), ends

    def _moment(self, tick: int, after: int = 0) -> datetime:
        index, seconds = divmod(tick, HALF_DAY)
        if index < len(self.slots):
            slot = self.slots[index]
        else:
            # Only an overloaded member's work runs past the sprint.
            weeks, within_week = divmod(index - len(self.slots), len(self.week))
            day, half = slots_between(self.last + timedelta(1), self.last + timedelta(7), self.week)[within_week]
            slot = (day + timedelta(weeks=min(weeks, 520)), half)
        return slot_start(slot, self.zone) + timedelta(seconds=seconds + after)
