"""An issue near the top of the backlog that needs something before the planning meeting."""

from dataclasses import dataclass
from typing import Literal

from sprintbot.base.units import Amount
from sprintbot.model.reasons import WhyOut

Need = Literal["estimate", "split", "unblock"]


@dataclass(frozen=True)
class Refinement:
    key: str
    summary: str
    need: Need
    size: Amount
    planned: bool
    hindrance: WhyOut | None
    """What keeps it out of every plan."""
    lets_in: tuple[str, ...] = ()
    """The issues that could be planned afterwards and cannot now: itself, and what waits only for it."""
    lets_in_size: float = 0
