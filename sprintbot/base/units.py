"""Sizes are counted in grains, whole hundredths of the board's unit, so that what fits on paper fits exactly."""

from collections.abc import Sequence
from typing import NamedTuple

from connectors.backlog import Unit

GRAINS_PER_UNIT = 100
STEPS = (100, 50, 10, 1)
"""What a size is cut in multiples of, in grains, from the most readable."""


class Amount(NamedTuple):
    """A size with its unit, for a reason that is put in words elsewhere."""

    size: float
    unit: Unit


def to_grains(size: float) -> int:
    return round(size * GRAINS_PER_UNIT)


def to_size(grains: float) -> float:
    return round(grains) / GRAINS_PER_UNIT


def rounded_amount(grains: float, unit: Unit) -> Amount:
    """To a tenth of the unit, for a figure that is measured or assumed."""
    return Amount(round(to_size(grains), 1), unit)


def apportion(total: int, weights: Sequence[float], step: int = 1) -> list[int]:
    """Cuts `total` in proportion to `weights`, in multiples of `step` as far as it goes, losing nothing."""
    if not any(weights):
        weights = [1] * len(weights)
    whole = sum(weights)
    exact = [total * weight / whole for weight in weights]
    shares = [int((share + 1e-9) // step) * step for share in exact]
    left = total - sum(shares)
    for index in sorted(range(len(shares)), key=lambda index: (not weights[index], shares[index] - exact[index])):
        given = min(step, left)
        shares[index] += given
        left -= given
    return shares


def coarsest_step(total: int, parts: int) -> int:
    """Whole units read best and pack best, where there are enough of them to go round."""
    return next((step for step in STEPS if total >= 2 * parts * step and total % step == 0), 1)
