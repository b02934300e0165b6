"""Schedules a sprint's issues as they stand, and names what is wrong with them."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

from connectors.backlog import Backlog, Sprint
from sprintbot.advice.deciding import open_decisions
from sprintbot.advice.premises import beside_flags
from sprintbot.advice.purpose import with_purpose
from sprintbot.advice.sprint_so_far import SprintSoFar
from sprintbot.advice.swaps import as_our_draft, find_swaps
from sprintbot.base.errors import BadInput
from sprintbot.base.units import Amount
from sprintbot.board.rhythm import Rhythm
from sprintbot.board.target import find_sprint, target_sprint
from sprintbot.model.decisions import NO_DECISIONS, Decisions, keep_out
from sprintbot.model.judgement import (
    DoesNotFit,
    Judgement,
    LateBlocker,
    MandatoryLeftOut,
    MissingBlocker,
    OverloadedMember,
    SprintFault,
    Unestimated,
)
from sprintbot.model.last_draft import LastDraft
from sprintbot.model.open_decisions import Hindered, LeaveOut, Obstructed, OpenDecision, Option
from sprintbot.model.proposal import Proposal
from sprintbot.model.reasons import Hindrance, Obstacle
from sprintbot.model.warnings.estimates import AssumedSizes
from sprintbot.model.warnings.outcome import Overloaded, PinnedLate
from sprintbot.model.warnings.sprint import AlreadyStarted
from sprintbot.model.warnings.work import Cycle, MandatoryElsewhere, NotCandidates, PinnedBlocked
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.planning.groundwork import lay_groundwork
from sprintbot.planning.planner import assess_work, plan_sprint
from sprintbot.planning.situation import Situation
from sprintbot.settings.model import BoardSettings, MemberSettings

_SAID_AS_PROBLEMS = (Overloaded, PinnedBlocked, PinnedLate, Cycle, AssumedSizes, NotCandidates, MandatoryElsewhere)


def judge(
    backlog: Backlog,
    settings: BoardSettings,
    decisions: Decisions,
    last_draft: LastDraft,
    wanted: str | None,
    *,
    now: datetime,
    searcher: Searcher,
    flags: Decisions = NO_DECISIONS,
) -> Judgement:
    """`wanted` is the sprint's id, name or number. `flags` try a change to it."""
    rhythm = Rhythm(backlog, settings, last_draft.sprint)
    sprint = find_sprint(backlog, wanted, ("future", "active", "unknown")) if wanted else _next_sprint(rhythm, now)
    so_far, is_draft = SprintSoFar(backlog, sprint), last_draft.sprint == sprint.id
    board, running = so_far.as_a_future_one(), sprint.state == "active"
    span = rhythm.span(sprint) if running else None
    days_left_from = min(now.astimezone(rhythm.zone).date(), span[1]) if span else None
    now = min(now, sprint.start) if running and sprint.start else now
    settings = settings.but(sprint=sprint.id, confidence=None, start=None if sprint.start else settings.start)
    by_hand = LastDraft(planning_issue=last_draft.planning_issue)

    def assess(decided: Decisions, known: LastDraft = by_hand, settings: BoardSettings = settings) -> Situation:
        return assess_work(lay_groundwork(board, settings, decided, known, now, days_left_from), decided)

    facts = _facts(decisions, is_draft).then(so_far.work_left(settings.started_left))
    whole = assess(facts.then(so_far.pins(), flags))
    others = (key for key, one in whole.candidates.items() if not one.pinned)
    alone = assess_work(whole.ground, whole.decisions.then(keep_out(*others)))
    chosen = plan_sprint(alone, searcher)
    plan = with_purpose(chosen.proposal, chosen.selection) if not backlog.snapshot else chosen.proposal
    to_decide = beside_flags(open_decisions(chosen.selection, searcher, assess), flags)

    staying, ours = as_our_draft(plan, backlog.by_key, by_hand)
    movable = assess(facts.then(flags, staying), ours)
    if not set(_members(movable)).issuperset(_members(alone)):
        # Without a past, these very assignees are all that shows who is on the team.
        found = (MemberSettings(name=member) for member in _members(alone) if member not in _members(movable))
        movable = assess(movable.decisions, ours, settings.but(members=(*settings.members, *found), team="board"))
    warnings = tuple(one for one in plan.warnings if not isinstance(one, _SAID_AS_PROBLEMS))
    days_left = sum(day >= days_left_from for day in plan.sprint.days) if days_left_from else None
    return Judgement(
        plan.but(
            warnings=(AlreadyStarted(dated=running), *warnings) if so_far.has_started else warnings,
            decisions=tuple(_in_a_sprint_by_hand(one, is_draft and not backlog.snapshot) for one in to_decide),
        ),
        problems=(*_of_people(plan), *_of_blockers(plan, alone), *_of_issues(whole, so_far)),
        swaps=find_swaps(movable, plan, backlog.by_key, searcher),
        progress=so_far.progress(days_left),
        done=tuple(so_far.done(plan.sprint)),
    )


