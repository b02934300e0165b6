"""What comes in, goes out and changes hands between two plans."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from sprintbot.base.words import listing, number
from sprintbot.model.proposal import Proposal, Selected
from sprintbot.model.reasons import WhyOut
from sprintbot.model.what_if import WhatIf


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
        yield Shift("In", *_named(issue, after), f"for {_holders(issue, after)}")
    for issue in (one for one in before.selected if one.key in difference.removed):
        yield Shift("Out", *_named(issue, before), cause=causes.get(issue.key))
    for issue in (one for one in after.selected if one.key in difference.reassigned):
        had, has = _holders(were[issue.key], before), _holders(issue, after)
        hands = f"from {had} to {has}" if had != has else f"its sub-tasks, between {has}"
        yield Shift("Moved", *_named(issue, after), hands)


def _named(issue: Selected, plan: Proposal) -> tuple[str, str, str]:
    size = "" if plan.unit == "issues" else f"{'~' if issue.size_assumed else ''}{number(issue.size)}"
    return issue.key, issue.summary, size


def _holders(issue: Selected, plan: Proposal) -> str:
    return listing(dict.fromkeys(plan.names[one] for one in (issue.assignee, *(part.assignee for part in issue.parts))))
