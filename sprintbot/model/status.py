"""How the running sprint stands. Amounts count whole issues at their full size, in the board's unit."""

from dataclasses import dataclass
from datetime import date

from sprintbot.model.forecast import Forecast
from sprintbot.model.proposal import Proposal


@dataclass(frozen=True)
class Blocked:
    code = "blocked"
    by: tuple[str, ...]


@dataclass(frozen=True)
class Flagged:
    code = "flagged"


@dataclass(frozen=True)
class Lingering:
    """It has been under way, or waited for a review or a test, for far longer than is usual."""

    code = "lingering"
    status: str
    days: int
    usual_days: float | None
    """With `days`: working days. None where too few finished issues show it."""


@dataclass(frozen=True)
class CarriedOften:
    """Stands in for `Lingering` where the tracker does not tell when a status changed."""

    code = "carried_over"
    sprints: int
    """How many have closed on it."""


StuckCause = Blocked | Flagged | Lingering | CarriedOften


@dataclass(frozen=True)
class SprintIssue:
    key: str
    summary: str
    status: str
    assignee: str | None
    """Their name, or else the names of those who hold its sub-tasks."""
    size: float
    size_assumed: bool
    done: bool
    done_on: date | None
    added_on: date | None
    """None where it was in the sprint as that began, or nothing shows otherwise."""
    stuck: tuple[StuckCause, ...] = ()


@dataclass(frozen=True)
class Promise:
    """The issues that serve the goal, or the mandatory ones."""

    done: tuple[str, ...]
    left: tuple[str, ...]
    chance: float
    """That all are finished."""


@dataclass(frozen=True)
class BurnDay:
    """The sprint at the end of a day."""

    day: date
    scope: float
    done: float


@dataclass(frozen=True)
class SprintStatus:
    plan: Proposal
    """What is left, with the decisions that it needs and what was assumed."""
    issues: tuple[SprintIssue, ...]
    """In rank order, without those that were given up."""
    days: tuple[date, ...]
    """Those on which the team works."""
    today: date | None
    """None where the sprint has no dates, so that its days are a guess."""
    forecast: Forecast
    """Its amounts are the whole sprint's, with what is done."""
    done_15: float
    """What a sprint finishes that goes better than 85% of them."""
    goal: Promise | None
    mandatory: Promise | None
    burn_up: tuple[BurnDay, ...]
    """Each working day up to today."""

    @property
    def done(self) -> float:
        return round(sum(one.size for one in self.issues if one.done), 2)

    @property
    def left(self) -> float:
        return round(sum(one.size for one in self.issues if not one.done), 2)

    @property
    def added(self) -> float:
        return round(sum(one.size for one in self.issues if one.added_on), 2)

    @property
    def stuck(self) -> list[SprintIssue]:
        return [one for one in self.issues if one.stuck]

    @property
    def days_left(self) -> int | None:
        """Working days, with today."""
        return sum(day >= self.today for day in self.days) if self.today else None

    @property
    def past_its_end(self) -> bool:
        return self.today is not None and self.today > self.plan.sprint.end

    @property
    def days_gone(self) -> int | None:
        return None if self.days_left is None else len(self.days) - self.days_left
