"""To which series a sprint belongs that has yet to begin."""

from collections.abc import Collection, Sequence

from connectors.backlog import Sprint
from sprintbot.board.numbering import looks_like_a_sprint
from sprintbot.board.parallel import Series, overlap, strangers
from sprintbot.board.series import read_name
from sprintbot.board.traces import LONGEST_ORDINARY, SprintTrace


def claimants(waiting: SprintTrace, all_series: Sequence[Series]) -> list[Series]:
    """Those that it fits best, by name and then by people. A bucket fits none."""
    fits = {series: _fit(waiting, series) for series in all_series if waiting.name.words in series.words}
    best = max(fits.values(), default=())
    return [series for series, fit in fits.items() if fit and fit == best]


def starts_a_new_team(waiting: SprintTrace, all_series: Sequence[Series]) -> bool:
    """It is called a sprint, under a name that no series has, and its work is held by people whom none knows."""
    unknown = all(strangers(waiting.people, series.people) for series in all_series)
    return unknown and looks_like_a_sprint(waiting.sprint.name) and not claimants(waiting, all_series)


def may_be_the_next(sprint: Sprint, expected: str, were_active: Collection[str], sprints: Sequence[Sprint]) -> bool:
    """Whether a sprint that has begun may be the one that was `expected`, for a poll that sees only open sprints.

    Under another name it still may, unless it is a standing one or the board runs sprints side by side.
    """
    name, planned = read_name(sprint.name), read_name(expected)
    if name.words == planned.words and not (name.tail and planned.tail and name.tail != planned.tail):
        return True
    if sprint.start and sprint.end and sprint.end - sprint.start > LONGEST_ORDINARY:
        return False
    still_active = any(one.id in were_active and one.state == "active" for one in sprints)
    side_by_side = still_active or len(were_active) > 1
    return not (side_by_side and planned.number is not None and name.number is not None)


def _fit(waiting: SprintTrace, series: Series) -> tuple[float, ...]:
    """Empty where nothing speaks for it."""
    name, recent = waiting.name, series.recent
    same_stem = any(one.name.stem == name.stem for one in recent)
    same_words = name.number is not None and any(
        one.name.number is not None and one.name.words == name.words for one in recent
    )
    if not same_stem and not same_words:
        return ()
    return (
        any(one.name.key == name.key for one in recent),
        same_stem,
        waiting.sprint.shared == series.latest.sprint.shared,
        overlap(waiting.people, series.people),
        max(name.likeness(one.name) for one in recent),
        series.latest.name.precedes(name),
    )
