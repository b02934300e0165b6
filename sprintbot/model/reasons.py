"""Why an issue is in the plan, or left out: a code for programs, and a cause that `reports` puts in words."""

from dataclasses import dataclass
from datetime import date
from enum import Enum, auto
from typing import Literal, NamedTuple

from sprintbot.base.units import Amount

WhyCode = Literal["pinned", "mandatory", "blocker", "share", "head", "goal", "value"]
ReasonCode = Literal[
    "no_room",
    "too_large",
    "blocked",
    "blocked_outside",
    "cycle",
    "flagged",
    "nobody_can",
    "assigned_outside",
    "unestimated",
    "excluded",
    "dropped",
    "mandatory_no_room",
]


@dataclass(frozen=True)
class Quoted:
    """Stands for data of which only the words are left, as in a saved plan."""

    text: str
    for_team: str = ""
    """The words for a comment, where those differ."""


# Why an issue is in.


@dataclass(frozen=True)
class HasLabel:
    label: str


@dataclass(frozen=True)
class MatchesFilter:
    pass


@dataclass(frozen=True)
class DueOn:
    day: date


Mandate = HasLabel | MatchesFilter | DueOn
"""What makes an issue mandatory."""


@dataclass(frozen=True)
class BlocksRequired:
    key: str
    """The mandatory or pinned issue that waits for it."""


@dataclass(frozen=True)
class BlocksChosen:
    keys: tuple[str, ...]


@dataclass(frozen=True)
class ByPriority:
    """Its priority put it at the head, before issues that are ranked higher."""

    priority: str
    rank: int


@dataclass(frozen=True)
class NextThatFits:
    """It is at the head, since higher-ranked issues do not fit or cannot be planned."""

    rank: int


@dataclass(frozen=True)
class FillsRoom:
    """It came in for its value, though higher-ranked issues are left out."""

    rank: int


@dataclass(frozen=True)
class KeepsInWork:
    """It is the top of the work of a member who may not do most of the top of the backlog."""

    name: str
    craft: str | None


class Merit(Enum):
    PINNED = auto()
    FILLS_SHARE = auto()
    SERVES_GOAL = auto()
    AT_HEAD = auto()
    BEST_VALUE = auto()


Ranking = ByPriority | NextThatFits | FillsRoom | KeepsInWork
WhyIn = Mandate | BlocksRequired | BlocksChosen | Ranking | Merit | Quoted

# Why an issue is out.


class Hindrance(Enum):
    DROPPED = auto()
    NOT_IN_SPRINT = auto()
    """Of a sprint that people made."""
    UNDISCLOSED = auto()
    """The readers may not see the issue."""
    UNDISCLOSED_DRAFT = auto()
    """The same, of an item that takes no comments."""
    NOT_AGREED = auto()
    """The plan is `LastDraft.full`."""
    NOT_READY = auto()
    FLAGGED = auto()
    UNESTIMATED = auto()
    ISSUE_LIMIT = auto()
    """Whoever has room for it holds `max_issues` already."""
    ISSUE_LIMIT_BY_PARTS = auto()
    """Each of its sub-tasks or shares counts as an issue, and together they would pass `max_issues`."""
    ONLY_GAPS = auto()
    """The free time lies between issues that wait for others."""


@dataclass(frozen=True)
class NoColumn:
    status: str


@dataclass(frozen=True)
class InCycle:
    keys: tuple[str, ...]


ObstacleKind = Literal[
    "epic", "other_sprint", "not_in_backlog", "other_board", "not_in_export", "hidden", "left_out", "not_in_sprint"
]


@dataclass(frozen=True)
class Obstacle:
    """A blocker that this team cannot plan."""

    key: str
    kind: ObstacleKind
    sprint: str | None = None
    """The name of the other sprint that it is in, where that is known."""


@dataclass(frozen=True)
class WaitsForObstacles:
    obstacles: tuple[Obstacle, ...]


@dataclass(frozen=True)
class WaitsForKeptOut:
    key: str
    reason: ReasonCode
    """Why that blocker cannot be planned."""


@dataclass(frozen=True)
class WaitsForUnchosen:
    keys: tuple[str, ...]


@dataclass(frozen=True)
class WaitsForCarryOver:
    """These will probably not end in this sprint."""

    keys: tuple[str, ...]


@dataclass(frozen=True)
class TooLateAfter:
    keys: tuple[str, ...]


@dataclass(frozen=True)
class NobodyCan:
    subtask: str | None


@dataclass(frozen=True)
class AssignedOutside:
    subtask: str | None
    name: str
    deactivated: bool


@dataclass(frozen=True)
class PastShare:
    kind: str
    most: float


@dataclass(frozen=True)
class KeptFree:
    """Its room is kept free, so that the core meets the confidence."""

    confidence: float
    stretch: bool


@dataclass(frozen=True)
class Crew:
    """The members who may do a piece of work, where that is not everybody."""

    names: tuple[str, ...]
    craft: str | None = None
    assigned: bool = False
    """A person gave it to this one member."""
    away: bool = False
    """All of them are off for the whole sprint."""


@dataclass(frozen=True)
class TeamTooSmall:
    capacity: float


@dataclass(frozen=True)
class TooBusy:
    crew: Crew | None
    """None where anybody may do it."""
    subtask: str | None = None


Shortage = TeamTooSmall | TooBusy
"""Who has too little time for an issue, even with nothing else to do."""


WayOut = Literal["another_sprint", "split", "reassign_or_split"]


@dataclass(frozen=True)
class TooBig:
    size: Amount
    size_assumed: bool
    shortage: Shortage
    way_out: WayOut | None


@dataclass(frozen=True)
class CrewFull:
    crew: Crew | None
    """None where anybody may do it."""
    subtask: str | None = None
    most_free: float | None = None


@dataclass(frozen=True)
class TeamFull:
    free: float | None


@dataclass(frozen=True)
class PartsDoNotFit:
    shared: bool
    """The parts are people's shares of it, and not sub-tasks."""
    crew: Crew | None = None
    """Who may do its largest part."""


Fullness = CrewFull | TeamFull | PartsDoNotFit
"""Who has no room for an issue beside the rest of the plan."""


@dataclass(frozen=True)
class NoRoom:
    size: Amount
    size_assumed: bool
    fullness: Fullness


Waiting = InCycle | WaitsForObstacles | WaitsForKeptOut | WaitsForUnchosen | WaitsForCarryOver | TooLateAfter
WhyOut = Hindrance | NoColumn | Waiting | NobodyCan | AssignedOutside | PastShare | KeptFree | TooBig | NoRoom | Quoted


class KeptOut(NamedTuple):
    reason: ReasonCode
    cause: WhyOut
