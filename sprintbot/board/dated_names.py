"""Dates and weeks in the names of sprints."""

import re
from datetime import date

YEAR = re.compile(r"(?<!\d)20\d\d(?!\d)")
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\b"
# "2026.4.1" and "26.3.10" are far more often a year, an increment and a sprint.
_IN_DIGITS = r"\d{4}(?!\.\d\.)([-./])\d\d?\1\d\d?|\d\d?\.\d\d?\.[2-9]\d{1,3}|\d\d?/\d\d?(?:/\d{2,4})?"
DATE = re.compile(rf"{_IN_DIGITS}|\b{_MONTH} \d\d?\b|\b\d\d? {_MONTH}", re.I)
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
WEEKS = re.compile(r"(?<![a-z])(week|wk|kw|cw|w)( ?)(\d\d?)(?:([-/])(\d\d?))?(?!\d)", re.I)

DateRange = tuple[date, date]


def redated(name: str, last: DateRange | None, new: DateRange) -> str | None:
    """A name made of weeks or dates, for the new ones. None where its dates are not the sprint's own."""
    if weeks := WEEKS.search(name):
        first, final = (day.isocalendar() for day in new)
        numbers = f"{first.week:02}" + (f"{weeks[4]}{final.week:02}" if weeks[4] else "")
        return YEAR.sub(str(first.year), name[: weeks.start(3)]) + numbers
    dates = {found[0].lower() for found in DATE.finditer(name)}
    pairs = list(zip(last, new, strict=True)) if last else []
    tables = ({form.format(old).lower(): form.format(day) for old, day in pairs} for form in _DATE_FORMS)
    moved = next((table for table in tables if dates and dates <= table.keys()), None)
    return DATE.sub(lambda found: moved[found[0].lower()], name) if moved else None
