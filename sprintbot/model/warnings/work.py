"""Warnings about the issues to choose from: their claims, blockers and value."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from sprintbot.base.units import Amount
from sprintbot.model.warnings.base import Coded

KindSetting = Literal["speed", "does", "shares", "mandatory_label"]


@dataclass(frozen=True)
class StaleDueDates(Coded):
    code = "stale_due_date"
    stale_days: int
    dates: tuple[date, ...]
    """For each of the keys."""


@dataclass(frozen=True)
class MandatoryElsewhere(Coded):
    code = "mandatory_elsewhere"
    sprints: tuple[str, ...]
    """For each of the keys, the name of the sprint that holds it."""


@dataclass(frozen=True)
class Cycle(Coded):
    code = "cycle"


@dataclass(frozen=True)
class PinnedBlocked(Coded):
    code = "pinned_blocked"
    blockers: tuple[str, ...]


@dataclass(frozen=True)
class NotCandidates(Coded):
    """Pinned or dropped, to no effect."""

    code = "not_a_candidate"


@dataclass(frozen=True)
class AssumedCarryOver(Coded):
    code = "carry_over"
    left: Amount
    takes_capacity: bool
    others_started: int
    """Started issues of an export that are taken to end before the sprint."""


@dataclass(frozen=True)
class AssumedValues(Coded):
    code = "assumed_value"
    field: str
    lowest: float | None
    """What was assumed; None where no candidate has a value."""


@dataclass(frozen=True)
class UnknownGoal(Coded):
    code = "unknown_goal"
    goal: str
    nearest: str | None


@dataclass(frozen=True)
class UnknownKind(Coded):
    code = "unknown_kind"
    setting: KindSetting
    kind: str
    nearest: str | None


@dataclass(frozen=True)
class IdleFilter(Coded):
    code = "idle_filter"
    setting: str


@dataclass(frozen=True)
class OffBoard(Coded):
    code = "off_board"
    statuses: tuple[str, ...]


WorkWarning = (
    StaleDueDates
    | MandatoryElsewhere
    | Cycle
    | PinnedBlocked
    | NotCandidates
    | AssumedCarryOver
    | AssumedValues
    | UnknownGoal
    | UnknownKind
    | IdleFilter
    | OffBoard
)
