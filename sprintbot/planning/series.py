"""How a board names its sprints."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from datetime import date

LONGEST_NAME = 29
"""Jira refuses a longer one."""
_NUMBER = re.compile(r"\d{1,9}")
_DATE = re.compile(r"20\d\d([-./])\d\d\1\d\d")
_YEAR = re.compile(r"(?<!\d)20\d\d(?!\d)")
_SPRINT_WORD = re.compile(r"(sprint|iteration|спринт|スプリント)\W*$", re.IGNORECASE)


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
    options = [
        Series(name[: found.start()], int(found[0]), len(found[0]) if found[0][0] == "0" else 1, name[found.end() :])
        for found in _NUMBER.finditer(name)
    ]
    counting = [one for one in options if any(one.number_in(earlier) == one.number - 1 for earlier in before)]
    worded = [one for one in options if _SPRINT_WORD.search(one.prefix) and one.number < 2000]
    small = [one for one in options if one.number < 2000]
    series = (counting or worded or small[::-1] or options)[0]
    # What follows the number is mostly that sprint's own theme or dates.
    return series if before and before[-1].endswith(series.suffix) else replace(series, suffix="")


def next_name(names: Sequence[str], start: date, taken: Collection[str]) -> str:
    if names and (dated := _DATE.search(names[-1])) and not _NUMBER.search(_DATE.sub("", names[-1])):
        return _DATE.sub(start.strftime(dated[1].join(("%Y", "%m", "%d"))), names[-1])[-LONGEST_NAME:]
    series = series_of(names) or Series("Sprint ", len(names))
    if (year := _YEAR.search(series.prefix)) and int(year[0]) == start.year - 1:
        restarts = series.number <= 53
        series = replace(
            series, prefix=_YEAR.sub(str(start.year), series.prefix), number=0 if restarts else series.number
        )
    used = {series.number_in(name) for name in taken}
    number = series.number + 1
    while number in used:
        number += 1
    return replace(series, number=number).name()


def looks_like_a_sprint(name: str) -> bool:
    """For a board with no series yet: "PAY Sprint 1" does, "Icebox" and "Ideas 2027" do not."""
    return any(_SPRINT_WORD.search(name[: found.start()]) for found in _NUMBER.finditer(name))
