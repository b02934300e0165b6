"""The sprints to come, and when each epic and version will be done. Sizes are in each board's unit."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Literal

from connectors.backlog import Unit
from sprintbot.base.units import Amount
from sprintbot.model.proposal import PlannedBoard
from sprintbot.model.warnings import PlanWarning

DeadEndKind = Literal["outside", "other_sprint", "empty_epic", "cycle", "nobody_can", "off_board", "undisclosed"]
DatingOutcome = Literal["dated", "no_stories", "beyond_horizon", "cannot_be_planned"]


@dataclass(frozen=True)
class DeadEnd:
    """An issue to which no sprint of the roadmap can be given."""

    key: str
    kind: DeadEndKind
    detail: str | None = None
    """The name of its sprint or its status, where that is the cause."""


@dataclass(frozen=True)
class Awaited:
    """A blocker from outside an epic, which is expected to end."""

    key: str
    board: str | None
    """Its name, where it is another team's."""
    ends: date | None
    """None where it is under way on a board that was not read."""


@dataclass(frozen=True)
class Milestone:
    """An epic, a version or a single story."""

    kind: Literal["epic", "version", "story"]
    key: str
    """A version's is its name."""
    summary: str
    outcome: DatingOutcome
    issues: tuple[str, ...]
    """Its open stories."""
    left: Amount
    beyond: Amount
    """The part of that which the sprints that were looked at do not hold."""
    unestimated: int
    due: date | None
    horizon: int
    """The number of sprints that were looked at."""
    drafted: tuple[str, ...]
    """Those of its stories that the next sprint takes."""
    overdue: bool
    delivered: bool
    """Some of its stories are known to be done."""
    begins: date | None = None
    last_sprint: str | None = None
    """With `begins`: where its stories are planned, at the usual pace and without growth."""
    date_15: date | None = None
    date_50: date | None = None
    date_85: date | None = None
    chance: float | None = None
    """Of being done by `due`."""
    rough: bool = False
    """Its team's past is too thin for a figure."""
    awaited: tuple[Awaited, ...] = ()
    dead_ends: tuple[DeadEnd, ...] = ()
    flagged: tuple[str, ...] = ()
    craft: str | None = None
    """The kind of work whose people hold it up, while others have time."""
    behind: Amount | None = None
    """The other work that its team does before it begins."""
    withheld: bool = False
    """Some of its stories are hidden from those who asked, so only its dates may be told."""

    @property
    def waits_for(self) -> list[str]:
        return list(dict.fromkeys(one.key for group in (self.dead_ends, self.awaited) for one in group))


@dataclass(frozen=True)
class SprintAhead:
    name: str
    start: date
    end: date
    exists: bool
    issues: tuple[str, ...]
    """Those that it is to finish."""
    size: float
    load: float
    """What it works on, which differs from `size` where a story takes several sprints."""
    capacity: float


@dataclass(frozen=True)
class Allowances:
    """What a team's dates allow for, and rest on."""

    sprints: int
    """Closed ones."""
    unplanned: float
    """The share of each sprint that is kept free."""
    growth: float
    unestimated: int
    pace: float
    """What the team finishes over its capacity, where that is clearly below 1."""
    freed: tuple[str, ...]
    """The issues that are held from outside the team, and are taken to go to it."""
    from_buckets: tuple[str, ...]
    """The future sprints that have no place in the rhythm, and whose issues count as backlog."""


@dataclass(frozen=True)
class TeamRoadmap:
    board: PlannedBoard
    unit: Unit
    sprints: tuple[SprintAhead, ...]
    allowances: Allowances
    warnings: tuple[PlanWarning, ...]
    """Of its next sprint."""


@dataclass(frozen=True)
class Dependency:
    """An issue whose turn comes before another team has finished its blocker."""

    key: str
    board: str
    blocker: str
    blocker_board: str
    days: int
    """The working days for which it waits."""
    holds_up: tuple[str, ...]
    """The epics."""


@dataclass(frozen=True)
class SharedMember:
    name: str
    shares: Mapping[str, float | None]
    """By the name of each board: their part of a full-timer's time, or None where its past shows what they do there."""


@dataclass(frozen=True)
class Roadmap:
    today: date
    teams: tuple[TeamRoadmap, ...]
    epics: tuple[Milestone, ...]
    versions: tuple[Milestone, ...]
    """With `epics`: from the first to be done."""
    stories: tuple[Milestone, ...]
    """Those that were asked about."""
    dependencies: tuple[Dependency, ...]
    """From the one that delays the most."""
    shared_members: tuple[SharedMember, ...]
    summaries: Mapping[str, str]
    """Of the issues in its sprints, by key."""

    @property
    def horizon(self) -> int:
        """In sprints."""
        return len(self.teams[0].sprints)
