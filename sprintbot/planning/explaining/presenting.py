"""Turns a selection into the proposal."""

from dataclasses import dataclass
from itertools import groupby

from sprintbot.base.units import to_size
from sprintbot.board.calendar import GONE_BY, NOT_A_WORKING_DAY
from sprintbot.board.timeline import HALF_DAY
from sprintbot.model.proposal import CARRY_OVER, BusySpan, CarryOver, MemberLoad, PlannedBoard, PlanStatus, Proposal
from sprintbot.planning.choosing.pacing import at_usual_pace
from sprintbot.planning.choosing.problem import SprintProblem
from sprintbot.planning.choosing.selection import Selection
from sprintbot.planning.explaining.issues import left_out_issues, selected_issues
from sprintbot.planning.explaining.warnings import warnings_on
from sprintbot.planning.forecasting import PlanForecaster
from sprintbot.planning.situation import Situation


@dataclass(frozen=True)
class ChosenPlan:
    """A proposal with what it was made from, so that `advice` can try other plans beside it."""

    selection: Selection
    proposal: Proposal
    keeps_room_free: bool = False
    """It is a core, which is smaller than it could be on purpose."""


def present(selection: Selection, forecaster: PlanForecaster) -> Proposal:
    situation, paced = selection.problem.situation, at_usual_pace(selection)
    selected, left_out = selected_issues(paced), left_out_issues(selection)
    value = sum(one.value for one in selected)
    status: PlanStatus = "optimal" if selection.proved else "feasible"
    return Proposal(
        board=PlannedBoard.of(situation.backlog),
        unit=situation.unit,
        sprint=situation.sprint.but(days=tuple(dict.fromkeys(day for day, _ in situation.timeline.slots))),
        status="incomplete" if any(one.mandatory for one in left_out) else status,
        value=value,
        bound=selection.whole_bound,
        members=tuple(_member(selection, paced.problem, index) for index in range(len(situation.team))),
        selected=selected,
        left_out=left_out,
        carry_over=_carry_over(situation),
        warnings=(*warnings_on(selection, paced), *situation.warnings),
        forecast=forecaster.forecast(selected),
    )


def _member(selection: Selection, paced: SprintProblem, index: int) -> MemberLoad:
    situation = selection.problem.situation
    mate, timeline = situation.team[index], situation.timeline
    away = [mate.calendar.away(slot) for slot in timeline.slots]
    spans = [(0, min(paced.times[index].after(mate.carried), timeline.deadline), CARRY_OVER)]
    for reason, run in groupby(range(len(away)), key=away.__getitem__):
        if reason:
            halves = list(run)
            spans.append((halves[0] * HALF_DAY, (halves[-1] + 1) * HALF_DAY, reason))
    moments = ((*timeline.span(start, end), reason) for start, end, reason in spans if end > start)
    return MemberLoad(
        id=mate.person.id,
        name=mate.person.name,
        capacity=to_size(selection.parts[index]),
        load=to_size(selection.loads[index]),
        full_capacity=to_size(mate.full),
        available=to_size(mate.available),
        carry_over=to_size(mate.carried),
        away=mate.away,
        guest=mate.guest,
        active=mate.person.active,
        days_off=sum(reason not in (None, NOT_A_WORKING_DAY, GONE_BY) for reason in away) / 2,
        busy=tuple(BusySpan(start=start, end=end, reason=reason) for start, end, reason in moments),
        does=situation.ground.crafts.does(mate.person.id),
    )


def _carry_over(situation: Situation) -> tuple[CarryOver, ...]:
    return tuple(
        CarryOver(
            key=one.story.key,
            summary=one.story.summary,
            assignee=None if one.holder is None else situation.team[one.holder].person.id,
            size=to_size(one.size),
            in_draft=one.in_draft,
        )
        for one in situation.carried
    )
