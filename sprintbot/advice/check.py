"""Schedules a sprint's issues as they stand, and names what is wrong with them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import datetime
from typing import Literal

from connectors.backlog import Backlog, Issue, Sprint, Unit
from sprintbot.advice.swaps import Swap, find_swaps
from sprintbot.base.words import amount, listing, number
from sprintbot.board.target import find_sprint
from sprintbot.model.decisions import Decisions
from sprintbot.model.proposal import (
    Forecast,
    MemberLoad,
    PlannedBoard,
    PlannedSprint,
    Proposal,
    Record,
    Remark,
    Selected,
)
from sprintbot.planning.choosing.problem import Problem
from sprintbot.planning.choosing.searcher import Search
from sprintbot.planning.choosing.selection import choose
from sprintbot.planning.explaining.present import present
from sprintbot.planning.forecasting import forecast
from sprintbot.planning.situation import Situation, situate
from sprintbot.settings.model import BoardSettings

_SAID_AS_PROBLEMS = (
    "overloaded",
    "pinned_blocked",
    "pinned_late",
    "cycle",
    "assumed_size",
    "not_a_candidate",
    "mandatory_elsewhere",
)


class Judgement(Record):
    format: Literal[1] = 1
    board: PlannedBoard
    unit: Unit
    sprint: PlannedSprint
    members: tuple[MemberLoad, ...]
    issues: tuple[Selected, ...]
    problems: tuple[Remark, ...]
    """Codes: overloaded, missing_blocker, late_blocker, does_not_fit, cycle, unestimated, mandatory_left_out."""
    forecast: Forecast | None
    swaps: tuple[Swap, ...]
    warnings: tuple[Remark, ...]


def judge(
    backlog: Backlog, settings: BoardSettings, known: Decisions, wanted: str, *, now: datetime, search: Search
) -> tuple[Judgement, Proposal]:
    """Also returns the sprint in the form of a plan, for the reports that draw one."""
    sprint = find_sprint(backlog, wanted, ("future", "active", "unknown"))
    board, now = _before_it_started(backlog, sprint), min(now, sprint.start or now) if sprint.state == "active" else now
    settings = settings.model_copy(
        update={"sprint": sprint.id, "confidence": None, "start": None if sprint.start else settings.start}
    )
    same = known.draft == sprint.id
    decisions = Decisions(estimates=known.estimates, off=known.off if same else {}, planning_issue=known.planning_issue)
    # What Jira rolled over is as much in the sprint as what people put there.
    inside = frozenset(
        one.key for one in board.issues if one.sprint == sprint.id and one.level == "standard" and not one.done
    )
    decisions = replace(decisions, pinned=inside)
    whole = situate(board, settings, decisions, now)
    others = frozenset(key for key, one in whole.candidates.items() if not one.pinned)
    situation = situate(board, settings, replace(decisions, dropped=others), now)
    plan = present(choose(Problem(situation), search))
    plan = plan.model_copy(update={"forecast": forecast(situation, plan, search.seed)})
    warnings = [one for one in plan.warnings if one.code not in _SAID_AS_PROBLEMS]
    if sprint.state == "active":
        warnings.insert(0, Remark(code="active", message="The sprint has started, and is judged whole, done work too."))
    judgement = Judgement(
        board=plan.board,
        unit=plan.unit,
        sprint=plan.sprint,
        members=plan.members,
        issues=plan.selected,
        problems=(*_of_people(plan), *_of_blockers(plan, situation), *_of_issues(plan, whole, backlog.by_key)),
        forecast=plan.forecast,
        swaps=tuple(find_swaps(board, settings, decisions, plan, backlog.by_key, now, search)),
        warnings=tuple(warnings),
    )
    return judgement, plan


def _before_it_started(backlog: Backlog, sprint: Sprint) -> Backlog:
    """Work done or started in the sprint still took its people's time, so it counts as planned."""
    if sprint.state == "future":
        return backlog
    inside = {
        one.key for one in backlog.issues if sprint.id in (one.sprint, *(one.past_sprints[-1:] * backlog.snapshot))
    }
    inside |= {one.key for one in backlog.issues if one.level == "subtask" and one.parent in inside}
    done = {key for key in inside if backlog.by_key[key].done}

    def reset(issue: Issue) -> Issue:
        if issue.key not in inside:
            return (
                replace(issue, blocked_by=tuple(key for key in issue.blocked_by if key not in done)) if done else issue
            )
        size = issue.original_size or issue.size
        blockers = () if issue.done else tuple(key for key in issue.blocked_by if key not in done)
        past = issue.past_sprints if sprint.state != "active" else ()
        return replace(issue, progress="todo", resolved=None, size=size, blocked_by=blockers, past_sprints=past)

    sprints = tuple(
        replace(one, state="future") if one == sprint and one.state == "active" else one for one in backlog.sprints
    )
    return replace(backlog, issues=tuple(map(reset, backlog.issues)), sprints=sprints)


def _of_people(plan: Proposal) -> Iterator[Remark]:
    for member in plan.members:
        if member.load > member.capacity:
            keys = [one.key for one in plan.selected if member.id in (part.assignee for part in one.parts or (one,))]
            over = amount(member.load - member.capacity, plan.unit)
            message = f"{member.name} is overloaded by {over}: {number(member.load)} against {number(member.capacity)}."
            yield Remark(code="overloaded", message=message, keys=tuple(keys))


def _of_blockers(plan: Proposal, situation: Situation) -> Iterator[Remark]:
    inside = {one.key: one for one in plan.selected}
    for key in inside:
        for blocker, clause in situation.candidates[key].obstacles.items():
            where = "is not in the sprint" if blocker in situation.candidates else clause
            yield Remark(
                code="missing_blocker", message=f"{key} waits for {blocker}, which {where}.", keys=(key, blocker)
            )
    for remark in plan.warnings:
        if remark.code == "cycle" and inside.keys() & remark.keys:
            yield remark
        for key in remark.keys if remark.code == "pinned_late" else ():
            if blockers := inside[key].blocked_by:
                message = (
                    f"{key} cannot be finished in time: too little of the sprint is left after {listing(blockers)}."
                )
                yield Remark(code="late_blocker", message=message, keys=(key, *blockers))
            else:
                yield Remark(code="does_not_fit", message=f"{key} does not fit beside the other work.", keys=(key,))


def _of_issues(plan: Proposal, whole: Situation, as_they_are: Mapping[str, Issue]) -> Iterator[Remark]:
    portions = (portion for one in plan.selected for portion in whole.candidates[one.key].portions)
    guessed = dict.fromkeys(one.guessed_for for one in portions if one.guessed_for)
    if keys := tuple(key for key in guessed if not as_they_are[key].done):
        yield Remark(code="unestimated", message=f"No estimate on {listing(keys, 8)}; sizes are assumed.", keys=keys)
    parked = (one for one in whole.remarks if one.code == "mandatory_elsewhere")
    yield from (one.model_copy(update={"code": "mandatory_left_out"}) for one in parked)
    for one in whole.candidates.values():
        if one.mandatory and not one.pinned:
            message = f"{one.key} is mandatory, but not in the sprint. {one.mandatory}"
            yield Remark(code="mandatory_left_out", message=message, keys=(one.key,))
