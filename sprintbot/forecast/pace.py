"""How much a team finishes in a sprint, as a range. Both the forecast and the backtest rest on this."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
ENOUGH = 3
DEFAULT_SPREAD = 0.5


@dataclass(frozen=True)
class Delivery:
    sprint: str
    finished: float
    """In the board's unit."""
    days: float | None = None
    """Its length, where that is known."""


@dataclass(frozen=True)
class Pace:
    usual: float
    spread: float

    def at(self, shares: Floats) -> Floats:
        from statistics import NormalDist

        return self.usual * np.maximum(1 + self.spread * np.array([NormalDist().inv_cdf(u) for u in shares]), 0)


def learn_pace(finished: Sequence[float]) -> Pace:
    if not any(finished):
        return Pace(0, DEFAULT_SPREAD)
    mean = float(np.mean(finished))
    return Pace(mean, float(np.std(finished)) / mean if len(finished) >= ENOUGH else DEFAULT_SPREAD)
