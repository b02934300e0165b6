"""A board's sprints as the team sees them: its own past, those it may fill next, and those of others."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from connectors.backlog import Sprint
from sprintbot.board.claims import claimants
from sprintbot.board.numbering import looks_like_a_sprint
from sprintbot.board.ownership import Ownership
from sprintbot.board.traces import SprintTrace


@dataclass(frozen=True)
class OurSprints:
    started: list[Sprint]
    """From the oldest."""
    waiting: list[Sprint]
    """Those yet to begin that are no other team's, buckets among them."""
    elsewhere: list[Sprint]
    """The open sprints of other teams, and standing ones."""


def sort_sprints(ownership: Ownership) -> OurSprints:
    if ownership.backlog.snapshot:
        return _in_export(ownership)
    ours = ownership.ours.traces if ownership.ours else ()
    unclosed = [one for one in ownership.traces if one.sprint.state != "closed"]
    others = [one for one in unclosed if ownership.is_of_another_team(one)]
    waiting = [one for one in unclosed if not one.begun and one not in others]
    return OurSprints(_sprints(ours), _sprints(waiting), _sprints(others))


def _in_export(ownership: Ownership) -> OurSprints:
    """A sprint in which no work has begun is yet to come, unless a later one of its series has begun."""
    traces, ours = ownership.traces, ownership.ours
    if not ownership.all_series:
        return _in_export_without_work(traces)
    place = {one: index for index, one in enumerate(traces)}
    started, waiting = list(ours.traces) if ours else [], []
    others = [series.latest for series in ownership.all_series if series is not ours]
    for one in (one for one in traces if not one.begun):
        owners = claimants(one, ownership.all_series)
        if owners and all(place[one] < place[series.latest] for series in owners):
            started += [one] if ours in owners else []
        elif (not owners and _is_a_stray(one, ownership)) or ownership.is_of_another_team(one):
            others.append(one)
        else:
            waiting.append(one)
    return OurSprints(_sprints(sorted(started, key=place.__getitem__)), _sprints(waiting), _sprints(others))


def _is_a_stray(trace: SprintTrace, ownership: Ownership) -> bool:
    """It is called a sprint, but has neither the name of our series nor its next number."""
    if ownership.ours is None or trace is ownership.wanted or not looks_like_a_sprint(trace.sprint.name):
        return False
    latest = ownership.ours.latest.name
    return latest.is_apart_from(trace.name) or bool(trace.name.words - latest.words and not latest.precedes(trace.name))


def _in_export_without_work(traces: Sequence[SprintTrace]) -> OurSprints:
    """Sprints that count up without a gap are planned ones. Scattered ones are where leftovers once were."""
    numbered = [one for one in traces if looks_like_a_sprint(one.sprint.name)]
    if numbered and all(one.name.precedes(other.name) for one, other in pairwise(numbered)):
        return OurSprints([], _sprints(traces), [])
    return OurSprints(_sprints(traces), [], [])


def _sprints(traces: Sequence[SprintTrace]) -> list[Sprint]:
    return [one.sprint for one in traces]
