"""Each past sprint in figures that can be held against the tracker's velocity chart."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from sprintbot.base.units import to_size
from sprintbot.history.record import FinishedWork, History, PastSprint
from sprintbot.history.team import recent_team
from sprintbot.history.velocity import measure_velocity


@dataclass(frozen=True)
class SprintFigures:
    """Sizes are in the board's unit."""

    id: str
    name: str
    start: date | None
    end: date | None
    """With `start`: the days on which it really ran."""
    delivered: float
    unplanned: float
    unestimated: float
    """With `unplanned`: parts of what was delivered."""
    given_up: float
    reestimated: float
    """What today's estimates of the delivered work come to, less those with which it was taken on."""
    in_velocity: bool
    running: bool
    """It is an export's latest sprint, and still holds unfinished work."""


def sprint_figures(history: History) -> list[SprintFigures]:
    """From the oldest."""
    velocity = measure_velocity(history, [person.id for person in recent_team(history).people] or [""])
    counted = {past.sprint.id for past in velocity.counted} if velocity else set()
    return [_figures(past, history, past.sprint.id in counted) for past in history.sprints]


def _figures(past: PastSprint, history: History, in_velocity: bool) -> SprintFigures:
    start, end = history.rhythm.ran(past.sprint) or (None, None)
    today = history.rhythm.backlog.by_key
    then = {issue.key: issue for work in past.finished for issue in (work.issue, work.story)}
    return SprintFigures(
        id=past.sprint.id,
        name=past.sprint.name,
        start=start,
        end=end,
        delivered=_size(past.finished),
        unplanned=_size(work for work in past.finished if work.unplanned),
        unestimated=_size(work for work in past.finished if work.guessed),
        given_up=_size(past.given_up),
        reestimated=round(sum((today[key].original_size or 0) - (then[key].original_size or 0) for key in then), 2),
        in_velocity=in_velocity,
        running=past.running,
    )


def _size(work: Iterable[FinishedWork]) -> float:
    return to_size(sum(one.size for one in work))
