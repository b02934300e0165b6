"""What a board holds, in words that fit any tracker."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import cached_property
from typing import Literal

Unit = Literal["points", "hours", "issues"]
Progress = Literal["todo", "started", "done"]


@dataclass(frozen=True, slots=True)
class Person:
    id: str
    """The account id on Jira Cloud, the user name on Data Center."""
    name: str
    email: str | None = None
    active: bool = True
    bot: bool = False


@dataclass(frozen=True, slots=True)
class Issue:
    key: str
    summary: str = ""
    id: str = ""
    type: str = ""
    level: Literal["epic", "standard", "subtask"] = "standard"
    """Anything above a story counts as an epic."""
    progress: Progress = "todo"
    status: str = ""
    size: float | None = None
    """The issue's own estimate in the board's unit; for time, the remaining one where there is one, even 0."""
    original_size: float | None = None
    """The estimate before any work was logged. For points it equals `size`."""
    priority: str | None = None
    assignee: Person | None = None
    parent: str | None = None
    """The key of a sub-task's story, or of a story's epic."""
    labels: tuple[str, ...] = ()
    components: tuple[str, ...] = ()
    due: date | None = None
    created: datetime | None = None
    resolved: datetime | None = None
    flagged: bool = False
    blocked_by: tuple[str, ...] = ()
    """Keys, each once and never its own. Each is in the backlog's `issues` or `outside`."""
    sprint: str | None = None
    """The id of the active or future sprint that holds it."""
    past_sprints: tuple[str, ...] = ()
    """The ids of the closed sprints that held it. In an export: every sprint that it names."""
    fields: Mapping[str, str] = field(default_factory=dict)
    """The text of each of `ReadRequest.fields` that has a value, under the name it was asked by."""
    filters: frozenset[str] = frozenset()
    """The names of the `ReadRequest.filters` that match it."""

    @property
    def done(self) -> bool:
        return self.progress == "done"


@dataclass(frozen=True, slots=True)
class OutsideIssue:
    """A blocker that is not among the issues read."""

    key: str
    summary: str = ""
    done: bool | None = None
    """None where its state cannot be seen."""
    in_active_sprint: bool = False


@dataclass(frozen=True, slots=True)
class Sprint:
    id: str
    name: str
    state: Literal["closed", "active", "future", "unknown"]
    """An export names sprints without their state; there the name is the id too."""
    start: datetime | None = None
    end: datetime | None = None
    completed: datetime | None = None
    goal: str = ""
    shared: bool = False
    """It was made on another board, and only shows on this one."""


@dataclass(frozen=True, slots=True)
class Board:
    id: str
    name: str
    site: str | None = None
    """The tracker's address as people open it; None for a file."""
    url: str | None = None
    issue_url: str | None = None
    """With an issue's key appended, that issue's page."""
    projects: tuple[str, ...] = ()
    """Project keys, the board's own first."""


@dataclass(frozen=True, slots=True)
class Notice:
    """Something assumed or passed over, which the reader of a plan should know."""

    code: str
    message: str
    keys: tuple[str, ...] = ()


@dataclass(frozen=True)
class Backlog:
    """One reading of a board. Every date-time in it has a time zone."""

    board: Board
    unit: Unit
    issues: tuple[Issue, ...]
    """In rank order, each once: the backlog, the open sprints, and the recent closed sprints."""
    sprints: tuple[Sprint, ...] = ()
    """Closed ones from the oldest, then the active, then the future ones in the board's order."""
    history: tuple[str, ...] = ()
    """The ids of the closed sprints whose issues were read, from the oldest."""
    priorities: tuple[str, ...] = ()
    """From the highest."""
    outside: Mapping[str, OutsideIssue] = field(default_factory=dict)
    people: tuple[Person, ...] = ()
    """Everyone who holds an issue, and everyone found for `ReadRequest.people`."""
    aliases: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The ids that the tracker's user search gave for one of `ReadRequest.people`, as for a hidden e-mail address."""
    hours_per_day: float = 8
    days_per_week: float = 5
    timezone: str | None = None
    """The IANA zone of the account that read the board."""
    snapshot: bool = False
    """True for an export: sprints have no state, and nothing can be written."""
    notices: tuple[Notice, ...] = ()

    @cached_property
    def by_key(self) -> Mapping[str, Issue]:
        return {issue.key: issue for issue in self.issues}
