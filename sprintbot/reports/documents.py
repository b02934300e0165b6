"""The JSON of a plan, of `what-if`, `why` and of `check`, with reasons in words. docs/commands.md describes it."""

from typing import Any

from sprintbot.base.data import shortest_first, without
from sprintbot.model.conflicts import Conflict
from sprintbot.model.directives import Forgotten, Premise
from sprintbot.model.explanation import CostOfForcing, Explanation, InSprint, OutOfSprint
from sprintbot.model.forecast import Forecast
from sprintbot.model.judgement import Judgement, Swap
from sprintbot.model.open_decisions import OpenDecision, Option
from sprintbot.model.proposal import LeftOut, Listed, Proposal, Selected
from sprintbot.model.purpose import TowardGoal
from sprintbot.model.refinement import Refinement
from sprintbot.model.roadmap import Milestone
from sprintbot.model.warnings import PlanWarning
from sprintbot.model.what_if import WhatIf
from sprintbot.reports import sentences
from sprintbot.reports.sentences.directives import as_commands, as_flags, option_flags, undoing, word_directive
from sprintbot.reports.sentences.roadmap import word_when

JsonDocument = dict[str, Any]
_LISTED = tuple(Listed.model_fields)


def proposal_document(proposal: Proposal) -> JsonDocument:
    bottleneck = proposal.bottleneck
    return {
        "format": 1,
        **fields_of(proposal, "board", "unit", "sprint", "status", "value", "bound", "members"),
        "selected": [_issue(issue) for issue in proposal.selected],
        "left_out": [_issue(issue) for issue in proposal.left_out],
        **fields_of(proposal, "carry_over"),
        "warnings": [warning_document(warning) for warning in proposal.warnings],
        "conflicts": [_conflict(conflict) for conflict in proposal.conflicts],
        "bottleneck": bottleneck and _coded(bottleneck.code, sentences.word_bottleneck(bottleneck), bottleneck.keys),
        "forecast": forecast_document(proposal.forecast),
        "stretch": [without(_issue(issue), ["reason"]) for issue in proposal.stretch],
        **fields_of(proposal, "changes", "goal"),
        "toward_goal": _toward_goal(proposal.toward_goal),
        **fields_of(proposal, "epics"),
        "decisions": [decision_document(decision) for decision in proposal.decisions],
        "refine": [_refinement(item) for item in proposal.refine],
        "rests_on": [_premise(premise) for premise in proposal.rests_on],
    }


def what_if_document(what_if: WhatIf) -> JsonDocument:
    difference = what_if.difference
    return {
        "format": 1,
        **{name: sorted(keys, key=shortest_first) for name, keys in difference},
        "plan": proposal_document(what_if.after),
    }


def forgotten_document(forgotten: Forgotten) -> JsonDocument:
    gone, kept = ([_premise(Premise(one)) for one in directives] for directives in (forgotten.gone, forgotten.kept))
    return {"format": 1, "forgotten": gone, "rests_on": kept}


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
        "outlook": explanation.outlook and milestone_document(explanation.outlook),
    }


def milestone_document(milestone: Milestone) -> JsonDocument:
    dates = {name: getattr(milestone, name) for name in ("date_50", "date_85", "due", "begins")}
    return {
        "key": milestone.key,
        "summary": milestone.summary,
        "left": milestone.left.size,
        "beyond_horizon": milestone.beyond.size,
        "unit": milestone.left.unit,
        "issues": list(milestone.issues),
        "unestimated": milestone.unestimated,
        "outcome": milestone.outcome,
        **{name: day and day.isoformat() for name, day in dates.items()},
        "chance": milestone.chance,
        "rough": milestone.rough,
        "last_sprint": milestone.last_sprint,
        "waits_for": milestone.waits_for,
        "craft": milestone.craft,
        "message": word_when(milestone),
    }


def judgement_document(judgement: Judgement) -> JsonDocument:
    plan = judgement.plan
    return {
        "format": 1,
        **fields_of(plan, "board", "unit", "sprint", "members"),
        "issues": [
            *(_issue(issue) | {"done": False} for issue in plan.selected),
            *(_issue(issue) | {"done": True} for issue in judgement.done),
        ],
        "progress": judgement.progress and judgement.progress.model_dump(mode="json"),
        **fields_of(plan, "goal"),
        "toward_goal": _toward_goal(plan.toward_goal),
        **fields_of(plan, "epics"),
        "decisions": [decision_document(decision) for decision in plan.decisions],
        "problems": [_coded(fault.code, sentences.word_fault(fault), fault.keys) for fault in judgement.problems],
        "forecast": forecast_document(plan.forecast),
        "swaps": [_swap(swap, plan) for swap in judgement.swaps],
        "warnings": [warning_document(warning) for warning in plan.warnings],
    }


def fields_of(proposal: Proposal, *names: str) -> JsonDocument:
    dumped = proposal.model_dump(mode="json", include=set(names))
    return {name: dumped[name] for name in names}


def _issue(issue: Selected | LeftOut) -> JsonDocument:
    fields = issue.model_dump(mode="json")
    return {**{name: fields[name] for name in _LISTED}, "detail": sentences.word_reason(issue), **fields}


def _coded(code: str, message: str, keys: tuple[str, ...]) -> JsonDocument:
    return {"code": code, "message": message, "keys": list(keys)}


def warning_document(warning: PlanWarning) -> JsonDocument:
    return _coded(warning.code, sentences.word_warning(warning), warning.keys)


def _conflict(conflict: Conflict) -> JsonDocument:
    remedies = [sentences.word_option(option) for option in conflict.decision.options]
    return {"keys": list(conflict.keys), "message": sentences.word_decision(conflict.decision), "remedies": remedies}


def decision_document(decision: OpenDecision) -> JsonDocument:
    options = [_option(option) for option in decision.options]
    return _coded(decision.code, sentences.word_decision(decision), decision.keys) | {"options": options}


def _option(option: Option) -> JsonDocument:
    comment = "\n".join(as_commands(option.directives)) if option.by_comment else None
    return {"message": sentences.word_option(option), "flags": option_flags(option), "comment": comment}


def _toward_goal(toward: TowardGoal | None) -> JsonDocument | None:
    if toward is None:
        return None
    return toward.model_dump(mode="json") | {"options": [_option(option) for option in toward.options]}


def _refinement(item: Refinement) -> JsonDocument:
    return {
        "key": item.key,
        "summary": item.summary,
        "need": item.need,
        "message": sentences.word_refinement(item),
        "size": item.size.size,
        "planned": item.planned,
        "lets_in": list(item.lets_in),
        "lets_in_size": item.lets_in_size,
    }


def _premise(premise: Premise) -> JsonDocument:
    directive = premise.directive
    return {
        "verb": directive.verb,
        "key": directive.key or None,
        "member": directive.member or None,
        "message": word_directive(directive),
        "source": premise.source,
        "reset": as_flags([undoing(directive)]),
    }


def forecast_document(forecast: Forecast | None) -> JsonDocument | None:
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
