"""To which series a sprint belongs that has yet to begin."""

from collections.abc import Sequence

from sprintbot.board.numbering import looks_like_a_sprint
from sprintbot.board.parallel import Series, overlap, strangers
from sprintbot.board.traces import SprintTrace

_LOOKED_BACK = 3


def claimants(waiting: SprintTrace, all_series: Sequence[Series]) -> list[Series]:
    """Those that it fits best, by name and then by people. A bucket fits none."""
    fits = {series: _fit(waiting, series) for series in all_series}
    best = max(fits.values(), default=())
    return [series for series, fit in fits.items() if fit and fit == best]


def starts_a_new_team(waiting: SprintTrace, all_series: Sequence[Series]) -> bool:
    """It is called a sprint, under a name that no series has, and its work is held by people whom none knows."""
    unknown = all(strangers(waiting.people, series.people) for series in all_series)
    return unknown and looks_like_a_sprint(waiting.sprint.name) and not claimants(waiting, all_series)


def _fit(waiting: SprintTrace, series: Series) -> tuple[float, ...]:
    """Empty where nothing speaks for it."""
    name, recent = waiting.name, series.traces[-_LOOKED_BACK:]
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
