"""What keeps work out of a sprint: conflicts among mandatory issues, and the bottleneck."""

from dataclasses import dataclass
from typing import Literal

from sprintbot.base.units import Amount
from sprintbot.model.open_decisions import OpenDecision


@dataclass(frozen=True)
class Conflict:
    """Mandatory or pinned issues that cannot all be done, though any fewer of them can."""

    keys: tuple[str, ...]
    decision: OpenDecision
    """About the one that is left out. Its options are the remedies."""


@dataclass(frozen=True)
class Bottleneck:
    code: Literal["member", "outside_blocker"]
    name: str
    """The member's name, or the blocker's key."""
    keys: tuple[str, ...]
    """What it keeps out."""
    size: Amount
    away: bool = False
    """The member is off for the whole sprint."""
