"""What a board holds, in words that fit any tracker."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import cached_property
from typing import Generic, Literal, TypeVar

from connectors.traits import Traits

Unit = Literal["points", "hours", "issues"]
"""What a size counts. With "issues" the board has no estimates, and each issue counts as one."""
Progress = Literal["todo", "started", "done"]
"""How far an issue has come, whatever its status is called."""
Stage = Literal["todo", "building", "waiting", "done"]
"""Progress with "started" told apart: in "waiting" nobody builds, as in a review or a test."""

_Field = TypeVar("_Field")


@dataclass(frozen=True, slots=True)
class Person:
    """An account on the tracker. Two people may share a name, but never an id."""

    id: str
    """The account id on Jira Cloud, the user name on Data Center."""
    name: str
    email: str | None = None
    """None where the tracker hides it."""
    active: bool = True
    """False for a deactivated account."""
    bot: bool = False
    """True for an app's account."""


@dataclass(frozen=True, slots=True)
class Issue:
    """One piece of work. A connector leaves what its tracker does not know at the default."""

    key: str
    """What people call it, such as PAY-12."""
    summary: str = ""
    id: str = ""
    """The tracker's own id, which stays when the key changes."""
    type: str = ""
    """The name of its type, in the tracker's words."""
    level: Literal["epic", "standard", "subtask"] = "standard"
    """Anything above a story counts as an epic."""
    progress: Progress = "todo"
    status: str = ""
    """The name of its status, in the tracker's words."""
    size: float | None = None
    """The issue's own estimate in the board's unit; for time, the remaining one where there is one, even 0."""
    original_size: float | None = None
    """The estimate before any work was logged. For points it equals `size`."""
    priority: str | None = None
    """A name, ranked by `Backlog.priorities`."""
    assignee: Person | None = None
    parent: str | None = None
    """The key of a sub-task's story, or of a story's epic."""
    labels: tuple[str, ...] = ()
    components: tuple[str, ...] = ()
    due: date | None = None
    created: datetime | None = None
    resolved: datetime | None = None
    """When it was resolved or, failing that, became done."""
    flagged: bool = False
    """Someone has marked it as impeded."""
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
    reporter: Person | None = None
    resolution: str = ""
    """In the tracker's words. It may be left over from before the issue was reopened."""
    given_up: bool = False
    """It is done, but was not delivered: declined, cancelled or a duplicate."""
    versions: tuple[str, ...] = ()
    """The names of the releases that it is meant for."""
    off_board: bool = False
    """Its status has no column, so people do not see it on the board."""
    assigned_by_default: bool = False
    """Its assignee is the project's or a component's default, and its events show that nobody chose them."""
    restricted: bool = False
    """Only some of those who see its project may see it, as under a security level."""
    project: str = ""
    """Its project's key, as in `Board.projects`; empty where that is not known."""
    url: str | None = None
    """Its page, where `Board.issue_url` does not lead there."""
    place: str = ""
    """Where it lies while `sprint` is None, such as a past iteration, if a move to the backlog would not put it there.
    Only the connector knows what it means; see `MovesSingly`."""
    also_assigned: tuple[Person, ...] = ()
    """Its assignees after the first. It counts as the first one's work, and sprintbot changes none of them."""
    assignable: bool = True
    """False where it can be given to nobody, as a draft item. It is planned and moved all the same."""
    activity: str = ""
    """The kind of work that it is, as in `MemberCapacity.activities`."""
    public: bool = False
    """Anyone at all can read it."""
    by_stranger: bool = False
    """Whoever filed it has no part in the project, as anyone may on a public one."""
    takes_comments: bool = True
    """False for a draft item."""

    @property
    def done(self) -> bool:
        """Whether its `progress` is "done"."""
        return self.progress == "done"


@dataclass(frozen=True)
class FieldChange(Generic[_Field]):
    """One change to one field of an issue."""

    at: datetime
    before: _Field
    after: _Field
    by: Person | None = None
    """Who made it, where that is known. Only changes of stage have it."""


@dataclass(frozen=True, slots=True)
class IssueEvents:
    """The changes to an issue, each kind from the oldest. A value that was set as it was created has none."""

    stage: tuple[FieldChange[Stage], ...] = ()
    """Never between two equal stages."""
    assignee: tuple[FieldChange[Person | None], ...] = ()
    size: tuple[FieldChange[float | None], ...] = ()
    """Of `Issue.original_size`."""
    sprints: tuple[FieldChange[tuple[str, ...]], ...] = ()
    """The ids of all the sprints that list it, closed ones too."""


