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
    added: tuple[str, ...] = ()
    """Those who are members only because the settings list them."""


@dataclass(frozen=True)
class TeamInTracker(Coded):
    code = "assumed_team"
    names: tuple[str, ...]
    tracker: str
    sprint: str
    """The one whose hours name the team. Empty where the tracker's list of members does."""
    without_hours: tuple[str, ...]
    """They held issues lately."""


@dataclass(frozen=True)
class EnteredCapacity(Coded):
    code = "entered_capacity"
    sprint: str
    tracker: str
    in_hours: bool
    """The board's sizes are hours too. Otherwise the hours only divide the team's capacity."""
    change: float
    """The hours as a multiple of the earlier ones."""


@dataclass(frozen=True)
class SeemToHaveLeft(Coded):
    code = "left_team"
    names: tuple[str, ...]
    amendable: bool
    """`team = "board"` is set, so that an entry adds a member and takes none away."""


@dataclass(frozen=True)
class NoMembers(Coded):
    """They only file or look after issues."""

    code = "not_a_member"
    names: tuple[str, ...]
    amendable: bool


@dataclass(frozen=True)
class LeftOffTheList(Coded):
    """They work in the board's sprints, but the configured team leaves them out."""

    code = "not_listed"
    names: tuple[str, ...]


@dataclass(frozen=True)
class DefaultAssignee(Coded):
    code = "default_assignee"
    names: tuple[str, ...]
    tracker: str


@dataclass(frozen=True)
class DefaultMember(Coded):
    """A member whom the tracker put on these issues by itself. They stay theirs, since that may be what is meant."""

    code = "default_assignee"
    names: tuple[str, ...]
    tracker: str


@dataclass(frozen=True)
class CraftsFound(Coded):
    code = "learned_crafts"
    crafts: tuple[tuple[str, tuple[str, ...]], ...]
    """Each with the names of those who do it."""


@dataclass(frozen=True)
class LargeTeam(Coded):
    code = "large_team"
    members: int


@dataclass(frozen=True)
class InactiveMember(Coded):
    code = "inactive_member"
    name: str


@dataclass(frozen=True)
class Unassignable(Coded):
    """The tracker would refuse to give them these issues, so no assignee is written for those."""

    code = "unassignable"
    name: str
    project: str
    advice: str


@dataclass(frozen=True)
class LeftAsAssigned(Coded):
    """These issues take no assignee, or have several."""

    code = "left_as_assigned"


@dataclass(frozen=True)
class NotStoredInPublic(Coded):
    """Time off, an estimate or a capacity counts for this plan, but anyone could read it in the record."""

    code = "not_stored"
    agreed: bool = False
    """People shaped the plan, so later runs add nothing to it."""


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
    """The names of the sprints in that time that delivered nothing, and so do not count."""
    odd: tuple[str, Amount] | None = None
    """The name of a sprint that was unlike all the others, and what it delivered."""
    varied: bool = False
    """The sprints did not all deliver the same."""
    assumed: float = 0
    """How much of `velocity` had no estimate."""


@dataclass(frozen=True)
class KeptForUnplanned(Coded):
    code = "unplanned"
    share: float
    kept: Amount
    measured: float | None
    """The share in those sprints; None where the settings state one."""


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


@dataclass(frozen=True)
class CapacityByCount(Coded):
    """Too few issues have estimates for the default in points or hours to mean anything."""

    code = "default_capacity"
    issues: int
    capacity: Amount
    for_whole_team: bool


TeamWarning = (
    AssumedTeam
    | TeamInTracker
    | EnteredCapacity
    | SeemToHaveLeft
    | NoMembers
    | LeftOffTheList
    | DefaultAssignee
    | DefaultMember
    | CraftsFound
    | LargeTeam
    | InactiveMember
    | Unassignable
    | LeftAsAssigned
    | NotStoredInPublic
    | Newcomer
    | UnmatchedAssignee
    | UnmatchedMember
    | TimeOffIgnored
    | AbsencesFound
    | UnclearAbsences
    | AssumedCapacity
    | GuessedCapacity
    | KeptForUnplanned
    | DefaultCapacity
    | CapacityByCount
)
