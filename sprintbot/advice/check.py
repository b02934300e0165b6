"""Schedules a sprint's issues as they stand, and names what is wrong with them."""

from collections.abc import Iterator
from datetime import datetime

from connectors.backlog import Backlog, Sprint
from sprintbot.advice.purpose import with_purpose
from sprintbot.advice.sprint_so_far import SprintSoFar
from sprintbot.advice.standing import StandingSprint
from sprintbot.advice.swaps import as_our_draft, find_swaps
from sprintbot.base.errors import BadInput
from sprintbot.base.units import Amount
from sprintbot.board.rhythm import Rhythm
from sprintbot.board.target import find_sprint, target_sprint
from sprintbot.model.decisions import NO_DECISIONS, Decisions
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
from sprintbot.model.proposal import NOBODY, Proposal
from sprintbot.model.reasons import Obstacle
from sprintbot.model.warnings.estimates import AssumedSizes
from sprintbot.model.warnings.outcome import Overloaded, PinnedLate
from sprintbot.model.warnings.sprint import AlreadyStarted
from sprintbot.model.warnings.work import Cycle, MandatoryElsewhere, NotCandidates, PinnedBlocked
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.planning.situation import Situation
from sprintbot.settings.model import BoardSettings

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
    standing = StandingSprint(rhythm, sprint, decisions, last_draft, flags, now, searcher)
    so_far, chosen, first_day = standing.so_far, standing.chosen, standing.days_left_from
    plan = with_purpose(chosen.proposal, chosen.selection) if not backlog.snapshot else chosen.proposal
    warnings = tuple(one for one in plan.warnings if not isinstance(one, _SAID_AS_PROBLEMS))
    started = AlreadyStarted(dated=sprint.state == "active" or first_day is not None)
    return Judgement(
        plan.but(warnings=(started, *warnings) if so_far.has_started else warnings, decisions=standing.decisions()),
        problems=(*_of_people(plan), *_of_blockers(plan, standing.alone), *_of_issues(standing.whole, so_far)),
        swaps=find_swaps(_movable(standing, plan), plan, backlog.by_key, searcher),
        progress=so_far.progress(sum(day >= first_day for day in plan.sprint.days) if first_day else None),
        done=tuple(so_far.done(plan.sprint)),
    )


def _movable(standing: StandingSprint, plan: Proposal) -> Situation:
    """The same sprint as if it were our draft, in which any issue may be swapped."""
    staying, ours = as_our_draft(plan, standing.rhythm.backlog.by_key, standing.by_hand)
    movable = standing.assess(standing.facts.then(standing.flags, staying), ours)
    team = standing.alone.ground.team.settings
    if movable.ground.team.settings.keys() == team.keys() or NOBODY in team:
        return movable
    # These very assignees are part of what shows who is on the team, and without a past they are all of it.
    return standing.assess(movable.decisions, ours, standing.settings.but(members=tuple(team.values()), team="listed"))


def _next_sprint(rhythm: Rhythm, now: datetime) -> Sprint:
    """The running one, where people have yet to make the next."""
    target = target_sprint(rhythm, now)
    upcoming = (one for one in rhythm.backlog.sprints if one.id == target.id)
    running = (one for one in reversed(rhythm.started) if one.state != "closed")
    if found := next(upcoming, None) or next(running, None):
        return found
    raise BadInput(f"There is no sprint to check yet. Create {target.name} and fill it, or name another with --sprint.")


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
