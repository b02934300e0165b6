"""How a board names its sprints."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from datetime import date

LONGEST_NAME = 29
"""Jira refuses a longer one."""
_NUMBER = re.compile(r"\d{1,9}")
_YEAR = re.compile(r"(?<!\d)20\d\d(?!\d)")
_SPRINT_WORD = re.compile(r"(sprint|iteration|спринт|スプリント)\W*$", re.IGNORECASE)
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\b"
_DATE = re.compile(
    rf"\d{{4}}([-./])\d\d?\1\d\d?|\d\d?([./])\d\d?\2\d{{2,4}}|\d\d?/\d\d?|\b{_MONTH} \d\d?\b|\b\d\d? {_MONTH}", re.I
)
_DATE_FORMS = (
    *(f"{{0:%Y{mark}%m{mark}%d}}" for mark in "-./"),
    *(
        "{0:%d.%m.%Y}",
        "{0:%d/%m/%Y}",
        "{0:%m/%d/%Y}",
        "{0:%d/%m}",
        "{0:%m/%d}",
        "{0.month}/{0.day}",
        "{0.day}/{0.month}",
    ),
    *("{0:%b} {0.day}", "{0:%B} {0.day}", "{0.day} {0:%b}", "{0.day} {0:%B}", "{0:%b %d}", "{0:%d %b}"),
)
_WEEKS = re.compile(r"(?<![a-z])(week|wk|kw|cw|w)( ?)(\d\d?)(?:([-/])(\d\d?))?(?!\d)", re.I)

DateRange = tuple[date, date]


@dataclass(frozen=True)
class Series:
    """Names of the form prefix, number, suffix."""

    prefix: str
    number: int
    width: int = 1
    suffix: str = ""

    def name(self) -> str:
        tail = f"{self.number:0{self.width}}"
        if len(self.prefix + tail + self.suffix) <= LONGEST_NAME:
            return self.prefix + tail + self.suffix
        return self.prefix[: LONGEST_NAME - len(tail)] + tail

    def number_in(self, name: str) -> int | None:
        found = re.match(rf"\s*{re.escape(self.prefix.strip())}\s*(\d{{1,9}})", name, re.IGNORECASE)
        return int(found[1]) if found else None


def series_of(names: Sequence[str]) -> Series | None:
    """The series of the latest numbered name; a one-off such as "Hack week" does not end it."""
    numbered = [name for name in names if _NUMBER.search(name)]
    if not numbered:
        return None
    name, before = numbered[-1], numbered[-4:-1]
    calendar = [found.span() for pattern in (_DATE, _WEEKS) for found in pattern.finditer(name)]
    numbers = [
        (_series_at(name, found), any(first <= found.start() < last for first, last in calendar))
        for found in _NUMBER.finditer(name)
    ]
    small = [one for one, in_a_date in numbers if not in_a_date and one.number < 2000]
    # What looks like a date is a counter where it has been seen to count, as in "Sprint 7/26".
    possible = small if _WEEKS.search(name) else [one for one, _ in numbers]
    counting = [one for one in possible if before and one.number_in(before[-1]) == one.number - 1]
    worded = [one for one in small if _SPRINT_WORD.search(one.prefix)]
    if not (options := counting or worded or small[::-1]):
        return None
    series = options[0]
    # What follows the number is mostly that sprint's own theme or dates.
    return series if before and before[-1].endswith(series.suffix) else replace(series, suffix="")


def _series_at(name: str, number: re.Match[str]) -> Series:
    width = len(number[0]) if number[0].startswith("0") else 1
    return Series(name[: number.start()], int(number[0]), width, name[number.end() :])


def next_name(names: Sequence[str], last: DateRange | None, new: DateRange, taken: Collection[str]) -> str:
    """`last` and `new` are the dates of the latest sprint, where known, and of the one to name."""
    series, start = series_of(names), new[0]
    if series is None and names and _NUMBER.search(names[-1]):
        return (_redated(names[-1], last, new) or f"Sprint {start}")[-LONGEST_NAME:]
    series = series or Series("Sprint ", len(names))
    if (year := _YEAR.search(series.prefix)) and int(year[0]) == start.year - 1:
        number = 0 if series.number <= 53 else series.number
        series = replace(series, prefix=_YEAR.sub(str(start.year), series.prefix), number=number)
    used = {series.number_in(name) for name in taken}
    number = series.number + 1
    while number in used:
        number += 1
    return replace(series, number=number).name()


def _redated(name: str, last: DateRange | None, new: DateRange) -> str | None:
    """A name made of weeks or dates, for the new ones. None where its dates are not the sprint's own."""
    if weeks := _WEEKS.search(name):
        first, final = (day.isocalendar() for day in new)
        numbers = f"{first.week:02}" + (f"{weeks[4]}{final.week:02}" if weeks[4] else "")
        return _YEAR.sub(str(first.year), name[: weeks.start(3)]) + numbers
    dates = {found[0].lower() for found in _DATE.finditer(name)}
    pairs = list(zip(last, new, strict=True)) if last else []
    tables = ({form.format(old).lower(): form.format(day) for old, day in pairs} for form in _DATE_FORMS)
    moved = next((table for table in tables if dates and dates <= table.keys()), None)
    return _DATE.sub(lambda found: moved[found[0].lower()], name) if moved else None


def looks_like_a_sprint(name: str) -> bool:
    """For a board with no series yet: "PAY Sprint 1" does, "Icebox" and "Ideas 2027" do not."""
    return any(_SPRINT_WORD.search(name[: found.start()]) for found in _NUMBER.finditer(name))
