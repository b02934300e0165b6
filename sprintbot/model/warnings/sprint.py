"""Warnings about the sprint itself: which one is planned, when, and from what."""

from dataclasses import dataclass
from datetime import date

from sprintbot.model.warnings.base import Coded


@dataclass(frozen=True)
class FromExport(Coded):
    code = "export"


@dataclass(frozen=True)
class GuessedEncoding(Coded):
    """It quotes nothing from the file: warnings are written to the tracker, and a calendar may be private."""

    code = "guessed_encoding"
    file: str
    encoding: str


@dataclass(frozen=True)
class NothingToPlan(Coded):
    code = "nothing_to_plan"


@dataclass(frozen=True)
class StartIgnored(Coded):
    code = "start_ignored"
    start: date
    dated_sprint: str | None
    """The sprint whose own dates hold instead; None where a sprint has started since."""
    tracker: str


@dataclass(frozen=True)
class StartInThePast(Coded):
    code = "start_in_the_past"
    start: date


@dataclass(frozen=True)
class AssumedDates(Coded):
    code = "assumed_dates"
    start: date
    working_days: int


@dataclass(frozen=True)
class UndatedSprints(Coded):
    """Future sprints that were not taken for the next one."""

    code = "new_sprint"
    names: tuple[str, ...]


@dataclass(frozen=True)
class AssumedSeries(Coded):
    """Several series run side by side, and nothing shows which is the team's. Each is known by its latest sprint."""

    code = "assumed_series"
    ours: str
    others: tuple[str, ...]
    choices: tuple[str, ...]
    """Values for `sprint` that each pick one."""


@dataclass(frozen=True)
class SprintsOfOthers(Coded):
    """Other teams' sprints and standing ones that hold unfinished stories."""

    code = "other_sprints"
    names: tuple[str, ...]


@dataclass(frozen=True)
class UnsetHolidays(Coded):
    code = "unset_holidays"
    holidays: tuple[tuple[date, str], ...]
    country: str | None
    """None where the time zone has none, and these days are holidays in most."""
    zone: str


@dataclass(frozen=True)
class AlreadyStarted(Coded):
    code = "active"
    dated: bool
    """False for an export, which does not say how many days are left."""


@dataclass(frozen=True)
class ApprovalLifted(Coded):
    code = "approval_lifted"
    sprint: str


SprintWarning = (
    FromExport
    | GuessedEncoding
    | NothingToPlan
    | StartIgnored
    | StartInThePast
    | AssumedDates
    | UndatedSprints
    | AssumedSeries
    | SprintsOfOthers
    | UnsetHolidays
    | AlreadyStarted
    | ApprovalLifted
)
