"""A proposal to and from the JSON of a saved plan, which keeps the words that were reviewed and not their causes."""

import re
from collections.abc import Callable
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, PlainSerializer, TypeAdapter

from sprintbot.model.conflicts import Conflict, QuotedRemedy
from sprintbot.model.proposal import Proposal
from sprintbot.model.reasons import Quoted
from sprintbot.model.warnings.base import QuotedWarning
from sprintbot.reports.documents import JsonDocument, proposal_document

_PERSONAL_BEFORE_MARKING = ("Add ", "Reassign ")
"""A plan that was saved without `personal` marks has only these remedies that tell of a person."""
_KEY_FIELDS = ("key", "keys", "blocked_by", "like", "at_risk")
_WORDED_FIELDS = ("detail", "message", "remedies")
_KEY_IN_WORDS = re.compile(r"\b\w+-\d+\b")


class _Words(BaseModel):
    """Names the fields that hold words. The others pass through to the proposal."""

    model_config = ConfigDict(extra="allow")


class _IssueWords(_Words):
    key: str
    detail: str = ""

    def restored(self) -> dict[str, Any]:
        return {**self.model_dump(), "cause": Quoted(self.detail)}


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
        remedies = (QuotedRemedy(*marked) for marked in zip(self.remedies, personal, strict=True))
        return Conflict(self.keys, Quoted(self.message), tuple(remedies))


class _ProposalWords(_Words):
    selected: list[_IssueWords]
    left_out: list[_IssueWords]
    stretch: list[_IssueWords] = []
    warnings: tuple[QuotedWarning, ...] = ()
    conflicts: list[_ConflictWords] = []
    bottleneck: QuotedWarning | None = None
    forecast: _ForecastWords | None = None

    def restored(self) -> dict[str, Any]:
        left_out = {issue.key: issue.restored() for issue in self.left_out}
        return {
            **dict(self),
            "selected": [issue.restored() for issue in self.selected],
            "left_out": list(left_out.values()),
            "stretch": [left_out.get(issue.key) for issue in self.stretch],
            "conflicts": tuple(conflict.restored() for conflict in self.conflicts),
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
    document = proposal_document(proposal)
    for worded, conflict in zip(document["conflicts"], proposal.conflicts, strict=True):
        worded["personal"] = [remedy.personal for remedy in conflict.remedies]
    return document


SavedProposal = Annotated[Proposal, BeforeValidator(_restored), AfterValidator(_whole), PlainSerializer(_in_words)]


def keys_in(proposal: Proposal) -> set[str]:
    carried = {issue.key for issue in proposal.carry_over}
    return carried.union(proposal.holders(), (issue.key for issue in proposal.left_out))


def rekeyed_proposal(proposal: Proposal, today: Callable[[str], str]) -> Proposal:
    """With each issue under the key that it has today, also in sprintbot's sentences. People's text stays as it is."""

    def rekeyed(value: object, field: str = "") -> object:
        if isinstance(value, dict):
            return {today(name) if field == "chances" else name: rekeyed(part, name) for name, part in value.items()}
        if isinstance(value, list):
            return [rekeyed(part, field) for part in value]
        if isinstance(value, str) and field in _WORDED_FIELDS:
            return _KEY_IN_WORDS.sub(lambda key: today(key[0]), value)
        return today(value) if isinstance(value, str) and field in _KEY_FIELDS else value

    saved: TypeAdapter[Proposal] = TypeAdapter(SavedProposal)
    return saved.validate_python(rekeyed(_in_words(proposal)))
