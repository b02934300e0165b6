"""A planned sprint with its reasons as data. Every report is made from it."""

from collections.abc import Iterable, Mapping
from datetime import date, datetime
from typing import Literal, Self

from pydantic import Field

from connectors.backlog import Backlog, Unit
from connectors.traits import Traits
from sprintbot.base.data import Immutable, Unworded
from sprintbot.model.changes import Change
from sprintbot.model.conflicts import Bottleneck, Conflict
from sprintbot.model.directives import Premise
from sprintbot.model.forecast import Forecast
from sprintbot.model.open_decisions import OpenDecision
from sprintbot.model.purpose import EpicProgress, TowardGoal
from sprintbot.model.reasons import ReasonCode, WhyCode, WhyIn, WhyOut
from sprintbot.model.refinement import Refinement
from sprintbot.model.warnings import PlanWarning
from sprintbot.model.warnings.base import QuotedWarning

EstimateSource = Literal["size", "assumed", "command", "field", "sheet", "speed", "history"]
FitBasis = Literal["kept", "stated", "craft", "similar", "room"]
PlanStatus = Literal["optimal", "feasible", "incomplete"]

CARRY_OVER = "Carry-over"
"""The reason of the span in which a member finishes older work."""
NOBODY = "(team)"
"""The id of the one member who stands for a team whose people are unknown. Nothing is ever assigned to it."""


class PlannedBoard(Immutable):
    id: str
    name: str
    site: str | None = None
    url: str | None = None
    issue_url: str | None = None
    reference: str | None = None
    """What `--board` takes, where the id is not enough."""
    traits: Unworded[Traits] = Traits()
    links: Unworded[Mapping[str, str]] = Field(default_factory=dict)
    """By key, the pages that `issue_url` does not lead to."""

    @classmethod
    def of(cls, backlog: Backlog) -> Self:
        board = backlog.board
        return cls(
            id=board.id,
            name=board.name,
            site=board.site,
            url=board.url,
            issue_url=board.issue_url,
            reference=board.reference or None,
            traits=board.traits,
            links={issue.key: issue.url for issue in backlog.issues if issue.url},
        )

    @property
    def typed(self) -> str:
        return self.reference or self.id


class PlannedSprint(Immutable):
    name: str
    start: date
    end: date
    id: str | None = None
    """None for a sprint that does not exist yet."""
    timezone: str = "UTC"
    starts_at: datetime
    ends_at: datetime
    days: tuple[date, ...] = ()
    """The days on which anybody works, or would but for time off."""


class BusySpan(Immutable):
    start: datetime
    end: datetime
    reason: str


class MemberLoad(Immutable):
    id: str
    name: str
    capacity: float
    """Their part of the team's, after time off, reserve and carry-over, and after what the plan moved among them."""
    load: float
    """The sum of `effort` over what the member holds."""
    full_capacity: float = 0
    carry_over: float = 0
    days_off: float = 0
    away: bool = False
    """Off for the whole sprint."""
    guest: bool = False
    """Not on the team, but the assignee of an issue that people put in the sprint."""
    active: bool = Field(default=True, exclude=True)
    """False for a guest whose account is deactivated."""
    busy: tuple[BusySpan, ...] = ()
    """When the member takes no new work: time off, and carry-over."""
    does: tuple[str, ...] = ()
    """Their crafts, stated or learned."""
    available: float | None = None
    """What they usually have time for, carry-over too, whatever the others take. Older saved plans lack it."""

    @property
    def time_taken(self) -> float | None:
        """The share of their own time that load and carry-over fill. Above 1 is an overload only past `capacity`."""
        own = self.capacity + self.carry_over if self.available is None else self.available
        return (self.load + self.carry_over) / own if own else None


class IssueFit(Immutable):
    """Why an issue goes to its assignee."""

    basis: FitBasis
    sure: bool
    like: tuple[str, ...] = ()
    """The keys of similar issues that the assignee did."""
    craft: str | None = None
    """The kind of work that makes it theirs, where that keeps it from others."""
    unprecedented: bool = False
    """The board has a past to go by, and nothing in it speaks for the assignee."""
    next: str | None = None
    """The id of the member who would suit it best after them."""


class Part(Immutable):
    key: str | None = None
    """A sub-task's; None for a share of a story."""
    summary: str = ""
    assignee: str
    size: float
    effort: float
    start: datetime
    end: datetime
    assignee_kept: bool = False
    estimate_source: EstimateSource = "size"
    fit: IssueFit | None = None


