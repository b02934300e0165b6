"""Reads days as people say them: "next Monday", "5-7 Jan", "Thursday afternoon", "2027-01-05 pm"."""

import re
from calendar import monthrange
from dataclasses import dataclass, replace
from datetime import date, timedelta

from sprintbot.base.errors import BadInput
from sprintbot.base.names import plain
from sprintbot.settings.spans import BOTH_HALVES, WEEKDAYS, DaySpan

EXAMPLES = '"next Monday", "5-7 Jan", "Friday afternoon" or 2027-01-05'

_MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
_LONGEST_WEEKS = 16
"""Without its years, a longer absence is more likely a slip."""
_JUST_PAST = timedelta(days=60)
"""A date without a year is this year's if it has passed no longer ago, and else next year's."""
_ISO = r"\d{4}-\d\d?-\d\d?"
_HALF = re.compile(r"(?:^|\s)(?:in the )?(am|pm|morning|afternoon)s?(?:\s|$)")
_RANGE = re.compile(r"\s*(?:\.{2,3}|…|[-–—]|\b(?:to|until|till|through|thru)\b)\s*")
_FILLER = re.compile(r"\b(?:on|from|the|of|all|whole|for|holidays?|vacation|leave)\b|(?<=\d)(?:st|nd|rd|th)\b")
_A_WEEKDAY, _A_MONTH = ("|".join(name[:3] for name in names) for names in (WEEKDAYS, _MONTHS))
_WEEKDAY_BEFORE_ITS_DATE = re.compile(rf"\b((?:{_A_WEEKDAY})[a-z]*),(?= (?:\d\d?\b|{_A_MONTH}))")
_DAY = timedelta(days=1)
_WEEK = timedelta(weeks=1)


class NoDays(BadInput):
    """The text is nothing like days, and so may be part of a name."""


@dataclass(frozen=True)
class _Said:
    """One day, with only the parts that were said."""

    day: int | None = None
    month: int | None = None
    year: int | None = None
    weekday: int | None = None
    weeks_ahead: int | None = None
    """0 for "this", and 1 for "next"."""


def parse_days(text: str, today: date) -> tuple[DaySpan, ...]:
    """Raises `BadInput` for a day that does not exist, or that could be read in two ways."""
    text = re.sub(r"(?<=\d),\s*(?=\d{4}\b(?!-))", " ", plain(text))
    text = re.sub(rf"(?<=[\dm]) (?={_ISO})", ",", text)
    text = _WEEKDAY_BEFORE_ITS_DATE.sub(r"\1", text)
    # The hyphens of an ISO date are no range.
    text = re.sub(_ISO, lambda iso: ".".join(reversed(iso[0].split("-"))), text)
    items = [item for item in re.split(r"\s*(?:[,;&]|\band\b)\s*", text) if item.strip()]
    if not items:
        raise NoDays(f"That names no day. Write days as {EXAMPLES}.")
    # In "5, 6 and 7 Jan" and "Jan 5 and 7" the month is said once.
    months = [next((word for word in item.split() if _named(word, _MONTHS) is not None), "") for item in items]
    for at, item in enumerate(items):
        if re.fullmatch(r"\d\d?(?:st|nd|rd|th)?(?:\s*[-–]\s*\d\d?)?", item.strip()) and any(months):
            items[at] = f"{item} {next(filter(None, (*months[at:], *months[at::-1])))}"
    return tuple(_span(item, today) for item in items)


def _span(text: str, today: date) -> DaySpan:
    half = _HALF.search(text)
    halves = frozenset({0 if half[1] in ("am", "morning") else 1}) if half else BOTH_HALVES
    words = " ".join(_FILLER.sub("", _HALF.sub(" ", text, count=1)).split())
    if week := re.fullmatch(r"(this|next) week|week after next", words):
        monday = today - today.weekday() * _DAY + {"this": 0, "next": 1, None: 2}[week[1]] * _WEEK
        return DaySpan(max(monday, today), monday + 6 * _DAY, halves)
    if week := re.fullmatch(r"week (.*\d.*)", words):
        within = _date(_said(week[1], today), today)
        monday = within - within.weekday() * _DAY
        return DaySpan(monday, monday + 6 * _DAY, halves)
    ends = _RANGE.split(words)
    if len(ends) == 1 and re.search(r"\bfrom\b", text):
        raise BadInput('Until when? Give the last day too, as in "from Monday to Friday".')
    if len(ends) > 2 or not ends[-1]:
        raise _not_understood(text)
    first, last = _said(ends[0] or "today", today), _said(ends[-1], today)
    if first.day and last.day:
        first, last = _sharing_the_month(first, last)
    elif first.weeks_ahead is None and first.day is None:
        first = replace(first, weeks_ahead=last.weeks_ahead)
    start = _date(first, today)
    end = _date(replace(last, weeks_ahead=None) if first.weekday is not None else last, today, not_before=start)
    if end < start:
        raise BadInput(f"{start} to {end} ends before it starts; put the earlier day first.")
    if end - start > _LONGEST_WEEKS * _WEEK and not (first.year and last.year):
        raise BadInput(f"That would be {start} to {end}. If that is meant, give both years.")
    return DaySpan(start, end, halves)


