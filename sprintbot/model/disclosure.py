"""The rule for disclosure: what is written to a tracker or a chat shows no more than its readers could see already.

An issue that they may not see shows as its key alone, with whether it is in the plan or needs a decision. What was
decided in a private comment is not repeated. Comments, replies and notices are made from what passes through here.
"""

from dataclasses import dataclass, replace
from typing import TypeVar

from sprintbot.model import open_decisions as matters
from sprintbot.model import reasons
from sprintbot.model.changes import Change
from sprintbot.model.explanation import Explanation, OutOfSprint, Undisclosed
from sprintbot.model.open_decisions import OpenDecision, Option, Squeeze
from sprintbot.model.proposal import NOBODY, LeftOut, Listed, Proposal
from sprintbot.model.readers import Readers
from sprintbot.model.reasons import Crew, Hindrance, Obstacle, WhyOut
from sprintbot.model.roadmap import Awaited, DeadEnd, Milestone
from sprintbot.model.status import SprintStatus
from sprintbot.model.team_proposal import TeamIssue, TeamProposal, explanation_for_team, for_team
from sprintbot.model.warnings import PlanWarning

_QUOTE_ANY_ISSUE = frozenset({"learned_crafts", "unknown_goal", "unknown_kind"})
"""The codes of warnings that may repeat a label or a summary without naming its issue."""
_SAY_ONLY_WHETHER_IT_IS_IN = frozenset({"pin", "drop"})
_NOT_CHANGED = "The log of the run says why."

_AnyListed = TypeVar("_AnyListed", bound=Listed)


def disclosed(proposal: Proposal, readers: Readers) -> TeamProposal:
    plan, hidden = for_team(proposal), readers.hidden
    if not hidden and not any(one.private for one in plan.rests_on):
        return plan
    drafts = frozenset(key for key in hidden if not readers.issues[key].takes_comments)
    veil, toward = _Veil(hidden, _privately_off(proposal), drafts), plan.toward_goal
    favoured_in_private = any(one.private and one.directive.verb == "goal" for one in plan.rests_on)
    if toward and (favoured_in_private or hidden.intersection((toward.favoured, *toward.epics, *toward.issues))):
        toward = None
    with_hidden_work = {readers.issues[key].parent for key in hidden}
    premises = (one for one in plan.rests_on if not one.private)
    return plan.but(
        hidden=hidden,
        selected=tuple(map(veil.selected, plan.selected)),
        holders={key: member for key, member in plan.holders.items() if key not in hidden},
        left_out=tuple(map(veil.left_out, plan.left_out)),
        stretch=tuple(map(veil.left_out, plan.stretch)),
        carry_over=tuple(
            one.but(summary="", assignee=None, size=0) if one.key in hidden else one for one in plan.carry_over
        ),
        toward_goal=toward,
        epics=tuple(one for one in plan.epics if one.key not in hidden and one.key not in with_hidden_work),
        forecast=plan.forecast
        and plan.forecast.but(at_risk=tuple(key for key in plan.forecast.at_risk if key not in hidden)),
        decisions=tuple(map(veil.decision, plan.decisions)),
        refine=tuple(one for one in plan.refine if hidden.isdisjoint((one.key, *one.lets_in))),
        rests_on=tuple(
            one
            for one in premises
            if one.directive.key not in hidden or one.directive.verb in _SAY_ONLY_WHETHER_IT_IS_IN
        ),
        warnings=tuple(filter(veil.shows, plan.warnings)),
        changes=tuple(disclosed_change(one, readers) for one in plan.changes),
    )


def disclosed_change(change: Change, readers: Readers) -> Change:
    if change.key is None or readers.see(change.key):
        return change
    return change.but(before=None, after=None, detail="", note="", error=change.error and _NOT_CHANGED)


def disclosed_explanation(explanation: Explanation, readers: Readers, proposal: Proposal) -> Explanation:
    if not readers.see(asked := explanation.subtask or explanation.key):
        return Explanation(asked, Undisclosed(readers.issues[asked].takes_comments))
    explanation = explanation_for_team(explanation)
    if isinstance(fate := explanation.fate, OutOfSprint):
        return replace(
            explanation, fate=replace(fate, cause=_Veil(readers.hidden, _privately_off(proposal)).why_out(fate.cause))
        )
    return explanation


def disclosed_milestone(milestone: Milestone, readers: Readers) -> Milestone:
    """Of an epic with hidden work, only the dates: its size would tell theirs."""
    hidden = readers.hidden
    if not hidden.isdisjoint(milestone.issues):
        return replace(milestone, withheld=True)
    return replace(
        milestone,
        awaited=tuple(Awaited(one.key, None, None) if one.key in hidden else one for one in milestone.awaited),
        dead_ends=tuple(DeadEnd(one.key, "undisclosed") if one.key in hidden else one for one in milestone.dead_ends),
    )


def disclosed_status(status: SprintStatus, readers: Readers) -> SprintStatus:
    """Hidden issues stay in the totals. Its plan is to be disclosed by itself."""
    hidden = readers.hidden
    goal, mandatory = (
        one if one and hidden.isdisjoint((*one.done, *one.left)) else None for one in (status.goal, status.mandatory)
    )
    issues = tuple(replace(one, stuck=()) if one.key in hidden else one for one in status.issues)
    return replace(status, issues=issues, goal=goal, mandatory=mandatory)


