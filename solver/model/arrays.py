"""Short names for the numpy arrays that the solver passes around."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]


def ints(values: Iterable[int]) -> Ints:
    return np.fromiter(values, dtype=np.int64)


def indices(mask: Mask) -> list[int]:
    """The places at which a mask is set."""
    places: list[int] = np.flatnonzero(mask).tolist()
    return places
