"""What keeps work out of a sprint: conflicts among mandatory issues with their remedies, and the bottleneck."""

from dataclasses import dataclass
from typing import Literal

from sprintbot.base.units import Amount
from sprintbot.model.reasons import Quoted, WhyOut


@dataclass(frozen=True)
class AddCapacityForEach:
    needs: tuple[tuple[str, Amount], ...]
    """Each member's name, and what they lack."""
    personal = True


@dataclass(frozen=True)
class AddCapacityForAny:
    amount: Amount
    names: tuple[str, ...]
    personal = True


@dataclass(frozen=True)
class AddTeamCapacity:
    amount: Amount
    personal: bool
    """The amount rests on somebody's speed, which could be worked out from it."""


@dataclass(frozen=True)
class Reassign:
    names: tuple[str, ...]
    """Those whose capacity is enough."""
    personal = True


@dataclass(frozen=True)
class AssignOutsideCraft:
    key: str
    names: tuple[str, ...]
    personal = False


@dataclass(frozen=True)
class Split:
    personal = False


@dataclass(frozen=True)
class ClearBlockers:
    keys: tuple[str, ...]
    personal = False


@dataclass(frozen=True)
class Release:
    keys: tuple[str, ...]
    personal = False


@dataclass(frozen=True)
class QuotedRemedy:
    """From a saved plan."""

    text: str
    personal: bool


Remedy = (
    AddCapacityForEach
    | AddCapacityForAny
    | AddTeamCapacity
    | Reassign
    | AssignOutsideCraft
    | Split
    | ClearBlockers
    | Release
    | QuotedRemedy
)
"""One that is `personal` tells of a person's speed or capacity, and is not for the whole team."""


@dataclass(frozen=True)
class Unplannable:
    """A mandatory issue that no plan could hold."""

    cause: WhyOut


@dataclass(frozen=True)
class Crowded:
    size: Amount
    with_blockers: bool
    """Blockers of the issues in conflict are part of that size."""
    beyond_capacity: float
    """How much more that is than the team has, or 0."""


@dataclass(frozen=True)
class Conflict:
    """Mandatory issues that cannot all be done, though any fewer of them can."""

    keys: tuple[str, ...]
    cause: Unplannable | Crowded | Quoted
    remedies: tuple[Remedy, ...] = ()
    """Any one of them is enough."""


@dataclass(frozen=True)
class Bottleneck:
    code: Literal["member", "outside_blocker"]
    name: str
    """The member's name, or the blocker's key."""
    keys: tuple[str, ...]
    """What it keeps out."""
    size: Amount
