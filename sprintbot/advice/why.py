"""Answers "why is this issue in, or out?", by planning again with it forced in."""

from collections.abc import Callable
from dataclasses import replace
from typing import Literal

from connectors.backlog import Backlog, Issue
from sprintbot.base.errors import BadInput
from sprintbot.base.units import Amount
from sprintbot.base.words import suggestion
from sprintbot.board.hierarchy import story_of
from sprintbot.board.target import sprint_name
from sprintbot.model.decisions import Decisions, pin
from sprintbot.model.explanation import CostOfForcing, Explanation, Fate, InSprint, NoCandidate, OutOfSprint
from sprintbot.model.proposal import Proposal
from sprintbot.model.warnings.outcome import PIN_TROUBLES

_BEYOND_A_PIN = ("blocked_outside", "cycle", "nobody_can", "assigned_outside", "too_large")


def explain(key: str, backlog: Backlog, decisions: Decisions, plan: Callable[[Decisions], Proposal]) -> Explanation:
    """`plan` plans this backlog under the decisions that it is given."""
    asked = next((one for one in backlog.issues if one.key.casefold() == key.casefold()), None)
    if asked is None:
        raise BadInput(f"{key} is not among the issues read from this board.{suggestion(key, backlog.by_key)}")
    issue = story_of(asked, backlog)
    proposal = plan(decisions)
    fate: Fate
    if chosen := next((one for one in proposal.selected if one.key == issue.key), None):
        work = next((part for part in chosen.parts if part.key == asked.key), chosen)
        name, until = proposal.names[work.assignee], work.end.date()
        fate = InSprint(chosen.why, chosen.cause, proposal.sprint.name, name, until, work.fit, proposal.names)
        if work is not chosen:
            return Explanation(issue.key, replace(fate, part=asked.key), subtask=asked.key)
    elif out := next((one for one in proposal.left_out if one.key == issue.key), None):
        forced = None if out.reason in _BEYOND_A_PIN else plan(decisions.then(pin(out.key)))
        fate = OutOfSprint(out.reason, out.cause, _cost(out.key, proposal, forced) if forced else None)
    else:
        fate = _no_candidate(issue, backlog, proposal)
    return Explanation(issue.key, fate, subtask=None if asked is issue else asked.key)


def _no_candidate(issue: Issue, backlog: Backlog, proposal: Proposal) -> NoCandidate:
    if carried := sum(one.size for one in proposal.carry_over if one.key == issue.key):
        return NoCandidate("carry_over", left=Amount(carried, proposal.unit))
    if issue.done:
        return NoCandidate("done")
    if issue.level != "standard":
        return NoCandidate(issue.level)
    if issue.sprint:
        return NoCandidate("other_sprint", sprint=sprint_name(backlog, issue.sprint))
    return NoCandidate("started" if issue.progress == "started" else "planning_issue")


def _cost(key: str, proposal: Proposal, forced: Proposal) -> CostOfForcing | Literal["unfinished"]:
    troubles = (one for one in forced.warnings if one.code in PIN_TROUBLES)
    if any(key in one.keys or one not in proposal.warnings for one in troubles):
        return "unfinished"
    before, after = ([one.key for one in plan.selected] for plan in (proposal, forced))
    return CostOfForcing(
        would_leave=tuple(one for one in before if one not in after),
        would_join=tuple(one for one in after if one not in before and one != key),
        value_lost=proposal.value - forced.value,
        value_before=proposal.value,
        mandatory_lost=tuple(one.key for one in forced.left_out if one.mandatory and one.key in before),
    )
