"""What sprintbot asks of a tracker. A plug-in's entry point is a function from a `Source` to a `Connector`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, Protocol, runtime_checkable

from connectors.backlog import Backlog, Board, Issue, Person, Sprint
from connectors.document import Document


@dataclass(frozen=True)
class Source:
    """Where a board is, and how to get in."""

    location: str
    """A site's address or a file's path."""
    board: str | None = None
    """An id, a name or the board's URL."""
    email: str | None = None
    token: str | None = field(default=None, repr=False)
    options: Mapping[str, Any] = field(default_factory=dict)
    """The connector's own settings. Jira: `timeout`, `ca_bundle`, `proxy`, `allow_http`, `gateway`, `retries`,
    `sleep` (a function) and `site_cache` (a dict that the connectors of one site share).
    An export: `columns`, `encoding`, `date_order`."""


@dataclass(frozen=True)
class ReadRequest:
    history: int = 8
    """How many of the latest closed sprints to read the issues of."""
    estimate_field: str | None = None
    """By id or name, in place of the board's own."""
    fields: tuple[str, ...] = ()
    """Further fields, by id or name."""
    filters: Mapping[str, str] = field(default_factory=dict)
    """Queries in the tracker's language, by name."""
    people: tuple[str, ...] = ()
    """Names, e-mail addresses or ids to look up, should they hold no issue."""
    blocks_links: tuple[str, ...] = ()
    """Link types that read "A blocks B", besides those that are recognised."""
    depends_links: tuple[str, ...] = ()
    """Link types that read "A depends on B"."""
    progress: Callable[[str], None] = lambda step: None


@dataclass(frozen=True, slots=True)
class Comment:
    id: str
    issue: str
    author: Person | None
    created: datetime
    updated: datetime
    lines: tuple[str, ...]
    """What its author typed, without quotes and code blocks. A link to an issue is its key; a mention is `@{id}`."""
    properties: Mapping[str, Any] = field(default_factory=dict)
    mentions: Mapping[str, str] = field(default_factory=dict)
    """The name shown for each id mentioned, where the tracker stores one."""
    editor: Person | None = None
    """Who last changed it."""


class Connector(Protocol):
    """A source of one board."""

    def read(self, request: ReadRequest) -> Backlog: ...


@runtime_checkable
class Tracker(Connector, Protocol):
    """A connector that can write, too. Reads are fresh unless they say that they may lag behind writes.

    A write raises `Refused` where it changed nothing, and `Unconfirmed` where it may have. It is sent again only
    where the tracker says that it was not carried out.
    """

    def me(self) -> Person: ...

    def board(self) -> Board: ...

    def open_sprints(self) -> Sequence[Sprint]:
        """The active and future sprints."""

    def outline(self) -> Backlog:
        """The board's sprints and time zone, without issues: enough to tell when the next sprint starts."""

    def glance(self, request: ReadRequest) -> Backlog:
        """The unfinished issues alone, in as few requests as can be: enough to tell whether any changed. May lag."""

    def sprint(self, sprint: str) -> Sprint | None: ...

    def sprint_issues(self, sprint: str, *, changed: Sequence[str] = ()) -> Sequence[Issue]:
        """May lag, but not for the issue ids in `changed` where the tracker can help it."""

    def issues(self, keys: Sequence[str]) -> Mapping[str, Issue]:
        """Each issue as it is now. Deleted and hidden ones are left out."""

    def labelled(self, label: str) -> Sequence[Issue]:
        """The issues of the board's projects with this label, done or not, by id. May lag."""

    def create_sprint(self, name: str, start: datetime | None, end: datetime | None, goal: str = "") -> Sprint: ...

    def update_sprint(
        self,
        sprint: str,
        *,
        name: str | None = None,
        start: datetime | None = None,
        end: datetime | None = None,
        goal: str | None = None,
    ) -> None:
        """Changes only what is given."""

    def delete_sprint(self, sprint: str) -> None:
        """Refuses any but a future sprint."""

    def move(self, keys: Sequence[str], sprint: str | None) -> None:
        """To a sprint, or to the backlog. One bad key may fail the others."""

    def assign(self, key: str, person: str | None) -> None: ...

    def create_issue(self, summary: str, body: Document, label: str, properties: Mapping[str, Any]) -> Issue:
        """In the board's own project. Raises `Refused`, naming the fields, where the project asks for more."""

    def comments(self, key: str) -> Sequence[Comment]:
        """From the oldest, with their properties."""

    def commented(self, minutes: int, wanted: Callable[[Comment], bool] | None = None) -> Sequence[Comment]:
        """The comments on those of the board's issues that changed in the last `minutes`. May lag.

        An issue may be passed over if none of its comments is `wanted`, which is asked without their properties.
        """

    def add_comment(self, key: str, body: Document, properties: Mapping[str, Any]) -> Comment:
        """A body over the tracker's limit is shortened."""

    def edit_comment(self, key: str, comment: str, body: Document, properties: Mapping[str, Any]) -> None: ...

    def delete_comment(self, key: str, comment: str) -> None: ...

    def issue_property(self, key: str, name: str) -> Any | None: ...

    def issue_property_names(self, key: str) -> Sequence[str]: ...

    def set_issue_property(self, key: str, name: str, value: Any) -> None: ...

    def delete_issue_property(self, key: str, name: str) -> None: ...

    def sprint_property(self, sprint: str, name: str) -> Any | None: ...

    def set_sprint_property(self, sprint: str, name: str, value: Any) -> None: ...

    def delete_sprint_property(self, sprint: str, name: str) -> None: ...