def _sharing_the_month(first: _Said, last: _Said) -> tuple[_Said, _Said]:
    """As in "5-7 Jan 2027", "Jan 5-7" and "30 Dec - 2 Jan 2027"."""
    if first.month is None and last.month and (first.day or 0) > (last.day or 0):
        raise BadInput(
            "The first day is after the last. Put the earlier day first, and name both months if they differ."
        )
    first, last = replace(first, month=first.month or last.month), replace(last, month=last.month or first.month)
    if last.year and not first.year:
        first = replace(first, year=last.year - ((first.month or 0) > (last.month or 0)))
    if first.month == last.month and first.month and not last.year and (first.day or 0) > (last.day or 0):
        raise BadInput("The first day is after the last. Put the earlier day first.")
    return first, last


def _said(text: str, today: date) -> _Said:
    if text in ("today", "this", "tomorrow"):
        day = today + (text == "tomorrow") * _DAY
        return _Said(day.day, day.month, day.year)
    if slashed := re.fullmatch(r"(\d\d?)/(\d\d?)(?:/(\d{4}))?", text):
        month, number = sorted((int(slashed[1]), int(slashed[2])))
        if number > 12 or number == month:
            return _Said(number, month, int(slashed[3] or 0) or None)
    if re.search(r"\d/\d", text):
        raise BadInput(f'"{text[:40]}" could be day and month, or month and day. Name the month, as in "5 Jan".')
    said = _Said()
    for word in re.sub(r"\b(next|this) week\b", r"\1", text).split():
        if dotted := re.fullmatch(r"(\d\d?)\.(\d\d?)\.(\d{4})?", word):
            said = replace(said, day=int(dotted[1]), month=int(dotted[2]), year=int(dotted[3] or 0) or None)
        elif re.fullmatch(r"[0-9]{4}", word) and said.year is None:
            said = replace(said, year=int(word))
        elif re.fullmatch(r"[0-9]{1,2}\.?", word) and said.day is None:
            said = replace(said, day=int(word.rstrip(".")))
        elif (place := _named(word, _MONTHS)) is not None and said.month is None:
            said = replace(said, month=place + 1)
        elif (weekday := _named(word, WEEKDAYS)) is not None and said.weekday is None:
            said = replace(said, weekday=weekday)
        elif word in ("this", "next"):
            said = replace(said, weeks_ahead=int(word == "next"))
        elif word != "coming":
            raise _not_understood(text)
    if said.day is None and (said.weekday is None or said.month or said.year):
        raise _not_understood(text)
    return said


def _date(said: _Said, today: date, not_before: date | None = None) -> date:
    earliest = not_before or today
    if said.day is None:
        weekday = said.weekday or 0
        if said.weeks_ahead:
            return today + _WEEK + (weekday - today.weekday()) * _DAY
        return earliest + (weekday - earliest.weekday()) % 7 * _DAY
    if said.month is None and said.weekday is None:
        raise NoDays(f'"{said.day}" has no month. Write days as {EXAMPLES}.')
    if said.month is None:
        months = [divmod(earliest.year * 12 + earliest.month - 1 + ahead, 12) for ahead in (0, 1)]
        choices = [(year, month + 1) for year, month in months]
    else:
        earliest = not_before or today - _JUST_PAST
        choices = [(year, said.month) for year in ([said.year] if said.year else (earliest.year, earliest.year + 1))]
    dates = [date(*choice, said.day) for choice in choices if _exists(*choice, said.day)]
    found = next((one for one in dates if one >= earliest or said.year), None)
    if found is None:
        raise BadInput("That names a day that does not exist. Check the day and the month.")
    if said.weekday not in (None, found.weekday()):
        raise BadInput(f"{found.day} {found:%b %Y} is a {found:%A}. Check the day.")
    return found


def _exists(year: int, month: int, day: int) -> bool:
    return 1 < year < date.max.year and 1 <= month <= 12 and 1 <= day <= monthrange(year, month)[1]


def _named(word: str, names: tuple[str, ...]) -> int | None:
    """The index of the name that the word is, or begins with three letters or more."""
    start = word.rstrip(".")
    return next((index for index, name in enumerate(names) if len(start) > 2 and name.startswith(start)), None)


def _not_understood(text: str) -> NoDays:
    return NoDays(f'"{text.strip()[:40]}" is not a day. Write days as {EXAMPLES}.')
