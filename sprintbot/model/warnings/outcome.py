"""Warnings about the plan that was chosen."""

from dataclasses import dataclass
from datetime import date

from sprintbot.base.units import Amount
from sprintbot.model.warnings.base import Coded

OVERLOADED = "overloaded"
PIN_TROUBLES = (OVERLOADED, "pinned_blocked", "pinned_late")
"""The codes which say that pinned work will not be finished."""


@dataclass(frozen=True)
class Overloaded(Coded):
    """It tells of a person's speed, so the team gets `TooMuchForAssignee` in its place."""

    code = OVERLOADED
    name: str
    by: Amount
    by_carry_over: bool


@dataclass(frozen=True)
class TooMuchForAssignee(Coded):
    code = OVERLOADED


@dataclass(frozen=True)
class PinnedLate(Coded):
    code = "pinned_late"
    blockers: tuple[str, ...]


@dataclass(frozen=True)
class EarmarkedLeftOut(Coded):
    code = "already_in_sprint"
    sprint: str


@dataclass(frozen=True)
class Guest(Coded):
    code = "guest"
    name: str


@dataclass(frozen=True)
class BlockersUnderWay(Coded):
    code = "blocker_in_active_sprint"
    waiting: tuple[str, ...]
    blockers: tuple[str, ...]


@dataclass(frozen=True)
class SubtasksKeptOut(Coded):
    """People took these out of the sprint or put them in another, and their story is planned whole all the same."""

    code = "subtasks_kept_out"


@dataclass(frozen=True)
class RecordLost(Coded):
    code = "record_lost"
    sprint: str
    planning_issue: str


@dataclass(frozen=True)
class DueDatesMissed(Coded):
    code = "due_date_missed"
    dates: tuple[date, ...]
    """When each of the keys is due."""


@dataclass(frozen=True)
class ShareMissed(Coded):
    code = "share_missed"
    kind: str
    share: float
    too_little: bool


@dataclass(frozen=True)
class HeldStill(Coded):
    code = "held_still"
    most_gain: float
    """What planning afresh could add, as a share of the plan's value."""


@dataclass(frozen=True)
class ChangedLittle(Coded):
    """A plan that holds firm kept closer to the last one than a draft would."""

    code = "changed_little"
    gain: float
    """What changing more would add, as a share of the plan's value."""
    agreed: bool


@dataclass(frozen=True)
class RequiredWorkUnlikely(Coded):
    code = "confidence_missed"
    chance: float
    confidence: float


@dataclass(frozen=True)
class NoCore(Coded):
    code = "confidence_missed"
    confidence: float
    surest: float
    """The best chance of any core that was tried."""


OutcomeWarning = (
    Overloaded
    | TooMuchForAssignee
    | PinnedLate
    | EarmarkedLeftOut
    | Guest
    | BlockersUnderWay
    | SubtasksKeptOut
    | RecordLost
    | DueDatesMissed
    | ShareMissed
    | HeldStill
    | ChangedLittle
    | RequiredWorkUnlikely
    | NoCore
)
