"""How long some sprints' worth of work takes, as a range. Both the roadmap's dates and their backtest rest on this.

The constants were chosen on the boards that `history_files.TUNING_BOARDS` names.
"""

from math import hypot

import numpy as np
from numpy.typing import ArrayLike, NDArray

_LEAST_DRIFT = 0.12
"""Even a steady team changes."""
_PER_SPREAD = 0.9
_MOST_DRIFT = 1
_EVENS_OUT = -0.15
"""Luck hardly evens out over more sprints, since a team that slows down mostly stays slow."""
_TUNED_AT = 3


def time_taken(sprints: float, spread: float, bad_luck: ArrayLike) -> NDArray[np.float64]:
    """The time that it takes, over what it would at the usual pace. `bad_luck` is in standard deviations."""
    drift = min(hypot(_LEAST_DRIFT, _PER_SPREAD * spread), _MOST_DRIFT)
    return np.asarray(np.exp(np.multiply(bad_luck, drift * (max(sprints, 1) / _TUNED_AT) ** _EVENS_OUT)))
