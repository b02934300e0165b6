"""Tells what needs a person's decision from what was merely assumed."""

from collections.abc import Iterator
from dataclasses import dataclass

from sprintbot.base.words import listing
from sprintbot.model.proposal import Proposal, Remark
from sprintbot.reports import verdict

_NEED_A_PERSON = frozenset(
    {
        "overloaded",
        "pinned_blocked",
        "pinned_late",
        "confidence_missed",
        "cycle",
        "share_missed",
        "due_date_missed",
        "mandatory_elsewhere",
    }
)


@dataclass(frozen=True)
class Decision:
    message: str
    remedies: tuple[str, ...] = ()
    """Any one of them is enough."""

    def __str__(self) -> str:
        others = (f"Or {remedy[0].lower()}{remedy[1:]}" for remedy in self.remedies[1:])
        return " ".join((self.message, *self.remedies[:1], *others))


def decisions(plan: Proposal) -> Iterator[Decision]:
    yield from (Decision(conflict.message, conflict.remedies) for conflict in plan.conflicts)
    explained = {key for conflict in plan.conflicts for key in conflict.keys}
    if missing := [issue.key for issue in plan.left_out if issue.mandatory and issue.key not in explained]:
        yield Decision(f"Mandatory, and left out: {listing(missing)}.")
    yield from (Decision(warning.message) for warning in plan.warnings if warning.code in _NEED_A_PERSON)
    at_risk = plan.forecast.at_risk if plan.forecast else ()
    if shaky := [one.key for one in plan.selected if one.mandatory and one.why != "pinned" and one.key in at_risk]:
        yield Decision(f"Mandatory, and at risk of not being finished: {listing(shaky)}.")
    if plan.left_out and not plan.selected:
        yield Decision(f"{verdict.scope(plan)} Each has its reason among those left out.")


def assumptions(plan: Proposal) -> list[Remark]:
    return [warning for warning in plan.warnings if warning.code not in {*_NEED_A_PERSON, "nothing_to_plan"}]
