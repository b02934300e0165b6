"""Plans a sprint that people made with just what is in it, for the days that it has left."""

from dataclasses import dataclass, replace
from datetime import date, datetime
from functools import cached_property

from connectors.backlog import Backlog, Sprint
from sprintbot.advice.deciding import open_decisions
from sprintbot.advice.premises import beside_flags
from sprintbot.advice.sprint_so_far import SprintSoFar
from sprintbot.board.rhythm import Rhythm
from sprintbot.model.decisions import Decisions, keep_out
from sprintbot.model.last_draft import LastDraft
from sprintbot.model.open_decisions import Hindered, LeaveOut, Obstructed, OpenDecision, Option, Overload
from sprintbot.model.reasons import Hindrance
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.planning.explaining.presenting import ChosenPlan
from sprintbot.planning.groundwork import lay_groundwork
from sprintbot.planning.planner import assess_work, plan_sprint
from sprintbot.planning.situation import Situation
from sprintbot.settings.model import BoardSettings


@dataclass(frozen=True)
class StandingSprint:
    rhythm: Rhythm
    sprint: Sprint
    stored: Decisions
    last_draft: LastDraft
    flags: Decisions
    """They try a change to it."""
    now: datetime
    searcher: Searcher

    @cached_property
    def so_far(self) -> SprintSoFar:
        return SprintSoFar(self.rhythm.backlog, self.sprint)

    @cached_property
    def days_left_from(self) -> date | None:
        """None unless it is known to be running. One that is past its end has a day left."""
        span, today = self.rhythm.span(self.sprint), self.now.astimezone(self.rhythm.zone).date()
        dated_by_an_export = self.sprint.state == "unknown" and span is not None and span[0] <= today
        return min(today, span[1]) if span and (self.sprint.state == "active" or dated_by_an_export) else None

    @cached_property
    def settings(self) -> BoardSettings:
        given = self.rhythm.settings
        return given.but(sprint=self.sprint.id, confidence=None, start=None if self.sprint.start else given.start)

    @cached_property
    def by_hand(self) -> LastDraft:
        return LastDraft(planning_issue=self.last_draft.planning_issue)

    @cached_property
    def facts(self) -> Decisions:
        """The board itself shows what is in the sprint, and with whom."""
        none = frozenset[str]()
        if self.last_draft.sprint == self.sprint.id:
            noted = self.stored.but(pinned=none, dropped=none, leaving=none, unassigned=none, assignees={})
        else:
            noted = self.stored.lasting().but(estimates=self.stored.estimates)
        return noted.then(self.so_far.work_left(self.settings.started_left))

    @cached_property
    def whole(self) -> Situation:
        """With the rest of the backlog among its candidates."""
        return self.assess(self.facts.then(self.so_far.pins(), self.flags))

    @cached_property
    def alone(self) -> Situation:
        others = (key for key, one in self.whole.candidates.items() if not one.pinned)
        return assess_work(self.whole.ground, self.whole.decisions.then(keep_out(*others)))

    @cached_property
    def chosen(self) -> ChosenPlan:
        return plan_sprint(self.alone, self.searcher)

    def assess(
        self, decided: Decisions, known: LastDraft | None = None, settings: BoardSettings | None = None
    ) -> Situation:
        begun = self.sprint.state == "active" or self.days_left_from
        now = min(self.now, self.sprint.start) if begun and self.sprint.start else self.now
        state = self._board, settings or self.settings, decided, known or self.by_hand
        return assess_work(lay_groundwork(*state, now, self.days_left_from), decided)

    def decisions(self) -> tuple[OpenDecision, ...]:
        found = beside_flags(open_decisions(self.chosen.selection, self.searcher, self.assess), self.flags)
        ours = self.last_draft.sprint == self.sprint.id and not self.rhythm.backlog.snapshot
        return tuple(_in_a_sprint_by_hand(one, takes_commands=ours) for one in found)

    @cached_property
    def _board(self) -> Backlog:
        return self.so_far.as_a_future_one()


def _in_a_sprint_by_hand(decision: OpenDecision, takes_commands: bool) -> OpenDecision:
    """Here all that is in was put there by people, and the rest was never taken out."""

    def plain(option: Option) -> Option:
        measures = tuple(replace(one, origin=None) if isinstance(one, LeaveOut) else one for one in option.measures)
        return replace(option, measures=measures, by_comment=takes_commands)

    cause = decision.cause
    if isinstance(cause, Hindered) and cause.hindrance is Hindrance.DROPPED:
        cause = replace(cause, hindrance=Hindrance.NOT_IN_SPRINT)
    elif isinstance(cause, Overload):
        cause = replace(cause, by_hand=True)
    elif isinstance(cause, Obstructed):
        cause = Obstructed(
            tuple(replace(one, kind="not_in_sprint") if one.kind == "left_out" else one for one in cause.obstacles)
        )
    return replace(decision, cause=cause, options=tuple(map(plain, decision.options)))
