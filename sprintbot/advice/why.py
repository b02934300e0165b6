"""Answers "why is this issue in, or out?", by planning again with it forced in."""

from collections.abc import Callable
from dataclasses import replace
from typing import Literal

from connectors.backlog import Backlog
from sprintbot.base.errors import BadInput
from sprintbot.base.words import amount, day, listing, number, suggestion
from sprintbot.model.decisions import Decisions
from sprintbot.model.proposal import LeftOut, Proposal, Record, Selected


class Explanation(Record):
    format: Literal[1] = 1
    key: str
    selected: bool = False
    reason: str
    """A `reason` or `why` of the proposal, or `not_a_candidate`."""
    detail: str
    """The answer in sentences. It tells of nobody's speed."""
    would_leave: tuple[str, ...] = ()
    would_join: tuple[str, ...] = ()
    value_lost: int | None = None
    """None where the issue is in already, or cannot be finished even when forced in."""


def explain(key: str, backlog: Backlog, decisions: Decisions, planner: Callable[[Decisions], Proposal]) -> Explanation:
    """`planner` plans this backlog under the decisions that it is given."""
    issue = next((one for one in backlog.issues if one.key.casefold() == key.casefold()), None)
    if issue is None:
        raise BadInput(f"{key} is not among the issues read from this board.{suggestion(key, backlog.by_key)}")
    lead = ""
    if issue.level == "subtask" and issue.parent and issue.parent in backlog.by_key:
        lead, issue = f"{issue.key} goes with its story. ", backlog.by_key[issue.parent]
    proposal = planner(decisions)
    fates: tuple[Selected | LeftOut, ...] = (*proposal.selected, *proposal.left_out)
    fate = next((one for one in fates if one.key == issue.key), None)
    if fate is None:
        answer = Explanation(
            key=issue.key, reason="not_a_candidate", detail=_no_candidate(issue.key, backlog, proposal)
        )
    elif isinstance(fate, Selected):
        name = next(member.name for member in proposal.members if member.id == fate.assignee)
        detail = f"{fate.key} is in {proposal.sprint.name}, with {name}, until {day(fate.end)}. {fate.detail}"
        answer = Explanation(key=fate.key, selected=True, reason=fate.why, detail=detail)
    else:
        forced = replace(decisions, pinned=decisions.pinned | {fate.key}, dropped=decisions.dropped - {fate.key})
        answer = _forced_in(fate, proposal, lambda: planner(forced))
    return answer.model_copy(update={"detail": lead + answer.detail})


def _no_candidate(key: str, backlog: Backlog, proposal: Proposal) -> str:
    issue = backlog.by_key[key]
    if carried := sum(one.size for one in proposal.carry_over if one.key == key):
        return f"{key} is carry-over: {amount(carried, proposal.unit)} of it should be left when the sprint starts."
    if issue.done:
        return f"{key} is done."
    if issue.level != "standard":
        return f"{key} is {'an epic' if issue.level == 'epic' else 'a sub-task'}, which is never planned by itself."
    if issue.sprint:
        name = next((sprint.name for sprint in backlog.sprints if sprint.id == issue.sprint), "another sprint")
        return f"{key} is in {name}, and is never moved from there."
    return f"{key} is under way already." if issue.progress == "started" else f"{key} is the bot's planning issue."


def _forced_in(fate: LeftOut, proposal: Proposal, plan_forced: Callable[[], Proposal]) -> Explanation:
    answer = Explanation(key=fate.key, reason=fate.reason, detail=f"{fate.key} is left out. {fate.detail}")
    if fate.reason in ("blocked_outside", "cycle", "nobody_can", "assigned_outside", "too_large"):
        return answer
    forced = plan_forced()
    troubles = (one for one in forced.warnings if one.code in ("overloaded", "pinned_blocked", "pinned_late"))
    if any(fate.key in one.keys or one not in proposal.warnings for one in troubles):
        return answer.model_copy(update={"detail": f"{answer.detail} Even forced in, it could not be finished."})
    before, after = ([one.key for one in plan.selected] for plan in (proposal, forced))
    leave = tuple(key for key in before if key not in after)
    join = tuple(key for key in after if key not in before and key != fate.key)
    lost = proposal.value - forced.value
    share = number(round(100 * abs(lost) / max(proposal.value, 1), 1))
    outcome = f"With it forced in, {listing(leave, 8) or 'nothing'} would have to leave"
    outcome += f", {listing(join, 8)} would join" if join else ""
    outcome += (
        f", and the plan would {'lose' if lost > 0 else 'gain'} {share}% in value." if lost else ", at equal value."
    )
    if lost < 0 and fate.reason == "no_room":
        outcome += " The plan forgoes that to keep the head of the backlog, or to hold the draft still."
    if broken := [one.key for one in forced.left_out if one.mandatory and one.key in before]:
        outcome += f" That would leave out mandatory work: {listing(broken)}."
    changes = {"detail": f"{answer.detail} {outcome}", "would_leave": leave, "would_join": join, "value_lost": lost}
    return answer.model_copy(update=changes)
