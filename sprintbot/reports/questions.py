"""Tells what needs a person's decision, and what could make the plan wrong, from what was merely assumed."""

from collections.abc import Iterator
from dataclasses import dataclass

from sprintbot.base.words import listing
from sprintbot.model.team_proposal import AnyProposal
from sprintbot.model.warnings import PlanWarning
from sprintbot.model.warnings.base import Doubt
from sprintbot.model.warnings.sprint import AssumedSeries
from sprintbot.reports import verdict
from sprintbot.reports.sentences import word_conflict, word_remedy, word_warning

_NEED_A_PERSON = frozenset(
    {
        "overloaded",
        "pinned_blocked",
        "pinned_late",
        "confidence_missed",
        "already_in_sprint",
        "cycle",
        "share_missed",
        "due_date_missed",
        "mandatory_elsewhere",
    }
)


@dataclass(frozen=True)
class Question:
    message: str
    remedies: tuple[str, ...] = ()
    """Any one of them is enough."""
    warning: PlanWarning | None = None
    """What it puts in words, if that is a warning."""

    def __str__(self) -> str:
        others = (f"Or {remedy[0].lower()}{remedy[1:]}" for remedy in self.remedies[1:])
        return " ".join((self.message, *self.remedies[:1], *others))


def questions(plan: AnyProposal) -> Iterator[Question]:
    for conflict in plan.conflicts:
        yield Question(word_conflict(conflict), tuple(map(word_remedy, conflict.remedies)))
    explained = {key for conflict in plan.conflicts for key in conflict.keys}
    if missing := [issue.key for issue in plan.left_out if issue.mandatory and issue.key not in explained]:
        yield Question(f"Mandatory, and left out: {listing(missing)}.")
    yield from (Question(word_warning(one), warning=one) for one in plan.warnings if one.code in _NEED_A_PERSON)
    at_risk = plan.forecast.at_risk if plan.forecast else ()
    if shaky := [one.key for one in plan.selected if one.mandatory and one.why != "pinned" and one.key in at_risk]:
        yield Question(f"Mandatory, and at risk of not being finished: {listing(shaky)}.")
    if plan.left_out and not plan.selected:
        yield Question(f"{verdict.scope(plan)} Each has its reason among those left out.")


def doubts(plan: AnyProposal) -> list[PlanWarning]:
    """Those that could change a third of the plan or more. They stand above it."""
    found = [warning for warning in plan.warnings if isinstance(warning, Doubt)]
    left_out = {issue.key for issue in plan.left_out} if found else set()

    def weighty(doubt: Doubt) -> bool:
        elsewhere = len(set(doubt.keys) - left_out)
        return 3 * elsewhere >= max(len(plan.selected), 1) or 2 * len(doubt.keys) > len(plan.selected) + len(left_out)

    return [*(one for one in plan.warnings if isinstance(one, AssumedSeries)), *filter(weighty, found)]


def other_warnings(plan: AnyProposal) -> list[PlanWarning]:
    above = doubts(plan)
    return [warning for warning in plan.warnings if warning.code not in _NEED_A_PERSON and warning not in above]


def assumptions(plan: AnyProposal) -> list[PlanWarning]:
    """For a report whose verdict says so already where there is nothing to plan."""
    return [warning for warning in other_warnings(plan) if warning.code != "nothing_to_plan"]
