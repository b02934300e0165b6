"""What the name of a sprint says of its series, and how a series goes on."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from sprintbot.base.names import plain
from sprintbot.board.dated_names import DATE, WEEKS, DateRange, redated
from sprintbot.board.increments import following
from sprintbot.board.numbering import LONGEST_NAME, NUMBER, Numbering, numbering_of

_WORD = re.compile(r"(?:team|squad|pod|studio) ?\d+|[^\W\d_]+")
_COMMON_WORDS = frozenset({"sprint", "spr", "sp", "s", "iteration", "спринт", "team", "pi", "ri", "q", "fy"})


@dataclass(frozen=True)
class SprintName:
    stem: str
    """What comes before the counter, or the whole of a name without one; dates are left out."""
    number: int | None
    tail: str
    """What follows the counter: a theme, or a team's name."""

    @property
    def key(self) -> tuple[str, str]:
        return self.stem, self.tail

    @cached_property
    def words(self) -> frozenset[str]:
        """Those of the stem that could name a team."""
        return frozenset(_WORD.findall(self.stem)) - _COMMON_WORDS

    def likeness(self, other: "SprintName") -> float:
        """From 0 to 1: the share of their words that both have."""
        mine, theirs = (set(f"{one.stem} {one.tail}".split()) for one in (self, other))
        return len(mine & theirs) / len(mine | theirs) if mine or theirs else 1

    def precedes(self, other: "SprintName") -> bool:
        return self.number is not None and other.number == self.number + 1

    def is_apart_from(self, other: "SprintName") -> bool:
        """Both are numbered, and each has a word that the other lacks, as "Red Sprint 5" and "Blue Sprint 2" do."""
        numbered = self.number is not None and other.number is not None
        return numbered and bool(self.words - other.words) and bool(other.words - self.words)


@lru_cache(maxsize=4096)
def read_name(name: str) -> SprintName:
    found = numbering_of([name])
    if found is None:
        return SprintName(_undated(name), None, "")
    tail = _undated(name[len(found.prefix) :].lstrip("0123456789"))
    return SprintName(_undated(found.prefix), found.number, " ".join(_WORD.findall(tail)))


def _undated(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", plain(WEEKS.sub(" ", DATE.sub(" ", text)))))


def next_name(
    names: Sequence[str], last: DateRange | None, new: DateRange, taken: Collection[str], longest: int = LONGEST_NAME
) -> str:
    """`last` and `new` are the dates of the latest sprint, where known, and of the one to name."""
    latest, start = numbering_of(names), new[0]
    if latest is None and names and NUMBER.search(names[-1]):
        return (redated(names[-1], last, new) or f"Sprint {start}")[-longest:]
    numbering = following(latest, names, last, start) if latest else Numbering("Sprint ", len(names) + 1)
    used = {numbering.number_in(name) for name in taken}
    while numbering.number in used:
        numbering = replace(numbering, number=numbering.number + 1)
    return numbering.name(longest)
