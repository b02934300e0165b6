"""Sprints that are counted within something longer: an increment, a quarter or a year."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from itertools import pairwise

from sprintbot.board.dated_names import YEAR, DateRange
from sprintbot.board.numbering import NUMBER, Numbering

_QUARTER = re.compile(r"(?<![a-z])q([1-4])(?!\d)", re.IGNORECASE)
_CLOSING_SPRINT = re.compile(r"\bip\b|innovation", re.IGNORECASE)
"""The "innovation and planning" sprint, which ends an increment and often has no number."""
_MOST_IN_A_YEAR = 53
_MOST_IN_A_QUARTER = 7
_FEWEST_IN_AN_INCREMENT = 3


def following(latest: Numbering, names: Sequence[str], last: DateRange | None, start: date) -> Numbering:
    """The numbers of the sprint that starts on `start`. `last` has the dates of the one before, where known."""
    onward = replace(latest, number=latest.number + 1)
    restarts = _restarts(latest, names)
    anew = replace(latest, number=restarts[-1][1].number if restarts else 1)
    if (quarter := _QUARTER.search(latest.prefix)) and last and int(quarter[1]) in map(_quarter, last):
        if _quarter(start) != int(quarter[1]) % 4 + 1:
            return onward
        counts_on = latest.number > _MOST_IN_A_QUARTER and not restarts
        return _in_next_increment(onward if counts_on else anew, start)
    if _is_of_last_year(latest, start):
        return _in_year(anew if latest.number <= _MOST_IN_A_YEAR else onward, start.year)
    closed = bool(latest.upper and _CLOSING_SPRINT.search(names[-1]))
    full = latest.number == _increment_length(latest, names) and not any(map(_CLOSING_SPRINT.search, names))
    yearly = len(latest.upper) == 1 and bool(YEAR.search(latest.prefix))
    return _in_next_increment(anew, start) if (closed or full) and not yearly else onward


def opens_next_increment(latest: Numbering, names: Sequence[str], name: str) -> bool:
    """Whether `name` may come straight after `latest`, though a number in its prefix has gone up."""
    other = latest.counterpart(name)
    if other is None or other.upper == latest.upper:
        return False
    if other.upper < latest.upper and not _QUARTER.search(latest.prefix):
        return False
    nearly_full = latest.number >= (_increment_length(latest, names) or _FEWEST_IN_AN_INCREMENT + 1) - 1
    return other.number == latest.number + 1 or (other.number <= 1 and nearly_full)


def _restarts(latest: Numbering, names: Sequence[str]) -> list[tuple[Numbering, Numbering]]:
    """The last sprint of each past increment, with the first of the next."""
    alike = filter(None, map(latest.counterpart, names))
    return [(old, new) for old, new in pairwise(alike) if old.upper != new.upper and new.number <= 1 < old.number]


def _increment_length(latest: Numbering, names: Sequence[str]) -> int | None:
    """The number on which increments end, where the last two agree."""
    ends = {old.number for old, _ in _restarts(latest, names)[-2:]}
    return ends.pop() if len(ends) == 1 else None


def _quarter(day: date) -> int:
    return (day.month + 2) // 3


def _is_of_last_year(latest: Numbering, start: date) -> bool:
    """Two digits are taken for a year only where the count has come as far as a year's fortnights would."""
    year = start.year - 1
    if not latest.upper:
        return str(year) in YEAR.findall(latest.suffix)
    return latest.upper == (year,) or (latest.upper == (year % 100,) and 20 <= latest.number <= _MOST_IN_A_YEAR)


def _in_year(numbering: Numbering, year: int) -> Numbering:
    def moved(found: re.Match[str]) -> str:
        return str(int(found[0]) + 1) if int(found[0]) in (year - 1, (year - 1) % 100) else found[0]

    return replace(numbering, prefix=NUMBER.sub(moved, numbering.prefix), suffix=YEAR.sub(moved, numbering.suffix))


def _in_next_increment(numbering: Numbering, start: date) -> Numbering:
    prefix = numbering.prefix
    if quarter := _QUARTER.search(prefix):
        moved = replace(numbering, prefix=_with_number(prefix, quarter.span(1), int(quarter[1]) % 4 + 1))
        return _in_year(moved, start.year) if quarter[1] == "4" else moved
    *before, increment = NUMBER.finditer(prefix)
    if before and int(before[-1][0]) in (start.year - 1, (start.year - 1) % 100):
        return _in_year(replace(numbering, prefix=_with_number(prefix, increment.span(), 1)), start.year)
    return replace(numbering, prefix=_with_number(prefix, increment.span(), int(increment[0]) + 1))


def _with_number(text: str, span: tuple[int, int], number: int) -> str:
    first, last = span
    width = last - first if text[first] == "0" else 1
    return f"{text[:first]}{number:0{width}}{text[last:]}"
