"""Schedules a sprint's issues as they stand, and names what is wrong with them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import datetime

from connectors.backlog import Backlog, Issue, Sprint
from sprintbot.advice.swaps import as_our_draft, find_swaps
from sprintbot.base.units import Amount
from sprintbot.board.target import find_sprint
from sprintbot.model.decisions import NO_DECISIONS, Decisions, keep_out, pin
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
from sprintbot.model.proposal import Proposal
from sprintbot.model.reasons import Obstacle
from sprintbot.model.warnings.estimates import AssumedSizes
from sprintbot.model.warnings.outcome import Overloaded, PinnedLate
from sprintbot.model.warnings.sprint import AlreadyStarted
from sprintbot.model.warnings.work import Cycle, MandatoryElsewhere, NotCandidates, PinnedBlocked
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.planning.planner import assess, plan_sprint
from sprintbot.planning.situation import Situation
from sprintbot.settings.model import BoardSettings, MemberSettings

_SAID_AS_PROBLEMS = (Overloaded, PinnedBlocked, PinnedLate, Cycle, AssumedSizes, NotCandidates, MandatoryElsewhere)


def judge(
    backlog: Backlog,
    settings: BoardSettings,
    decisions: Decisions,
    last_draft: LastDraft,
    wanted: str,
    *,
    now: datetime,
    searcher: Searcher,
) -> Judgement:
    """`wanted` is the sprint's id or name."""
    sprint = find_sprint(backlog, wanted, ("future", "active", "unknown"))
    board = _before_it_started(backlog, sprint)
    if sprint.state == "active" and sprint.start:
        now = min(now, sprint.start)
    settings = settings.but(sprint=sprint.id, confidence=None, start=None if sprint.start else settings.start)
    facts = NO_DECISIONS.but(estimates=decisions.estimates, off=decisions.off if last_draft.sprint == sprint.id else {})
    by_hand = LastDraft(planning_issue=last_draft.planning_issue)

    # What Jira rolled over is as much in the sprint as what people put there.
    stories = (one for one in board.issues if one.level == "standard" and not one.done)
    pinned = facts.then(pin(*(one.key for one in stories if one.sprint == sprint.id)))
    whole = assess(board, settings, pinned, by_hand, now)
    others = (key for key, one in whole.candidates.items() if not one.pinned)
    alone = assess(board, settings, pinned.then(keep_out(*others)), by_hand, now)
    plan = plan_sprint(alone, searcher).proposal

    staying, ours = as_our_draft(plan, backlog.by_key, by_hand)
    movable = assess(board, settings, facts.then(staying), ours, now)
    if not set(_members(movable)).issuperset(_members(alone)):
        # Without a past, these very assignees are all that shows who is on the team.
        found = (MemberSettings(name=member) for member in _members(alone) if member not in _members(movable))
        named = settings.but(members=(*settings.members, *found), team="board")
        movable = assess(board, named, facts.then(staying), ours, now)
    warnings = tuple(one for one in plan.warnings if not isinstance(one, _SAID_AS_PROBLEMS))
    return Judgement(
        plan.but(warnings=(AlreadyStarted(), *warnings) if sprint.state == "active" else warnings),
        problems=(*_of_people(plan), *_of_blockers(plan, alone), *_of_issues(plan, whole, backlog.by_key)),
        swaps=find_swaps(movable, plan, backlog.by_key, searcher),
    )


def _members(situation: Situation) -> list[str]:
    return [mate.person.id for mate in situation.members]


def _before_it_started(backlog: Backlog, sprint: Sprint) -> Backlog:
    """Work done or started in the sprint still took its people's time, so it counts as planned."""
    if sprint.state == "future":
        return backlog

    def is_inside(issue: Issue) -> bool:
        return issue.sprint == sprint.id or (backlog.snapshot and issue.past_sprints[-1:] == (sprint.id,))

    inside = {one.key for one in backlog.issues if is_inside(one)}
    inside |= {one.key for one in backlog.issues if one.level == "subtask" and one.parent in inside}
    done = {key for key in inside if backlog.by_key[key].done}

    def reset(issue: Issue) -> Issue:
        blockers = tuple(key for key in issue.blocked_by if key not in done)
        if issue.key not in inside:
            return issue if blockers == issue.blocked_by else replace(issue, blocked_by=blockers)
        return replace(
            issue,
            progress="todo",
            resolved=None,
            size=issue.original_size or issue.size,
            blocked_by=() if issue.done else blockers,
            past_sprints=() if sprint.state == "active" else issue.past_sprints,
        )

    sprints = tuple(
        replace(one, state="future") if one == sprint and one.state == "active" else one for one in backlog.sprints
    )
    return replace(backlog, issues=tuple(map(reset, backlog.issues)), sprints=sprints)


def _of_people(plan: Proposal) -> Iterator[SprintFault]:
    for member in plan.members:
        if member.load > member.capacity:
            keys = tuple(one.key for one in plan.selected if any(part.assignee == member.id for part in one.work))
            load, capacity = Amount(member.load, plan.unit), Amount(member.capacity, plan.unit)
            yield OverloadedMember(member.name, load, capacity, keys=keys)


def _of_blockers(plan: Proposal, situation: Situation) -> Iterator[SprintFault]:
    inside = {one.key: one for one in plan.selected}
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
                yield LateBlocker(keys=(key, *blockers)) if blockers else DoesNotFit(keys=(key,))


def _of_issues(plan: Proposal, whole: Situation, as_they_are: Mapping[str, Issue]) -> Iterator[SprintFault]:
    guessed = dict.fromkeys(key for one in plan.selected for key in whole.candidates[one.key].unestimated)
    if keys := tuple(key for key in guessed if not as_they_are[key].done):
        yield Unestimated(keys=keys)
    yield from (MandatoryLeftOut(one, keys=one.keys) for one in whole.warnings if isinstance(one, MandatoryElsewhere))
    for one in whole.candidates.values():
        if one.mandate and not one.pinned:
            yield MandatoryLeftOut(one.mandate, keys=(one.key,))
