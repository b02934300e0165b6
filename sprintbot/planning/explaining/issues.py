"""Each candidate as the proposal lists it: dates in place of ticks, sizes in place of grains, and its reason."""

from collections.abc import Sequence
from typing import Any

from solver import Assignment
from sprintbot.base.units import to_size
from sprintbot.board.stages import CHECKS
from sprintbot.model.proposal import IssueFit, LeftOut, Part, Selected
from sprintbot.model.reasons import WhyCode, WhyIn
from sprintbot.planning.choosing.problem import SprintProblem
from sprintbot.planning.choosing.selection import Selection
from sprintbot.planning.explaining.chosen import ChosenReasons
from sprintbot.planning.explaining.fits import KEPT, fits_of
from sprintbot.planning.explaining.left_out import LeftOutReasons
from sprintbot.planning.work.candidates import Candidate


def selected_issues(selection: Selection) -> tuple[Selected, ...]:
    """In rank order."""
    problem = selection.problem
    fits = fits_of(problem, selection.whole_schedule)
    chosen = [problem.candidates[key] for key in selection.keys]
    placed, reasons = {one.task: one for one in selection.whole_schedule}, ChosenReasons(selection)
    selected = []
    for candidate in sorted(chosen, key=lambda one: one.rank):
        parts = [_part(problem, placed[piece.name], fits[piece.name]) for piece in candidate.pieces]
        selected.append(_selected(candidate, parts, *reasons.of(candidate)))
    return tuple(selected)


def left_out_issues(selection: Selection) -> tuple[LeftOut, ...]:
    """In rank order."""
    reasons, left_out = LeftOutReasons(selection), []
    for candidate in sorted(selection.problem.situation.candidates.values(), key=lambda one: one.rank):
        if candidate.key not in selection.keys:
            reason, cause = reasons.of(candidate)
            left_out.append(LeftOut(**_listed(candidate), reason=reason, cause=cause))
    return tuple(left_out)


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
        "blocked_by": candidate.blockers.keys,
        "value": candidate.value,
        "size_assumed": bool(candidate.unestimated),
    }


def _part(problem: SprintProblem, placed: Assignment, fit: IssueFit) -> Part:
    candidate, piece = problem.pieces[placed.task]
    index, subtask = problem.indexes[placed.member], candidate.subtask_of(piece)
    start, end = problem.situation.timeline.span(placed.start, placed.end)
    return Part(
        key=subtask,
        summary=piece.issue.summary if subtask else "",
        assignee=placed.member,
        size=to_size(piece.size),
        effort=to_size(piece.efforts[index] or 0),
        start=start,
        end=end,
        assignee_kept=piece.issue.assignee is not None,
        estimate_source=piece.sources[index],
        fit=fit,
    )


def _selected(candidate: Candidate, parts: Sequence[Part], why: WhyCode, cause: WhyIn) -> Selected:
    built = [part for part, piece in zip(parts, candidate.pieces, strict=True) if piece.stage not in CHECKS] or parts
    largest = max(built, key=lambda part: (sum(one.size for one in built if one.assignee == part.assignee), part.size))
    kept = candidate.issue.assignee is not None
    return Selected(
        **_listed(candidate),
        why=why,
        cause=cause,
        assignee=largest.assignee,
        start=min(part.start for part in parts),
        end=max(part.end for part in parts),
        effort=round(sum(part.effort for part in parts), 2),
        estimate_source=largest.estimate_source,
        assignee_kept=kept,
        fit=KEPT if kept else largest.fit,
        parts=tuple(parts) if len(parts) > 1 or parts[0].key else (),
    )
