"""The JSON of a plan, of `why` and of `check`, with reasons in words. docs/commands.md describes it."""

from typing import Any

from sprintbot.base.data import without
from sprintbot.model.conflicts import Conflict
from sprintbot.model.explanation import CostOfForcing, Explanation, InSprint, OutOfSprint
from sprintbot.model.forecast import Forecast
from sprintbot.model.judgement import Judgement, Swap
from sprintbot.model.proposal import LeftOut, Listed, Proposal, Selected
from sprintbot.model.warnings import PlanWarning
from sprintbot.reports import sentences

JsonDocument = dict[str, Any]
_LISTED = tuple(Listed.model_fields)


def proposal_document(proposal: Proposal) -> JsonDocument:
    bottleneck = proposal.bottleneck
    return {
        "format": 1,
        **_fields(proposal, "board", "unit", "sprint", "status", "value", "bound", "members"),
        "selected": [_issue(issue) for issue in proposal.selected],
        "left_out": [_issue(issue) for issue in proposal.left_out],
        **_fields(proposal, "carry_over"),
        "warnings": [_warning(warning) for warning in proposal.warnings],
        "conflicts": [_conflict(conflict) for conflict in proposal.conflicts],
        "bottleneck": bottleneck and _coded(bottleneck.code, sentences.word_bottleneck(bottleneck), bottleneck.keys),
        "forecast": _forecast(proposal.forecast),
        "stretch": [without(_issue(issue), ["reason"]) for issue in proposal.stretch],
        **_fields(proposal, "changes"),
    }


def explanation_document(explanation: Explanation) -> JsonDocument:
    fate = explanation.fate
    cost = fate.forced_in if isinstance(fate, OutOfSprint) and isinstance(fate.forced_in, CostOfForcing) else None
    return {
        "format": 1,
        "key": explanation.key,
        "selected": explanation.selected,
        "reason": fate.reason,
        "detail": sentences.word_explanation(explanation),
        "would_leave": list(cost.would_leave) if cost else [],
        "would_join": list(cost.would_join) if cost else [],
        "value_lost": cost.value_lost if cost else None,
        "fit": fate.fit.model_dump(mode="json") if isinstance(fate, InSprint) and fate.fit else None,
    }


def judgement_document(judgement: Judgement) -> JsonDocument:
    plan = judgement.plan
    return {
        "format": 1,
        **_fields(plan, "board", "unit", "sprint", "members"),
        "issues": [_issue(issue) for issue in plan.selected],
        "problems": [_coded(fault.code, sentences.word_fault(fault), fault.keys) for fault in judgement.problems],
        "forecast": _forecast(plan.forecast),
        "swaps": [_swap(swap, plan) for swap in judgement.swaps],
        "warnings": [_warning(warning) for warning in plan.warnings],
    }


def _fields(proposal: Proposal, *names: str) -> JsonDocument:
    dumped = proposal.model_dump(mode="json", include=set(names))
    return {name: dumped[name] for name in names}


def _issue(issue: Selected | LeftOut) -> JsonDocument:
    fields = issue.model_dump(mode="json")
    return {**{name: fields[name] for name in _LISTED}, "detail": sentences.word_reason(issue), **fields}


def _coded(code: str, message: str, keys: tuple[str, ...]) -> JsonDocument:
    return {"code": code, "message": message, "keys": list(keys)}


def _warning(warning: PlanWarning) -> JsonDocument:
    return _coded(warning.code, sentences.word_warning(warning), warning.keys)


def _conflict(conflict: Conflict) -> JsonDocument:
    remedies = [sentences.word_remedy(remedy) for remedy in conflict.remedies]
    return {"keys": list(conflict.keys), "message": sentences.word_conflict(conflict), "remedies": remedies}


def _forecast(forecast: Forecast | None) -> JsonDocument | None:
    if forecast is None:
        return None
    fields = forecast.model_dump(mode="json") | {"basis": sentences.word_basis(forecast.basis)}
    return {name: fields[name] for name in Forecast.model_fields}


def _swap(swap: Swap, plan: Proposal) -> JsonDocument:
    return {
        "message": sentences.word_swap(swap, plan.names),
        "take_out": list(swap.take_out),
        "bring_in": list(swap.bring_in),
        "reassign": list(swap.reassign),
        "member": swap.member,
        "value_gained": swap.value_gained,
    }
