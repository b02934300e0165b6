"""What a peer hands back."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from solver.model.plan import Plan


@dataclass(frozen=True)
class PeerAnswer:
    plan: Plan | None
    """None where the peer found no schedule."""
    seconds: float
    bound: int | None = None
    """-1 is a proof that the mandatory work cannot fit."""
    progress: Sequence[tuple[float, int]] = ()
    """When each better value was found."""


def whole_bound(bound: float) -> int | None:
    """Values are whole, so a bound rounds down, unless it is a whole number but for floating-point noise."""
    return math.floor(bound + 1e-4) if math.isfinite(bound) else None