@dataclass(frozen=True)
class _Veil:
    hidden: frozenset[str]
    privately_off: frozenset[str]
    """The names of those whose time off was noted in private."""
    drafts: frozenset[str] = frozenset()
    """The hidden items that take no comments."""

    def selected(self, issue: TeamIssue) -> TeamIssue:
        if issue.key in self.hidden:
            return _bare(issue).but(assignee=NOBODY, why="value", parts=(), fit=None)
        return issue.but(parts=tuple(part for part in issue.parts if part.key not in self.hidden))

    def left_out(self, issue: LeftOut) -> LeftOut:
        if issue.key in self.hidden:
            return _bare(issue).but(
                cause=Hindrance.UNDISCLOSED_DRAFT if issue.key in self.drafts else Hindrance.UNDISCLOSED
            )
        if isinstance(issue.cause, reasons.Quoted) and (blockers := self.hidden.intersection(issue.blocked_by)):
            return issue.but(cause=reasons.WaitsForUnchosen(tuple(sorted(blockers))))
        return issue.but(cause=self.why_out(issue.cause))

    def shows(self, warning: PlanWarning) -> bool:
        return self.hidden.isdisjoint(warning.keys) and not (self.hidden and warning.code in _QUOTE_ANY_ISSUE)

    def decision(self, decision: OpenDecision) -> OpenDecision:
        """Its options say no more than their commands, which hold only keys and names."""

        def bare(option: Option) -> Option:
            concerned = (*decision.keys, *(one.key for one in option.directives))
            return (
                option
                if self.hidden.isdisjoint(concerned)
                else replace(option, measures=tuple(map(_as_typed, option.measures)))
            )

        cause = self._cause(decision.cause) if self.hidden.isdisjoint(decision.keys) else matters.CauseWithheld()
        return replace(decision, cause=cause, options=tuple(map(bare, decision.options)))

    def why_out(self, cause: WhyOut) -> WhyOut:
        match cause:
            case reasons.WaitsForKeptOut(key) if key in self.hidden:
                return reasons.WaitsForUnchosen((key,))
            case reasons.WaitsForObstacles(obstacles):
                return reasons.WaitsForObstacles(tuple(map(self._obstacle, obstacles)))
            case reasons.TooBig(shortage=reasons.TooBusy() as busy):
                return replace(cause, shortage=replace(busy, crew=self._crew(busy.crew)))
            case reasons.NoRoom(fullness=reasons.CrewFull() | reasons.PartsDoNotFit() as full):
                return replace(cause, fullness=replace(full, crew=self._crew(full.crew)))
        return cause

    def _cause(self, cause: matters.Cause) -> matters.Cause:
        match cause:
            case matters.SqueezedOut() if not self.hidden.isdisjoint(cause.blockers):
                return matters.CauseWithheld()
            case matters.SqueezedOut():
                dragged, pinned, mandatory = map(self._seen, (cause.dragged, cause.pinned, cause.mandatory))
                squeeze = self._squeeze(cause.squeeze)
                return replace(cause, squeeze=squeeze, dragged=dragged, pinned=pinned, mandatory=mandatory)
            case matters.Overload():
                return replace(cause, squeeze=self._squeeze(cause.squeeze))
            case matters.Hindered():
                return replace(cause, hindrance=self.why_out(cause.hindrance))
            case matters.Obstructed(obstacles, behind):
                shown = obstacles[0].key not in self.hidden
                return matters.Obstructed(
                    tuple(map(self._obstacle, obstacles)), self.why_out(behind) if behind and shown else None
                )
            case matters.EndsLate() if not self.hidden.isdisjoint(cause.behind):
                return matters.CauseWithheld()
            case matters.EndsLate(held_up_by="time_off") if cause.name in self.privately_off:
                return matters.CauseWithheld()
            case reasons.Quoted() if self.hidden:
                return matters.CauseWithheld()  # Saved words cannot be searched for what they tell of other issues.
        return cause

    def _seen(self, keys: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(key for key in keys if key not in self.hidden)

    def _obstacle(self, obstacle: Obstacle) -> Obstacle:
        return Obstacle(obstacle.key, "not_in_sprint") if obstacle.key in self.hidden else obstacle

    def _squeeze(self, squeeze: Squeeze) -> Squeeze:
        return replace(squeeze, crew=self._crew(squeeze.crew))

    def _crew(self, crew: Crew | None) -> Crew | None:
        return replace(crew, away=False) if crew and self.privately_off.intersection(crew.names) else crew


def _as_typed(measure: matters.Measure) -> matters.Measure:
    match measure:
        case matters.GiveTo():
            return replace(measure, holder=None, outside_craft=False)
        case matters.LeaveOut(keys):
            return matters.LeaveOut(keys)
        case matters.AcceptLate(keys):
            return matters.LetSlip(keys)
        case matters.QuotedMeasure():
            return matters.QuotedMeasure("One way.")
    return measure


def _privately_off(proposal: Proposal) -> frozenset[str]:
    noted = (one.directive.member for one in proposal.rests_on if one.private and one.directive.verb == "off")
    return frozenset(proposal.names.get(member, member) for member in noted)


def _bare(issue: _AnyListed) -> _AnyListed:
    return issue.but(summary="", type="", priority=None, size=0, size_assumed=False, blocked_by=(), value=0)
