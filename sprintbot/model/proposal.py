"""A planned sprint with its reasons: the document that `propose --json` prints, and every report is made from."""

from datetime import date, datetime
from typing import Literal

from pydantic import BaseModel, ConfigDict

from connectors.backlog import Unit

Reason = Literal[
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
Why = Literal["pinned", "mandatory", "blocker", "share", "head", "goal", "value"]
EstimateSource = Literal["size", "assumed", "command", "field", "sheet", "speed", "history"]

CARRY_OVER = "Carry-over"
"""The reason of the span in which a member finishes older work."""
NOBODY = "(team)"
"""The id of the one member who stands for a team whose people are unknown. Nothing is ever assigned to it."""


class Record(BaseModel):
    model_config = ConfigDict(frozen=True)


class PlannedBoard(Record):
    id: str
    name: str
    site: str | None = None
    url: str | None = None
    issue_url: str | None = None


class PlannedSprint(Record):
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


class Span(Record):
    start: datetime
    end: datetime
    reason: str


class MemberLoad(Record):
    id: str
    name: str
    capacity: float
    """What is left after time off, reserve and carry-over."""
    load: float
    """The sum of `effort` over what the member holds."""
    full_capacity: float = 0
    carry_over: float = 0
    days_off: float = 0
    guest: bool = False
    """Not on the team, but the assignee of an issue that people put in the sprint."""
    busy: tuple[Span, ...] = ()
    """When the member takes no new work: time off, and carry-over."""


class Part(Record):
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


class Listed(Record):
    key: str
    summary: str = ""
    type: str = ""
    priority: str | None = None
    size: float
    rank: int = 0
    """Its place among the candidates, from 1."""
    mandatory: bool = False
    blocked_by: tuple[str, ...] = ()
    """Unfinished blockers only."""
    value: int = 0
    detail: str = ""
    """The reason, as a sentence."""


class Selected(Listed):
    assignee: str
    start: datetime
    end: datetime
    why: Why = "value"
    effort: float
    """What it takes of its people's capacity. It shows their speed, so it is never written to Jira."""
    estimate_source: EstimateSource = "size"
    assignee_kept: bool = False
    """A person chose the assignee."""
    parts: tuple[Part, ...] = ()


class LeftOut(Listed):
    reason: Reason


class CarryOver(Record):
    key: str
    summary: str = ""
    assignee: str | None
    """None where it is spread over the team."""
    size: float
    """The part assumed to be left when the sprint starts."""
    in_draft: bool = False
    """Jira has rolled it into the draft, where it stays."""


class Remark(Record):
    code: str
    message: str
    keys: tuple[str, ...] = ()


class Conflict(Record):
    """Mandatory issues that cannot all be done, though any fewer of them can."""

    keys: tuple[str, ...]
    message: str
    remedies: tuple[str, ...] = ()


class Forecast(Record):
    """How the plan may turn out. Sizes are in the board's unit, chances from 0 to 1."""

    done_50: float
    done_85: float
    """At least this much is finished in 85% of simulated sprints."""
    chance_all: float
    chance_mandatory: float | None
    """None where nothing is mandatory."""
    chances: dict[str, float]
    """For each chosen issue."""
    at_risk: tuple[str, ...]
    """From the least likely."""
    sprints: int
    """How many closed sprints it rests on."""
    basis: str
    """That as a sentence, with the default used where they are too few."""
    doubtful: bool = False
    """It rests on a default, or capacity is far above what the team delivers: `basis` must be shown."""
    confidence: float | None = None
    """What the plan was asked to meet."""


class Change(Record):
    """One write to the tracker."""

    action: str
    key: str | None = None
    before: str | None = None
    after: str | None = None
    """For a move, a sprint's name or "backlog"; for an assignee, a member's id."""
    detail: str = ""
    """The change in words, with names in place of ids."""
    error: str | None = None
    """Why it was not carried out."""
    skipped: bool = False
    """It gave way to a person's edit, which is no failure."""


class Proposal(Record):
    format: Literal[1] = 1
    board: PlannedBoard
    unit: Unit
    sprint: PlannedSprint
    status: Literal["optimal", "feasible", "incomplete"]
    value: int
    bound: int | None
    members: tuple[MemberLoad, ...]
    selected: tuple[Selected, ...]
    left_out: tuple[LeftOut, ...]
    carry_over: tuple[CarryOver, ...] = ()
    warnings: tuple[Remark, ...] = ()
    """What was assumed, and what needs a look. None tells of a person's speed."""
    conflicts: tuple[Conflict, ...] = ()
    bottleneck: Remark | None = None
    forecast: Forecast | None = None
    stretch: tuple[Listed, ...] = ()
    """Under a `confidence`: what to pull in next if the sprint goes well. These are in `left_out` too."""
    changes: tuple[Change, ...] = ()

    def holders(self) -> dict[str, str]:
        """Who holds each chosen issue, and each sub-task that is planned by itself."""
        parts = {part.key: part.assignee for issue in self.selected for part in issue.parts if part.key}
        return {issue.key: issue.assignee for issue in self.selected} | parts
