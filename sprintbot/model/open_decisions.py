"""What needs a person: each matter with its cause, and the options that were found to settle it."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from sprintbot.base.units import Amount
from sprintbot.model.directives import Directive
from sprintbot.model.reasons import Crew, Mandate, Obstacle, Quoted, WhyOut

DecisionCode = Literal[
    "mandatory_no_room",
    "mandatory_blocked",
    "mandatory_dropped",
    "mandatory_elsewhere",
    "overloaded",
    "pinned_late",
    "pinned_blocked",
    "due_date_missed",
    "already_in_sprint",
]

# Causes.


@dataclass(frozen=True)
class Squeeze:
    """Whose time is too short."""

    crew: Crew | None
    """None where it is the whole team's."""
    needed: Amount | None
    free: Amount | None
    """With `needed`: None where these could show a person's speed to the team."""
    in_gaps: bool = False
    """Together they have the time, but no one of them has enough of it."""


@dataclass(frozen=True)
class SqueezedOut:
    mandate: Mandate | None
    """None for a pinned issue, which is in the sprint while its blockers do not fit."""
    squeeze: Squeeze
    blockers: tuple[str, ...]
    """They need the time too."""
    dragged: tuple[str, ...]
    pinned: tuple[str, ...]
    mandatory: tuple[str, ...]
    """These three are the issues that take that time. The latest drag comes first."""


@dataclass(frozen=True)
class Hindered:
    """A mandatory issue is out for another reason than a full sprint."""

    mandate: Mandate
    hindrance: WhyOut


@dataclass(frozen=True)
class ManyLeftOut:
    """More mandatory issues than can be told one by one."""


@dataclass(frozen=True)
class Parked:
    sprints: tuple[str, ...]
    """For each of the keys, the name of the sprint that holds it."""


@dataclass(frozen=True)
class Overload:
    squeeze: Squeeze
    by_carry_over: bool = False
    by_hand: bool = False
    """People made the whole sprint, so nothing in it is more bound to stay than the rest."""


@dataclass(frozen=True)
class Unfinishable:
    """Pinned work for which somebody has room, but which order or a limit keeps from ending."""

    blockers: tuple[str, ...]
    cycle: tuple[str, ...] = ()


@dataclass(frozen=True)
class Obstructed:
    obstacles: tuple[Obstacle, ...]
    behind: WhyOut | None = None
    """What keeps the first out, where that is one of this board's own."""


@dataclass(frozen=True)
class Overdue:
    dates: tuple[date, ...]
    """For each of the keys."""


Delay = Literal["carry_over", "time_off"]


@dataclass(frozen=True)
class EndsLate:
    due: date
    ends: date | None
    """None for the whole team, since the time that work takes shows a speed."""
    name: str
    blockers: tuple[str, ...]
    held_up_by: Delay | None
    behind: tuple[str, ...]
    """What the same member does before it."""


@dataclass(frozen=True)
class PassedOver:
    sprint: str


@dataclass(frozen=True)
class CauseWithheld:
    """It would tell of an issue or a comment that the readers may not see."""


Cause = (
    SqueezedOut
    | Hindered
    | ManyLeftOut
    | Parked
    | Overload
    | Unfinishable
    | Obstructed
    | Overdue
    | EndsLate
    | PassedOver
    | CauseWithheld
    | Quoted
)

# Options.


@dataclass(frozen=True)
class GiveTo:
    key: str
    member: str
    """Their id."""
    name: str
    outside_craft: bool
    holder: str | None
    """The name of whom a person gave it to."""


@dataclass(frozen=True)
class LeaveOut:
    keys: tuple[str, ...]
    origin: Literal["dragged", "pinned"] | None = None
    """How all of them came in, where that is worth saying."""


@dataclass(frozen=True)
class BringIn:
    keys: tuple[str, ...]


@dataclass(frozen=True)
class LetSlip:
    keys: tuple[str, ...]


@dataclass(frozen=True)
class AcceptLate:
    keys: tuple[str, ...]
    to_pin: tuple[str, ...]
    """Those that would lose their place, once they are not mandatory."""


@dataclass(frozen=True)
class PlanFor:
    capacity: Amount


@dataclass(frozen=True)
class Favour:
    epic: str


@dataclass(frozen=True)
class QuotedMeasure(Quoted):
    """From a saved plan."""

    personal: bool = False
    """It tells of a person's speed or capacity, as remedies did in formats 1 and 2."""


Measure = GiveTo | LeaveOut | BringIn | LetSlip | AcceptLate | PlanFor | Favour | QuotedMeasure


@dataclass(frozen=True)
class Option:
    measures: tuple[Measure, ...]
    directives: tuple[Directive, ...]
    """What to type for it."""
    overrules: tuple[str, ...] = ()
    """The issues on which it contradicts a flag of this run."""
    by_comment: bool = True
    """False where the sprint is not the bot's to change."""

    @property
    def personal(self) -> bool:
        return any(isinstance(one, QuotedMeasure) and one.personal for one in self.measures)


@dataclass(frozen=True)
class OpenDecision:
    code: DecisionCode
    keys: tuple[str, ...]
    cause: Cause
    options: tuple[Option, ...] = ()
    """Any one of them is enough. The least disruptive comes first."""
