"""The answer to "why is this issue in, or out?"."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Literal

from sprintbot.base.units import Amount
from sprintbot.model.proposal import IssueFit
from sprintbot.model.reasons import ReasonCode, WhyCode, WhyIn, WhyOut
from sprintbot.model.roadmap import Milestone


@dataclass(frozen=True)
class InSprint:
    reason: WhyCode
    cause: WhyIn
    sprint: str
    name: str
    until: date | None
    """None for the whole team, since the time that work takes shows a speed."""
    fit: IssueFit | None
    names: Mapping[str, str]
    """The members', by id."""
    part: str | None = None
    """The sub-task that the name, the date and the fit are about, where that is planned by itself."""


@dataclass(frozen=True)
class NoCandidate:
    kind: Literal["carry_over", "done", "epic", "subtask", "other_sprint", "started", "planning_issue"]
    sprint: str | None = None
    """The name of the other sprint, where that is known."""
    left: Amount | None = None
    """Of carry-over."""
    reason = "not_a_candidate"


@dataclass(frozen=True)
class CostOfForcing:
    would_leave: tuple[str, ...]
    would_join: tuple[str, ...]
    value_lost: int
    value_before: int
    mandatory_lost: tuple[str, ...]


@dataclass(frozen=True)
class OutOfSprint:
    reason: ReasonCode
    cause: WhyOut
    forced_in: CostOfForcing | Literal["unfinished"] | None = None
    """What came of planning again with it pinned; None where that was not worth trying."""


@dataclass(frozen=True)
class Undisclosed:
    """Those who asked may not all see the issue."""

    reason = "undisclosed"
    takes_comments: bool = True


Fate = InSprint | OutOfSprint | NoCandidate | Undisclosed


@dataclass(frozen=True)
class Explanation:
    key: str
    fate: Fate
    subtask: str | None = None
    """The sub-task that was asked about, where the answer is about its story."""
    outlook: Milestone | None = None
    """For an epic: what the roadmap says of it."""

    @property
    def selected(self) -> bool:
        return isinstance(self.fate, InSprint)
