"""A proposal to and from the JSON of a saved plan, which keeps the words that were reviewed and not their causes."""

import re
from collections.abc import Callable
from dataclasses import asdict
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, PlainSerializer, TypeAdapter

from connectors.backlog import Unit
from sprintbot.base.data import KEY_LIKE
from sprintbot.base.units import Amount
from sprintbot.model.conflicts import Conflict
from sprintbot.model.directives import Directive, Premise
from sprintbot.model.disclosure import disclosed
from sprintbot.model.open_decisions import DecisionCode, OpenDecision, Option, QuotedMeasure
from sprintbot.model.proposal import Proposal
from sprintbot.model.readers import SEE_ALL
from sprintbot.model.reasons import Quoted
from sprintbot.model.refinement import Need, Refinement
from sprintbot.model.warnings.base import QuotedWarning
from sprintbot.reports.documents import JsonDocument, proposal_document
from sprintbot.reports.sentences import word_decision, word_option, word_warning, word_why_out

_PERSONAL_BEFORE_MARKING = ("Add ", "Reassign ")
"""A plan that was saved without `personal` marks has only these remedies that tell of a person."""
_KEY_FIELDS = ("key", "keys", "blocked_by", "like", "at_risk", "lets_in", "issues")
_WORDED_FIELDS = ("detail", "message", "for_team", "remedies")


class _Words(BaseModel):
    """Names the fields that hold words. The others pass through to the proposal."""

    model_config = ConfigDict(extra="allow")


class _IssueWords(_Words):
    key: str
    detail: str = ""
    for_team: str = ""

    def restored(self) -> dict[str, Any]:
        return {**self.model_dump(), "cause": Quoted(self.detail, self.for_team)}


class _ForecastWords(_Words):
    basis: str

    def restored(self) -> dict[str, Any]:
        return {**self.model_dump(), "basis": Quoted(self.basis)}


class _ConflictWords(_Words):
    keys: tuple[str, ...]
    message: str
    remedies: tuple[str, ...] = ()
    personal: tuple[bool, ...] | None = None

    def restored(self) -> Conflict:
        personal = self.personal or [text.startswith(_PERSONAL_BEFORE_MARKING) for text in self.remedies]
        options = tuple(
            Option((QuotedMeasure(text, personal=mark),), ())
            for text, mark in zip(self.remedies, personal, strict=True)
        )
        cause = Quoted(self.message)
        return Conflict(self.keys, OpenDecision("mandatory_no_room", self.keys, cause, options))


class _OptionWords(_Words):
    message: str
    directives: tuple[Directive, ...]

    def restored(self) -> Option:
        return Option((QuotedMeasure(self.message),), self.directives)


class _DecisionWords(_Words):
    code: DecisionCode
    keys: tuple[str, ...]
    message: str
    for_team: str
    options: list[_OptionWords]

    def restored(self) -> OpenDecision:
        options = tuple(option.restored() for option in self.options)
        return OpenDecision(self.code, self.keys, Quoted(self.message, self.for_team), options)


class _GoalWords(_Words):
    options: list[_OptionWords]

    def restored(self) -> dict[str, Any]:
        return {**dict(self), "options": tuple(option.restored() for option in self.options)}


class _RefinementWords(_Words):
    key: str
    summary: str
    need: Need
    message: str
    size: float
    planned: bool
    lets_in: tuple[str, ...]
    lets_in_size: float

    def restored(self, unit: Unit) -> Refinement:
        size, words = Amount(self.size, unit), Quoted(self.message)
        return Refinement(self.key, self.summary, self.need, size, self.planned, words, self.lets_in, self.lets_in_size)


