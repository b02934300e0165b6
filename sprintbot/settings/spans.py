"""How days are written in settings and commands: "fri am", "2027-01-05 pm", "2027-01-07..2027-01-08"."""

import re
from dataclasses import dataclass
from datetime import date

WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
BOTH_HALVES = frozenset({0, 1})
_HALVES = {None: BOTH_HALVES, "am": frozenset({0}), "pm": frozenset({1})}


@dataclass(frozen=True)
class DaySpan:
    first: date
    last: date
    halves: frozenset[int] = BOTH_HALVES
    """0 is the morning, 1 the afternoon."""

    def overlaps(self, first: date, last: date) -> bool:
        return self.first <= last and first <= self.last

    def written(self) -> str:
        """As `parse_span` reads it."""
        days = str(self.first) if self.first == self.last else f"{self.first}..{self.last}"
        return days if self.halves == BOTH_HALVES else f"{days} {'am' if 0 in self.halves else 'pm'}"


def parse_span(text: str) -> DaySpan:
    found = re.fullmatch(r"(\d{4}-\d\d-\d\d)(?:\s*\.\.\s*(\d{4}-\d\d-\d\d))?(?:\s+(am|pm))?", text.strip().lower())
    if not found:
        raise ValueError(f"{text!r} is not a day; write 2027-01-05, 2027-01-05 pm or 2027-01-07..2027-01-08")
    try:
        first, last = date.fromisoformat(found[1]), date.fromisoformat(found[2] or found[1])
    except ValueError:
        raise ValueError(f"{text!r} names a day that does not exist; write year-month-day") from None
    if last < first:
        raise ValueError(f"{text!r} ends before it starts; put the earlier day first")
    return DaySpan(first, last, _HALVES[found[3]])


def checked_span(text: str) -> str:
    """For a validator: the text as it is, once it is known to be a span."""
    parse_span(text)
    return text


def parse_week(days: tuple[str, ...]) -> frozenset[tuple[int, int]]:
    """The (weekday, half) pairs that are worked, Monday being 0."""
    week: set[tuple[int, int]] = set()
    for text in days:
        found = re.fullmatch(r"([a-z]{3,})(?:\s+(am|pm))?", text.strip().lower())
        numbers = [number for number, name in enumerate(WEEKDAYS) if found and name.startswith(found[1])]
        if not found or not numbers:
            raise ValueError(f'{text!r} is not a weekday; write "mon", or "fri am" for half a day')
        week |= {(numbers[0], half) for half in _HALVES[found[2]]}
    if not week:
        raise ValueError('name at least one day, such as "mon"')
    return frozenset(week)
