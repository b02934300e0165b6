"""Warnings about who is on the team, and how much time they have."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from sprintbot.base.names import Mismatch
from sprintbot.base.units import Amount
from sprintbot.model.warnings.base import Coded

TeamEvidence = Literal["sprints", "sprints_and_open_issues", "whole_board"]
"""Whose assignees were taken for the team."""
NameSource = Literal["time_off", "estimate", "field", "sheet"]


@dataclass(frozen=True)
class AssumedTeam(Coded):
    code = "assumed_team"
    names: tuple[str, ...]
    """Empty where nobody holds an issue."""
    evidence: TeamEvidence
    left: tuple[str, ...]


@dataclass(frozen=True)
class LargeTeam(Coded):
    code = "large_team"
    members: int


@dataclass(frozen=True)
class InactiveMember(Coded):
    code = "inactive_member"
    name: str


@dataclass(frozen=True)
class Newcomer(Coded):
    """A configured member whom the export does not show."""

    code = "unmatched_name"
    mismatch: Mismatch


@dataclass(frozen=True)
class UnmatchedAssignee(Coded):
    code = "unmatched_name"
    mismatch: Mismatch


@dataclass(frozen=True)
class UnmatchedMember(Coded):
    code = "unmatched_name"
    mismatch: Mismatch
    source: NameSource
    where: str = ""
    """The issue of the estimate, or the name of the field or the sheet."""


@dataclass(frozen=True)
class TimeOffIgnored(Coded):
    code = "off_ignored"
    name: str
    spans: tuple[str, ...]
    sprint: str


@dataclass(frozen=True)
class AbsencesFound(Coded):
    """It holds no event's title: warnings are written to the tracker, and an absence may be private."""

    code = "absences"
    file: str
    names: tuple[str, ...]
    assumed_zone: str | None


@dataclass(frozen=True)
class UnclearAbsences(Coded):
    code = "unmatched_name"
    file: str
    days: tuple[date, ...]
    """The first day of each event that names no member clearly."""


@dataclass(frozen=True)
class AssumedCapacity(Coded):
    code = "assumed_capacity"
    sprints: int
    velocity: Amount
    adjusted: float | None
    """What that comes to with these people and days, where it differs."""
    reserve_ignored: bool
    passed_over: tuple[str, ...]
    """The names of the sprints in that time that finished no estimated work, and so do not count."""


@dataclass(frozen=True)
class GuessedCapacity(Coded):
    code = "new_member"
    names: tuple[str, ...]


@dataclass(frozen=True)
class DefaultCapacity(Coded):
    code = "default_capacity"
    capacity: Amount
    for_whole_team: bool
    reserve: float


TeamWarning = (
    AssumedTeam
    | LargeTeam
    | InactiveMember
    | Newcomer
    | UnmatchedAssignee
    | UnmatchedMember
    | TimeOffIgnored
    | AbsencesFound
    | UnclearAbsences
    | AssumedCapacity
    | GuessedCapacity
    | DefaultCapacity
)