class _ProposalWords(_Words):
    unit: Unit
    selected: list[_IssueWords]
    left_out: list[_IssueWords]
    stretch: list[_IssueWords] = []
    warnings: tuple[QuotedWarning, ...] = ()
    conflicts: list[_ConflictWords] = []
    bottleneck: QuotedWarning | None = None
    forecast: _ForecastWords | None = None
    decisions: list[_DecisionWords] | None = None
    """None before format 3, where the conflicts stand for them."""
    toward_goal: _GoalWords | None = None
    refine: list[_RefinementWords] = []
    rests_on: tuple[Premise, ...] = ()

    def restored(self) -> dict[str, Any]:
        left_out = {issue.key: issue.restored() for issue in self.left_out}
        conflicts = tuple(conflict.restored() for conflict in self.conflicts)
        decisions = (
            [one.decision for one in conflicts]
            if self.decisions is None
            else [one.restored() for one in self.decisions]
        )
        return {
            **dict(self),
            "selected": [issue.restored() for issue in self.selected],
            "left_out": list(left_out.values()),
            "stretch": [left_out.get(issue.key) for issue in self.stretch],
            "conflicts": conflicts,
            "decisions": tuple(decisions),
            "toward_goal": self.toward_goal and self.toward_goal.restored(),
            "refine": tuple(item.restored(self.unit) for item in self.refine),
            "forecast": self.forecast and self.forecast.restored(),
        }


def _restored(saved: object) -> object:
    return saved if isinstance(saved, Proposal) else _ProposalWords.model_validate(saved).restored()


def _whole(proposal: Proposal) -> Proposal:
    """A file that was edited by hand must be refused before the first write, and not by a report after the last."""
    forecast, holders = proposal.forecast, {part.assignee for issue in proposal.selected for part in issue.work}
    chances_missing = forecast and not forecast.chances.keys() >= set(forecast.at_risk)
    if chances_missing or not proposal.sprint.days or not proposal.names.keys() >= holders:
        raise ValueError("its parts do not agree")
    return proposal


def _in_words(proposal: Proposal) -> JsonDocument:
    """The plan's JSON, with what the comment needs besides: the words for the team, and what to type for an option."""
    document, shown = proposal_document(proposal), disclosed(proposal, SEE_ALL)
    for worded, conflict in zip(document["conflicts"], proposal.conflicts, strict=True):
        worded["personal"] = [option.personal for option in conflict.decision.options]
    for worded, issue in zip(document["left_out"], shown.left_out, strict=True):
        worded |= {"for_team": said} if (said := word_why_out(issue.cause)) != worded["detail"] else {}
    for worded, warning in zip(document["warnings"], proposal.warnings, strict=True):
        worded["for_team"] = word_warning(warning, "team")
    for worded, decision, for_all in zip(document["decisions"], proposal.decisions, shown.decisions, strict=True):
        worded["for_team"] = word_decision(for_all)
        worded["options"] = [_option_in_words(option) for option in decision.options if not option.personal]
    if proposal.toward_goal:
        document["toward_goal"]["options"] = list(map(_option_in_words, proposal.toward_goal.options))
    return document | {"rests_on": list(map(asdict, proposal.rests_on))}


def _option_in_words(option: Option) -> JsonDocument:
    return {"message": word_option(option), "directives": list(map(asdict, option.directives))}


SavedProposal = Annotated[Proposal, BeforeValidator(_restored), AfterValidator(_whole), PlainSerializer(_in_words)]


def keys_in(proposal: Proposal) -> set[str]:
    carried = {issue.key for issue in proposal.carry_over}
    return carried.union(proposal.holders(), (issue.key for issue in proposal.left_out))


def rekeyed_proposal(proposal: Proposal, today: Callable[[str], str]) -> Proposal:
    """With each issue under the key that it has today, also in sprintbot's sentences. People's text stays as it is."""

    def rekeyed(value: object, field: str = "") -> object:
        if isinstance(value, dict):
            return {today(name) if field == "chances" else name: rekeyed(part, name) for name, part in value.items()}
        if isinstance(value, list | tuple):
            return [rekeyed(part, field) for part in value]
        if isinstance(value, str) and field in _WORDED_FIELDS:
            return re.sub(KEY_LIKE, lambda key: today(key[0]), value)
        return today(value) if isinstance(value, str) and field in _KEY_FIELDS else value

    saved: TypeAdapter[Proposal] = TypeAdapter(SavedProposal)
    return saved.validate_python(rekeyed(_in_words(proposal)))
