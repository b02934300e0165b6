"""The rule "time off": on which half days a member does not work, and why."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cache

from sprintbot.base.errors import BadInput
from sprintbot.base.words import listing
from sprintbot.board.rhythm import Rhythm
from sprintbot.board.timeline import Slot
from sprintbot.settings.spans import DaySpan, parse_span

NOT_A_WORKING_DAY = "Not a working day"
TIME_OFF = "Time off"
GONE_BY = "Gone by"


@dataclass(frozen=True)
class Calendar:
    week: frozenset[tuple[int, int]]
    holidays: Mapping[date, str] = field(default_factory=dict)
    off: tuple[DaySpan, ...] = ()
    absent: frozenset[Slot] = frozenset()
    first_day: date = date.min
    """Of a running sprint, the first that is still to be worked."""

    def away(self, slot: Slot) -> str | None:
        day, half = slot
        if (day.weekday(), half) not in self.week:
            return NOT_A_WORKING_DAY
        if day < self.first_day:
            return GONE_BY
        if day in self.holidays:
            return self.holidays[day]
        if slot in self.absent or any(span.first <= day <= span.last and half in span.halves for span in self.off):
            return TIME_OFF
        return None

    def half_days_worked(self, slots: Iterable[Slot]) -> int:
        return sum(self.away(slot) is None for slot in slots)


def team_calendar(rhythm: Rhythm, around: date) -> Calendar:
    """The days off that hold for everybody."""
    settings = rhythm.settings
    holidays = public_holidays(settings.holidays, range(around.year - 2, around.year + 2))
    entered = (DaySpan(*days) for sprint in rhythm.backlog.capacities.values() for days in sprint.days_off)
    return Calendar(rhythm.week, holidays, (*map(parse_span, settings.off), *entered))


def public_holidays(place: str | None, years: range) -> Mapping[date, str]:
    """`place` is a country code, with a region where it matters: "UA", "DE-BY", "US-CA"."""
    return _holidays(place, years) if place and place.lower() != "none" else {}


@cache
def _holidays(place: str, years: range) -> Mapping[date, str]:
    import holidays

    country, *region = re.split(r"[-_/ ]", place.upper(), maxsplit=1)
    try:
        regions = holidays.country_holidays(country).subdivisions
    except (NotImplementedError, AttributeError, TypeError):
        raise BadInput(f'holidays = "{place}": no such country. Use its ISO code, such as "UA" or "DE-BY".') from None
    wanted = next((one for one in regions if region and one.upper() == region[0]), None)
    if region and not wanted:
        known = f"Use one of {listing(regions, 60, 'or')}" if regions else f'Use "{country}" alone'
        raise BadInput(f'holidays = "{place}": {country} has no region {region[0]}. {known}.')
    return dict(holidays.country_holidays(country, subdiv=wanted, years=years, language="en_US"))