@dataclass(frozen=True, slots=True)
class OutsideIssue:
    """A blocker that is not among the issues read."""

    key: str
    summary: str = ""
    done: bool | None = None
    """None where its state cannot be seen."""
    in_active_sprint: bool = False
    restricted: bool | None = None
    """As for an `Issue`. None where that is not known: a link shows the summary of a restricted issue too."""


@dataclass(frozen=True, slots=True)
class Sprint:
    """One iteration of a board. Its dates are None until they are set."""

    id: str
    name: str
    state: Literal["closed", "active", "future", "unknown"]
    """An export names sprints without their state; there the name is the id too."""
    start: datetime | None = None
    end: datetime | None = None
    """When it was meant to end."""
    completed: datetime | None = None
    """When it was closed."""
    goal: str = ""
    shared: bool = False
    """It was made on another board, and only shows on this one."""


@dataclass(frozen=True, slots=True)
class Board:
    """A team's backlog and sprints, as the tracker names them."""

    id: str
    name: str
    site: str | None = None
    """The tracker's address as people open it; None for a file."""
    url: str | None = None
    """The page of its backlog."""
    issue_url: str | None = None
    """With an issue's key appended, that issue's page."""
    projects: tuple[str, ...] = ()
    """Project keys, the board's own first."""
    reference: str = ""
    """What `--board` takes to name it, where its id is not enough: its address. The id never holds a space."""
    traits: Traits = field(default=Traits(), compare=False, repr=False)
    """Of its tracker."""

    @property
    def typed(self) -> str:
        """What to give `--board` for it."""
        return self.reference or self.id


@dataclass(frozen=True, slots=True)
class Notice:
    """Something assumed or passed over, which the reader of a plan should know."""

    code: str
    """The kind of notice, for programs, such as "suspect_link"."""
    message: str
    """Whole sentences for people, with the next step where there is one."""
    keys: tuple[str, ...] = ()
    """The issues that it is about, if any."""
    settled_by: str = ""
    """For a doubt: the line of the configuration that settles it, which `message` does not repeat."""


@dataclass(frozen=True, slots=True)
class MemberCapacity:
    """What a team has entered in its tracker for one member and one sprint."""

    person: Person
    activities: Mapping[str, float] = field(default_factory=dict)
    """Hours a day, by activity. Hours for no activity in particular are under ""."""
    days_off: tuple[tuple[date, date], ...] = ()
    """The first and the last day of each absence."""


@dataclass(frozen=True, slots=True)
class TeamCapacity:
    """What a team has entered in its tracker for one sprint."""

    members: tuple[MemberCapacity, ...] = ()
    days_off: tuple[tuple[date, date], ...] = ()
    """The whole team's, as in `MemberCapacity`."""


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
    """The blockers that are not among `issues`, by key."""
    people: tuple[Person, ...] = ()
    """Everyone who holds an issue, and everyone found for `ReadRequest.people`."""
    aliases: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The ids that the tracker's user search gave for one of `ReadRequest.people`, as for a hidden e-mail address."""
    hours_per_day: float = 8
    days_per_week: float = 5
    """With `hours_per_day`, what the tracker means by a day and a week in an estimate of time."""
    timezone: str | None = None
    """The IANA zone of the account that read the board."""
    snapshot: bool = False
    """True for an export: sprints have no state, and nothing can be written."""
    notices: tuple[Notice, ...] = ()
    events: Mapping[str, IssueEvents] = field(default_factory=dict)
    """By key, for each issue whose changes were read, even if there were none. For others, today's values stand in."""
    capacities: Mapping[str, TeamCapacity] = field(default_factory=dict)
    """By sprint id, as entered: for the active sprint, the next few, and the latest closed ones that were read."""
    working_days: tuple[int, ...] = ()
    """The team's days of the week, with Monday as 0, where the tracker keeps them."""
    members: tuple[Person, ...] = ()
    """Those whom the tracker lists as the team, be they developers or not. They are among `people` too."""
    release_dates: Mapping[str, date] = field(default_factory=dict)
    """By name, when each of the issues' `versions` is due, where that is set."""
    begun_before: datetime | None = None
    """In an export, a sprint that is dated to start before this has begun. sprintbot sets it, by its own clock."""

    @cached_property
    def by_key(self) -> Mapping[str, Issue]:
        """Each of `issues` under its key."""
        return {issue.key: issue for issue in self.issues}
