"""What to estimate, split or unblock before the meeting, among the issues near the top of the backlog."""

from collections.abc import Iterator, Mapping

from sprintbot.base.units import to_size
from sprintbot.model.reasons import InCycle, ReasonCode, TooBig
from sprintbot.model.refinement import Need, Refinement
from sprintbot.planning.choosing.selection import Selection
from sprintbot.planning.work.candidates import Candidate, dependents

_SPRINTS_AHEAD = 1.5
"""The top of the backlog is this many sprints of work that could be planned."""
_MOST = 20
_NEEDS: Mapping[ReasonCode | None, Need] = {
    "unestimated": "estimate",
    "too_large": "split",
    "blocked_outside": "unblock",
    "flagged": "unblock",
    "cycle": "unblock",
}


def find_refinements(selection: Selection) -> tuple[Refinement, ...]:
    """First those that would let work in, and then the estimates that the plan rests on. Each kind from the top."""
    situation = selection.problem.situation
    waiting, found = dependents(situation.candidates.values()), []
    cycles: set[InCycle] = set()
    for one in _near_the_top(selection):
        hindrance = one.kept_out.cause if one.kept_out else None
        need = _NEEDS.get(one.kept_out_as)
        if one.unestimated and one.kept_out_as in (None, "no_room", "too_large", "mandatory_no_room"):
            need = "estimate"
        elif isinstance(hindrance, TooBig) and hindrance.way_out == "split":
            need = "split"
        if need is None or hindrance in cycles:
            continue
        freed = [one.key] if one.kept_out else []
        if isinstance(hindrance, InCycle):
            cycles.add(hindrance)
            freed += [key for key in hindrance.keys if key in situation.candidates and key != one.key]
        lets_in = _let_in(freed, situation.candidates, waiting)
        found.append(
            Refinement(
                key=one.key,
                summary=one.issue.summary,
                need=need,
                size=one.amount(situation.unit),
                planned=one.key in selection.keys,
                hindrance=hindrance,
                lets_in=tuple(lets_in),
                lets_in_size=to_size(sum(situation.candidates[key].size for key in lets_in)),
            )
        )
    return tuple(sorted(found, key=lambda one: (not one.lets_in, not one.planned))[:_MOST])


def _near_the_top(selection: Selection) -> Iterator[Candidate]:
    """With all that is planned or required, and the blockers that keep such issues out."""
    situation, ahead, seen = selection.problem.situation, 0, set()
    for candidate in situation.candidates.values():
        if ahead < _SPRINTS_AHEAD * situation.capacity or candidate.required or candidate.key in selection.keys:
            chain = [candidate]
            for one in chain:
                if one.key not in seen:
                    seen.add(one.key)
                    yield one
                    blockers = (situation.candidates[key] for key in one.blockers.planned)
                    chain += [other for other in blockers if other.kept_out] if one.kept_out_as == "blocked" else []
        ahead += 0 if candidate.kept_out else candidate.size


def _let_in(freed: list[str], candidates: Mapping[str, Candidate], waiting: Mapping[str, list[str]]) -> list[str]:
    """With the issues that nothing else keeps out."""
    found = dict.fromkeys(freed)
    queue = list(found)
    for key in queue:
        for one in (candidates[other] for other in waiting.get(key, ()) if other not in found):
            unblocked = all(other in found or not candidates[other].kept_out for other in one.blockers.planned)
            if one.kept_out_as == "blocked" and unblocked:
                found[one.key] = None
                queue.append(one.key)
    return queue
