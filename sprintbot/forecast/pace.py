"""How much a team finishes in a sprint: its usual pace, its spread, and the range that the backtest holds them to.

The constants were chosen on the boards that `history_files.TUNING_BOARDS` names.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import NormalDist, fmean, stdev

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sprintbot.history.deliveries import Delivery

SPRINTS = 8
"""Only the latest count."""
ENOUGH = 3
"""Fewer sprints than this show no spread."""
DEFAULT_SPREAD = 0.67
"""The median of real boards."""
_FADE = 0.7
"""The weight of a sprint, over that of the next."""


@dataclass(frozen=True)
class Shape:
    """Turns a single figure into a range that leans to the right and never goes below nothing."""

    widen: float = 1.4
    """The next sprint strays further than the last few did from their own mean."""
    lean: float = 0.25
    """How far the median lies below the figure. At 0.25, the mean is the figure."""

    def luck(self, spread: float, share: float) -> float:
        """What is finished over what is usual, in the sprint that is better than that share of sprints."""
        return float(self.luck_at(spread, NormalDist().inv_cdf(share)))

    def luck_at(self, spread: float, deviations: ArrayLike) -> NDArray[np.float64]:
        """The same, in the sprint that is so many standard deviations better than the middle one."""
        wide = self.widen * spread
        return np.asarray(np.maximum(1 + np.multiply(deviations, wide / 2), 0) ** 2 / (1 + self.lean * wide**2))


def daily_pace(past: Sequence[Delivery]) -> float:
    weighted = [(_FADE**age, one) for age, one in enumerate(reversed(past[-SPRINTS:]))]
    days = sum(weight * one.days for weight, one in weighted)
    return sum(weight * one.finished for weight, one in weighted) / days if days else 0


def spread_of(past: Sequence[Delivery]) -> float:
    """Standard deviation over mean. The default counts as one more sprint, since a few may be alike by chance."""
    finished = [one.finished for one in past[-SPRINTS:]]
    if len(finished) < ENOUGH or not any(finished):
        return DEFAULT_SPREAD
    return (DEFAULT_SPREAD + (len(finished) - 1) * stdev(finished) / fmean(finished)) / len(finished)


def known_before(sprints: Sequence[Delivery], index: int) -> Sequence[Delivery]:
    """The latest that had closed when that one began. Empty where they are too few, or finished nothing."""
    start = sprints[index].start
    known = [one for one in sprints[:index] if not (one.closed and start and one.closed > start)][-SPRINTS:]
    return known if len(known) >= ENOUGH and any(one.finished for one in known) else ()