def _next_sprint(rhythm: Rhythm, now: datetime) -> Sprint:
    """The running one, where people have yet to make the next."""
    target = target_sprint(rhythm, now)
    upcoming = (one for one in rhythm.backlog.sprints if one.id == target.id)
    running = (one for one in reversed(rhythm.started) if one.state != "closed")
    if found := next(upcoming, None) or next(running, None):
        return found
    raise BadInput(f"There is no sprint to check yet. Create {target.name} and fill it, or name another with --sprint.")


def _facts(stored: Decisions, is_draft: bool) -> Decisions:
    """The board itself shows what is in the sprint, and with whom."""
    if not is_draft:
        return stored.lasting().but(estimates=stored.estimates)
    none = frozenset[str]()
    return stored.but(pinned=none, dropped=none, leaving=none, unassigned=none, assignees={})


def _members(situation: Situation) -> list[str]:
    return [mate.person.id for mate in situation.members]


def _in_a_sprint_by_hand(decision: OpenDecision, takes_commands: bool) -> OpenDecision:
    """Here all that is in was put there by people, and the rest was never taken out."""

    def plain(option: Option) -> Option:
        measures = tuple(replace(one, origin=None) if isinstance(one, LeaveOut) else one for one in option.measures)
        return replace(option, measures=measures, by_comment=takes_commands)

    cause = decision.cause
    if isinstance(cause, Hindered) and cause.hindrance is Hindrance.DROPPED:
        cause = replace(cause, hindrance=Hindrance.NOT_IN_SPRINT)
    elif isinstance(cause, Obstructed):
        cause = Obstructed(
            tuple(replace(one, kind="not_in_sprint") if one.kind == "left_out" else one for one in cause.obstacles)
        )
    return replace(decision, cause=cause, options=tuple(map(plain, decision.options)))


def _of_people(plan: Proposal) -> Iterator[SprintFault]:
    for member in plan.members:
        if member.load > member.capacity:
            keys = tuple(one.key for one in plan.selected if any(part.assignee == member.id for part in one.work))
            load, capacity = Amount(member.load, plan.unit), Amount(member.capacity, plan.unit)
            yield OverloadedMember(member.name, load, capacity, keys=keys)


def _of_blockers(plan: Proposal, situation: Situation) -> Iterator[SprintFault]:
    inside = {one.key: one for one in plan.selected}
    team_is_full = sum(one.load for one in plan.members) > sum(one.capacity for one in plan.members)
    for key in inside:
        for obstacle in situation.candidates[key].blockers.obstacles:
            blocker = Obstacle(obstacle.key, "not_in_sprint") if obstacle.key in situation.candidates else obstacle
            yield MissingBlocker(blocker, keys=(key, blocker.key))
    for warning in plan.warnings:
        if isinstance(warning, Cycle) and inside.keys() & warning.keys:
            yield warning
        elif isinstance(warning, PinnedLate):
            for key in warning.keys:
                blockers = inside[key].blocked_by
                yield LateBlocker(keys=(key, *blockers)) if blockers else DoesNotFit(team_is_full, keys=(key,))


def _of_issues(whole: Situation, so_far: SprintSoFar) -> Iterator[SprintFault]:
    guessed = (key for one in whole.candidates.values() if one.pinned for key in one.unestimated)
    if keys := tuple(dict.fromkeys((*guessed, *so_far.begun_without_estimate()))):
        yield Unestimated(keys=keys)
    yield from (MandatoryLeftOut(one, keys=one.keys) for one in whole.warnings if isinstance(one, MandatoryElsewhere))
    for one in whole.candidates.values():
        if one.mandate and not one.pinned:
            yield MandatoryLeftOut(one.mandate, keys=(one.key,))
