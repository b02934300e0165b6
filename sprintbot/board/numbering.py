"""Which number in a sprint's name counts the sprints."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from connectors.traits import Traits
from sprintbot.board.dated_names import DATE, WEEKS

LONGEST_NAME = Traits().sprint_name_limit
"""Where the tracker states no limit of its own."""
NUMBER = re.compile(r"\d{1,9}")
_SPRINT = r"(sprint|iteration|iteración|itération|спринт|スプリント|迭代|\bspr?|\bs)\W*"
_AFTER_SPRINT_WORD = re.compile(rf"{_SPRINT}(\d+[.-])*$", re.IGNORECASE)
_AFTER_UPPER_WORD = re.compile(r"\b(pi|ri|r|q|fy|release|team|squad)\W*$", re.IGNORECASE)
_ONE_OFF = re.compile(r"hack|harden|hotfix|bug ?(bash|fix)|innovation|\bip\b|cool.?down|clean.?up", re.IGNORECASE)
_LOOKED_BACK = 5


@dataclass(frozen=True)
class Numbering:
    """Names of the form prefix, number, suffix."""

    prefix: str
    number: int
    width: int = 1
    suffix: str = ""

    @property
    def upper(self) -> tuple[int, ...]:
        """The numbers in the prefix, such as a year and an increment."""
        return tuple(map(int, NUMBER.findall(self.prefix)))

    def name(self, longest: int = LONGEST_NAME) -> str:
        tail = f"{self.number:0{self.width}}"
        if len(self.prefix + tail + self.suffix) <= longest:
            return self.prefix + tail + self.suffix
        return self.prefix[: longest - len(tail)] + tail

    def number_in(self, name: str) -> int | None:
        found = re.match(rf"\s*{re.escape(self.prefix.strip())}\s*(\d{{1,9}})", name, re.IGNORECASE)
        return int(found[1]) if found else None

    def counterpart(self, name: str) -> "Numbering | None":
        """The same counter in a name whose prefix differs in nothing but its numbers."""
        return next((one for one in _numberings(name) if _shape(one.prefix) == _shape(self.prefix)), None)


def numbering_of(names: Sequence[str]) -> Numbering | None:
    """That of the latest numbered name; a one-off such as "Hack week" or "Hackathon 2026" does not end it."""
    numbered = [name for name in names if NUMBER.search(name)]
    while len(numbered) > 1 and _is_one_off(numbered[-1], numbered[-2]):
        numbered.pop()
    if not numbered:
        return None
    name = numbered[-1]
    if not _ONE_OFF.search(name):
        # "PI 26.3 IP" would hide that the count began again after it.
        numbered = [
            one for one in numbered if not _ONE_OFF.search(one) or len(_numberings(one)) >= len(_numberings(name))
        ]
    recent = numbered[-_LOOKED_BACK:]
    options = [one for one in _numberings(name) if _may_count(one, recent)]
    if not options:
        return None
    found = max(options, key=lambda one: _likelihood(one, recent))
    # What follows the number is mostly that sprint's own theme or dates.
    return found if len(recent) > 1 and recent[-2].endswith(found.suffix) else replace(found, suffix="")


def looks_like_a_sprint(name: str) -> bool:
    """By its name alone: "PAY Sprint 1" does, "Icebox" and "Ideas 2027" do not."""
    return any(_AFTER_SPRINT_WORD.search(one.prefix) for one in _numberings(name))


def _numberings(name: str) -> list[Numbering]:
    return [
        Numbering(name[: one.start()], int(one[0]), len(one[0]) if one[0].startswith("0") else 1, name[one.end() :])
        for one in NUMBER.finditer(name)
    ]


def _shape(text: str) -> str:
    return re.sub(r"[\W_]+", "", NUMBER.sub("0", text)).casefold()


def _is_one_off(name: str, before: str) -> bool:
    if _ONE_OFF.search(before) or not (earlier := numbering_of([before])) or earlier.counterpart(name):
        return False
    return bool(_ONE_OFF.search(name)) or not (DATE.search(name) or WEEKS.search(name) or numbering_of([name]))


def _may_count(one: Numbering, recent: Sequence[str]) -> bool:
    """What looks like a date or a year is a counter only where it alone has gone up by one, as in "Sprint 7/26"."""
    name, place = recent[-1], len(one.prefix)
    if any(found.start() <= place < found.end() for found in WEEKS.finditer(name)):
        return False
    in_date = next((found for found in DATE.finditer(name) if found.start() <= place < found.end()), None)
    if not in_date and one.number < 2000:
        return True
    if len(recent) < 2 or WEEKS.search(name) or one.number_in(recent[-2]) != one.number - 1:
        return False
    rest = one.suffix[: len(one.suffix) - len(name[in_date.end() :])] if in_date else ""
    earlier = one.counterpart(recent[-2])
    return earlier is not None and earlier.suffix.startswith(rest) and bool(in_date or not NUMBER.search(one.suffix))


def _likelihood(one: Numbering, recent: Sequence[str]) -> tuple[int, ...]:
    """A counter moves with every sprint: up by one, or back to the start as a number before it goes up."""
    pairs = [(old, new) for old, new in pairwise(map(one.counterpart, recent)) if old and new]
    steps = sum(new.number == old.number + 1 for old, new in pairs)
    restarts = sum(new.number <= 1 and new.number < old.number and new.upper != old.upper for old, new in pairs)
    worded, upper = _AFTER_SPRINT_WORD.search(one.prefix), _AFTER_UPPER_WORD.search(one.prefix)
    place = -len(one.prefix) if steps else len(one.prefix)
    return steps + restarts, bool(worded), restarts, not upper, place
