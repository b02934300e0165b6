"""Turns a choice into the proposal: dates in place of ticks, sizes in place of grains, and every reason in words."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby
from typing import Any

from solver import Assignment
from sprintbot.advice.bottleneck import find_bottleneck
from sprintbot.advice.conflicts import find_conflicts
from sprintbot.base.units import to_size
from sprintbot.base.words import listing
from sprintbot.board.calendar import NOT_A_WORKING_DAY
from sprintbot.board.timeline import HALF_DAY
from sprintbot.model.proposal import (
    CARRY_OVER,
    CarryOver,
    LeftOut,
    MemberLoad,
    Part,
    PlannedBoard,
    Proposal,
    Selected,
    Span,
    Why,
)
from sprintbot.planning.choosing.problem import Problem
from sprintbot.planning.choosing.selection import Choice
from sprintbot.planning.explaining.left_out import Reasons
from sprintbot.planning.explaining.warnings import remarks_on
from sprintbot.planning.work.candidates import Candidate, Piece


def present(choice: Choice) -> Proposal:
    problem, situation = choice.problem, choice.problem.situation
    schedule = [*choice.schedule, *_after_the_rest(choice)]
    placed = {one.task: one for one in schedule}
    chosen = problem.keys_in(schedule)
    reasons = Reasons(problem, schedule)
    blocked: dict[str, list[str]] = defaultdict(list)
    for key in chosen:
        for blocker in problem.candidates[key].blockers:
            blocked[blocker].append(key)
    selected, left_out = [], []
    for candidate in sorted(situation.candidates.values(), key=lambda one: one.rank):
        if candidate.key in chosen:
            parts = [_part(problem, candidate, piece, placed[piece.name]) for piece in candidate.pieces]
            why, detail = _why(candidate, choice.whys.get(candidate.key, "pinned"), blocked[candidate.key])
            selected.append(_selected(candidate, parts, why, detail))
        else:
            reason, detail = reasons.of(candidate)
            left_out.append(LeftOut(**_listed(candidate), reason=reason, detail=detail))
    value = sum(one.value for one in selected)
    proved = choice.value == choice.bound and not choice.overflow
    board = situation.backlog.board
    return Proposal(
        board=PlannedBoard(id=board.id, name=board.name, site=board.site, url=board.url, issue_url=board.issue_url),
        unit=situation.unit,
        sprint=situation.sprint.model_copy(update={"days": tuple(dict(situation.timeline.slots))}),
        status="incomplete" if any(one.mandatory for one in left_out) else "optimal" if proved else "feasible",
        value=value,
        bound=choice.bound + value - choice.value,
        members=tuple(_member(problem, place, load) for place, load in enumerate(problem.loads(schedule))),
        selected=tuple(selected),
        left_out=tuple(left_out),
        carry_over=tuple(_carry_over(problem)),
        warnings=(*remarks_on(choice, schedule), *situation.remarks),
        conflicts=tuple(find_conflicts(problem, chosen)),
        bottleneck=find_bottleneck(choice),
    )


def _after_the_rest(choice: Choice) -> list[Assignment]:
    """Pinned work that does not fit follows its member's other work, even past the sprint's end."""
    problem, situation = choice.problem, choice.problem.situation
    deadline = situation.timeline.deadline
    done = list(choice.schedule)
    for one in choice.overflow:
        candidate, piece = problem.pieces[one.piece]
        mate, effort = situation.team[one.place], piece.efforts[one.place] or 0
        before = (
            it.end for it in done if it.member == mate.person.id or problem.pieces[it.task][1].issue.key in piece.after
        )
        waits = (problem.carried_until.get(key, 0) for key in candidate.waits_for)
        start = max([problem.times[one.place].after(mate.carried), *before, *waits])
        end = start + effort * deadline // (mate.available or mate.full or effort or 1)
        done.append(Assignment(task=one.piece, member=mate.person.id, start=start, end=end))
    return done[len(choice.schedule) :]


def _listed(candidate: Candidate) -> dict[str, Any]:
    issue = candidate.issue
    return {
        "key": issue.key,
        "summary": issue.summary,
        "type": issue.type,
        "priority": issue.priority,
        "size": to_size(candidate.size),
        "rank": candidate.rank,
        "mandatory": candidate.required,
        "blocked_by": (*candidate.blockers, *candidate.waits_for, *candidate.obstacles),
        "value": candidate.value,
    }


def _part(problem: Problem, candidate: Candidate, piece: Piece, placed: Assignment) -> Part:
    place = problem.places[placed.member]
    start, end = problem.situation.timeline.span(placed.start, placed.end)
    subtask = piece.issue is not candidate.issue
    return Part(
        key=piece.issue.key if subtask else None,
        summary=piece.issue.summary if subtask else "",
        assignee=placed.member,
        size=to_size(piece.size),
        effort=to_size(piece.efforts[place] or 0),
        start=start,
        end=end,
        assignee_kept=piece.issue.assignee is not None,
        estimate_source=piece.sources[place],
    )


def _selected(candidate: Candidate, parts: Sequence[Part], why: Why, detail: str) -> Selected:
    largest = max(parts, key=lambda part: sum(other.size for other in parts if other.assignee == part.assignee))
    return Selected(
        **_listed(candidate),
        why=why,
        detail=detail,
        assignee=largest.assignee,
        start=min(part.start for part in parts),
        end=max(part.end for part in parts),
        effort=round(sum(part.effort for part in parts), 2),
        estimate_source=largest.estimate_source,
        assignee_kept=candidate.issue.assignee is not None,
        parts=tuple(parts) if len(parts) > 1 or parts[0].key else (),
    )


def _why(candidate: Candidate, held: Why, blocks: Sequence[str]) -> tuple[Why, str]:
    if candidate.pinned:
        return "pinned", "A person put it in this sprint."
    if candidate.mandatory:
        return "mandatory", candidate.mandatory
    if candidate.needed_by:
        return "blocker", f"Blocks {candidate.needed_by}, which must be done."
    if held == "blocker" and blocks:
        return "blocker", f"Blocks {listing(blocks)}."
    if held == "share":
        return "share", "Fills the least share set for its kind."
    if candidate.goal:
        return "goal", "Serves the sprint's goal."
    if held == "head":
        return "head", "Is at the head of the backlog."
    return "value", "Is part of the most valuable work that fills the remaining room."


def _member(problem: Problem, place: int, load: int) -> MemberLoad:
    mate, timeline = problem.situation.team[place], problem.situation.timeline
    away = [mate.calendar.away(slot) for slot in timeline.slots]
    spans = [(0, min(problem.times[place].after(mate.carried), timeline.deadline), CARRY_OVER)]
    for reason, run in groupby(range(len(away)), key=away.__getitem__):
        halves = list(run)
        spans += [(halves[0] * HALF_DAY, (halves[-1] + 1) * HALF_DAY, reason)] if reason else []
    moments = ((*timeline.span(start, end), reason) for start, end, reason in spans if end > start)
    return MemberLoad(
        id=mate.person.id,
        name=mate.person.name,
        capacity=to_size(mate.capacity),
        load=to_size(load),
        full_capacity=to_size(mate.full),
        carry_over=to_size(mate.carried),
        guest=mate.guest,
        days_off=sum(reason not in (None, NOT_A_WORKING_DAY) for reason in away) / 2,
        busy=tuple(Span(start=start, end=end, reason=reason) for start, end, reason in moments),
    )


def _carry_over(problem: Problem) -> list[CarryOver]:
    team = problem.situation.team
    return [
        CarryOver(
            key=one.story.key,
            summary=one.story.summary,
            assignee=None if one.member is None else team[one.member].person.id,
            size=to_size(one.size),
            in_draft=one.in_draft,
        )
        for one in problem.situation.carried
    ]
