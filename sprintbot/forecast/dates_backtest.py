"""Asks at each closed sprint "when will this much work be done?", and scores the answer beside throughput sampling."""

from collections.abc import Iterator, Sequence
from statistics import NormalDist, fmean, median
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sprintbot.base.data import Immutable
from sprintbot.forecast.ahead import time_taken
from sprintbot.forecast.pace import daily_pace, known_before, spread_of
from sprintbot.history.deliveries import Delivery

ROADMAP, SAMPLING = "roadmap", "throughput_sampling"
_AHEAD = (3, 6)
_SHARES = (0.5, 0.85)
_DRAWS, _LONGEST = 400, 80
"""Of throughput sampling: its runs, and the sprints in each."""


class DateScore(Immutable):
    held_50: float
    held_85: float
    """The share of cases in which the work was done by that date."""
    sprints_85: float
    """How many sprints off the 85% date lay, in the median case. Of two that hold as often, the nearer says more."""


class DatesTested(Immutable):
    ahead: int
    """The work asked about is this many times the mean of the sprints before."""
    cases: int
    scores: dict[str, DateScore]


class _Dates(NamedTuple):
    """Of one method in one case."""

    held_50: bool
    held_85: bool
    sprints_85: float


def backtest_dates(boards: Sequence[Sequence[Delivery]]) -> tuple[DatesTested, ...]:
    by_horizon = {ahead: [case for sprints in boards for case in _cases(sprints, ahead)] for ahead in _AHEAD}
    return tuple(
        DatesTested(ahead=ahead, cases=len(cases), scores={name: _score(cases, name) for name in cases[0]})
        for ahead, cases in by_horizon.items()
        if cases
    )


def _cases(sprints: Sequence[Delivery], ahead: int) -> Iterator[dict[str, _Dates]]:
    """A case counts only if the history reaches to every date, whatever came of it: or else only early ends would."""
    for index in range(len(sprints)):
        if not (known := known_before(sprints, index)):
            continue
        work, length = ahead * fmean(one.finished for one in known), median(one.days for one in known)
        days = {ROADMAP: _by_the_roadmap(known, work, length), SAMPLING: _by_sampling(known, work) * length}
        elapsed = np.cumsum([0, *(one.days for one in sprints[index:])])
        done = np.cumsum([0, *(one.finished for one in sprints[index:])])
        if all(late <= elapsed[-1] for _, late in days.values()):
            held = {name: np.interp(both, elapsed, done) >= work - 1e-6 for name, both in days.items()}
            yield {name: _Dates(held[name][0], held[name][1], days[name][1] / length) for name in days}


def _by_the_roadmap(known: Sequence[Delivery], work: float, length: float) -> NDArray[np.float64]:
    """The days until the 50% and the 85% date."""
    usual = work / daily_pace(known)
    return usual * time_taken(usual / length, spread_of(known), [NormalDist().inv_cdf(share) for share in _SHARES])


def _by_sampling(known: Sequence[Delivery], work: float) -> NDArray[np.float64]:
    """The sprints until those dates, where each to come finishes what a known one did, drawn at random."""
    drawn = np.random.default_rng(0).choice([one.finished for one in known], (_DRAWS, _LONGEST))
    before = drawn.cumsum(axis=1) - drawn
    needed = np.where(before < work, np.minimum((work - before) / np.maximum(drawn, 1e-9), 1), 0)
    return np.asarray(np.quantile(needed.sum(axis=1), _SHARES))


def _score(cases: Sequence[dict[str, _Dates]], method: str) -> DateScore:
    held_50, held_85, sprints_85 = zip(*(case[method] for case in cases), strict=True)
    return DateScore(
        held_50=round(fmean(held_50), 4), held_85=round(fmean(held_85), 4), sprints_85=round(median(sprints_85), 2)
    )