class Listed(Immutable):
    key: str
    summary: str = ""
    type: str = ""
    priority: str | None = None
    size: float
    rank: int = 0
    """Its position among the candidates, from 1."""
    mandatory: bool = False
    blocked_by: tuple[str, ...] = ()
    """Unfinished blockers only."""
    value: int = 0
    size_assumed: bool = False
    """It, or one of its sub-tasks, has no estimate."""


class Selected(Listed):
    assignee: str
    start: datetime
    end: datetime
    why: WhyCode = "value"
    cause: Unworded[WhyIn]
    effort: float
    """What it takes of its people's capacity, which shows their speed."""
    estimate_source: EstimateSource = "size"
    assignee_kept: bool = False
    """A person chose the assignee."""
    parts: tuple[Part, ...] = ()
    fit: IssueFit | None = None
    """None in a plan that was saved without it."""

    @property
    def work(self) -> tuple["Selected | Part", ...]:
        """What single people do of it: its parts, or else the whole."""
        return self.parts or (self,)

    @property
    def shared(self) -> bool:
        """Several people have a share of the story itself."""
        return sum(part.key is None for part in self.parts) > 1

    @property
    def open_keys(self) -> set[str]:
        """Its key and its sub-tasks', where no person chose the assignee."""
        kept = {part.key: part.assignee_kept for part in self.parts if part.key} | {self.key: self.assignee_kept}
        return {key for key in kept if not kept[key]}

    @property
    def unsure_keys(self) -> set[str]:
        """Those of `open_keys` whose assignee is not sure. A sub-task's is sure only if its story's is too."""
        if self.fit is None or not self.fit.sure:
            return self.open_keys
        return {part.key for part in self.parts if part.key and part.fit and not part.fit.sure} & self.open_keys


class LeftOut(Listed):
    reason: ReasonCode
    cause: Unworded[WhyOut]


class CarryOver(Immutable):
    key: str
    summary: str = ""
    assignee: str | None
    """None where it is spread over the team."""
    size: float
    """The part assumed to be left when the sprint starts."""
    in_draft: bool = False
    """The tracker has rolled it into the draft, where it stays."""


class PlanOutline(Immutable):
    """What anybody may see of a plan as it is."""

    board: PlannedBoard
    unit: Unit
    sprint: PlannedSprint
    status: PlanStatus
    value: int
    bound: int | None
    left_out: tuple[LeftOut, ...]
    carry_over: tuple[CarryOver, ...] = ()
    forecast: Forecast | None = None
    stretch: tuple[LeftOut, ...] = ()
    """Under a `confidence`: what to pull in next if the sprint goes well. These are in `left_out` too."""
    changes: tuple[Change, ...] = ()
    goal: str | None = None
    """The sprint's own, from the tracker."""
    toward_goal: TowardGoal | None = None
    """None where no epic or label is known to serve the goal."""
    epics: tuple[EpicProgress, ...] = ()
    refine: Unworded[tuple[Refinement, ...]] = ()
    rests_on: Unworded[tuple[Premise, ...]] = ()

    def left_out_beyond_stretch(self) -> list[LeftOut]:
        """Mandatory issues first, and then by rank."""
        stretch = {issue.key for issue in self.stretch}
        others = (issue for issue in self.left_out if issue.key not in stretch)
        return sorted(others, key=lambda issue: (not issue.mandatory, issue.rank))


class Proposal(PlanOutline):
    """The whole plan, with people's speeds and loads. `for_team` gives what may be shown to everybody."""

    members: tuple[MemberLoad, ...]
    selected: tuple[Selected, ...]
    warnings: Unworded[tuple[PlanWarning, ...]] = ()
    decisions: Unworded[tuple[OpenDecision, ...]] = ()
    conflicts: Unworded[tuple[Conflict, ...]] = ()
    bottleneck: Unworded[Bottleneck | QuotedWarning | None] = None

    @property
    def names(self) -> dict[str, str]:
        """Each member's, by id."""
        return {member.id: member.name for member in self.members}

    @property
    def size(self) -> float:
        return sum(issue.size for issue in self.selected)

    @property
    def load_percent(self) -> int | None:
        """The team's load over its capacity; None where it has none."""
        capacity = sum(member.capacity for member in self.members)
        return round(100 * sum(member.load for member in self.members) / capacity) if capacity else None

    def holders(self) -> dict[str, str]:
        return holders_in(self.selected)


def holders_in(selected: Iterable[Selected]) -> dict[str, str]:
    """Who holds each chosen issue, and each sub-task that is planned by itself."""
    issues = list(selected)
    parts = {part.key: part.assignee for issue in issues for part in issue.parts if part.key}
    return {issue.key: issue.assignee for issue in issues} | parts
