"""A plan as the whole team may see it. What is made from it cannot show a person's speed or load: it holds none."""

from dataclasses import replace

from sprintbot.base.data import Immutable, Unworded
from sprintbot.model.explanation import Explanation, InSprint, OutOfSprint
from sprintbot.model.open_decisions import (
    Cause,
    EndsLate,
    Hindered,
    OpenDecision,
    Overload,
    Squeeze,
    SqueezedOut,
)
from sprintbot.model.proposal import IssueFit, Listed, PlanOutline, Proposal
from sprintbot.model.reasons import CrewFull, NoRoom, Quoted, WhyCode, WhyOut
from sprintbot.model.warnings import PlanWarning
from sprintbot.model.warnings.outcome import OVERLOADED, TooMuchForAssignee


class TeamPart(Immutable):
    key: str | None
    summary: str
    assignee: str
    size: float
    fit: IssueFit | None


class TeamIssue(Listed):
    assignee: str
    why: WhyCode
    parts: tuple[TeamPart, ...]
    fit: IssueFit | None


class TeamProposal(PlanOutline):
    names: dict[str, str]
    selected: tuple[TeamIssue, ...]
    holders: dict[str, str]
    warnings: Unworded[tuple[PlanWarning, ...]]
    decisions: Unworded[tuple[OpenDecision, ...]]
    load_percent: int | None
    """None for a team of one, whose load is a person's."""
    days_off: float
    full_capacity: float
    """With `days_off`: the sums over the team."""
    size: float
    """Of all the selected issues."""
    hidden: frozenset[str] = frozenset()
    """The issues that show as their keys alone."""


AnyProposal = Proposal | TeamProposal


def for_team(proposal: Proposal) -> TeamProposal:
    """Only the fields that `TeamProposal` names are copied, so whatever a proposal gains stays private until listed."""
    members = proposal.members
    several_work = sum(member.capacity > 0 for member in members) > 1
    outline = {name: getattr(proposal, name) for name in PlanOutline.model_fields}
    paces_differ = any(issue.effort != issue.size for issue in proposal.selected)
    outline["left_out"] = tuple(
        issue.but(cause=_without_free_room(issue.cause)) if paces_differ or isinstance(issue.cause, Quoted) else issue
        for issue in proposal.left_out
    )
    return TeamProposal(
        **outline,
        names=proposal.names,
        size=proposal.size,
        selected=tuple(TeamIssue.model_validate(issue, from_attributes=True) for issue in proposal.selected),
        holders=proposal.holders(),
        warnings=tuple(map(_without_figures, proposal.warnings)),
        decisions=tuple(_for_all(one, several_work and not paces_differ) for one in proposal.decisions),
        load_percent=proposal.load_percent if several_work else None,
        days_off=sum(member.days_off for member in members),
        full_capacity=round(sum(member.full_capacity for member in members), 2),
    )


def explanation_for_team(explanation: Explanation) -> Explanation:
    fate = explanation.fate
    if isinstance(fate, InSprint):
        fate = replace(fate, until=None)
    elif isinstance(fate, OutOfSprint):
        fate = replace(fate, cause=_without_free_room(fate.cause))
    return replace(explanation, fate=fate)


def _without_free_room(cause: WhyOut) -> WhyOut:
    """Beside the sizes of somebody's issues, the room that they have left shows their speed."""
    if isinstance(cause, NoRoom) and isinstance(cause.fullness, CrewFull):
        return replace(cause, fullness=replace(cause.fullness, most_free=None))
    return Quoted(cause.for_team or cause.text) if isinstance(cause, Quoted) else cause


def _without_figures(warning: PlanWarning) -> PlanWarning:
    return TooMuchForAssignee(keys=warning.keys) if warning.code == OVERLOADED else warning


def _for_all(decision: OpenDecision, totals_are_safe: bool) -> OpenDecision:
    options = tuple(option for option in decision.options if not option.personal)
    return replace(decision, cause=_impersonal(decision.cause, totals_are_safe), options=options)


def _impersonal(cause: Cause, totals_are_safe: bool) -> Cause:
    """The whole team's figures stay where no person's can be worked out from them."""

    def safe(squeeze: Squeeze) -> Squeeze:
        shown = totals_are_safe and squeeze.crew is None and not squeeze.in_gaps
        return squeeze if shown else replace(squeeze, needed=None, free=None)

    match cause:
        case SqueezedOut() | Overload():
            return replace(cause, squeeze=safe(cause.squeeze))
        case Hindered():
            return replace(cause, hindrance=_without_free_room(cause.hindrance))
        case EndsLate():
            return replace(cause, ends=None)
        case Quoted():
            return Quoted(cause.for_team or cause.text)
    return cause
