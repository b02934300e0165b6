"""What comes in, goes out and changes hands between two plans."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from sprintbot.base.words import listing, number
from sprintbot.model.proposal import Proposal, Selected, holders_in
from sprintbot.model.reasons import WhyOut
from sprintbot.model.what_if import WhatIf
from sprintbot.reports.sentences.fit import word_holders


@dataclass(frozen=True)
class Shift:
    kind: Literal["In", "Out", "Moved"]
    key: str
    summary: str
    size: str
    """Empty on a board without sizes."""
    hands: str = ""
    """Who gets it, and from whom."""
    cause: WhyOut | None = None
    """Why it went out, unless people said so."""


def shifts(what_if: WhatIf) -> Iterator[Shift]:
    before, after, difference = what_if.before, what_if.after, what_if.difference
    were = {one.key: one for one in before.selected}
    causes = {one.key: one.cause for one in after.left_out if one.reason != "dropped"}
    for issue in (one for one in after.selected if one.key in difference.added):
        yield Shift("In", *_named(issue, after), f"for {word_holders(issue, after.names)}")
    for issue in (one for one in before.selected if one.key in difference.removed):
        yield Shift("Out", *_named(issue, before), cause=causes.get(issue.key))
    for issue in (one for one in after.selected if one.key in difference.reassigned):
        yield Shift(
            "Moved", *_named(issue, after), _change_of_hands(were[issue.key], issue, before.names | after.names)
        )


def word_tally(moves: Sequence[Shift]) -> str:
    """Such as "3 in, 4 out and 1 moved."."""
    kinds = Counter(one.kind for one in moves)
    return f"{listing(f'{times} {kind.lower()}' for kind, times in kinds.items())}."


def _change_of_hands(before: Selected, after: Selected, names: Mapping[str, str]) -> str:
    """A story with sub-tasks is with whoever builds the most of it, so there the sub-tasks are what moves."""
    were, are = holders_in([before]), holders_in([after])
    moved = [key for key in are if were.get(key, are[key]) != are[key]]
    ways: dict[str, list[str]] = {}
    for key in [key for key in moved if key != after.key] or moved:
        ways.setdefault(f"from {names[were[key]]} to {names[are[key]]}", []).append(key)
    return "; ".join(way if keys == [after.key] else f"{listing(keys, 3)} {way}" for way, keys in ways.items())


def _named(issue: Selected, plan: Proposal) -> tuple[str, str, str]:
    size = "" if plan.unit == "issues" else f"{'~' if issue.size_assumed else ''}{number(issue.size)}"
    return issue.key, issue.summary, size
