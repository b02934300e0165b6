"""What sprintbot asks of a tracker. A plug-in's entry point is a function from a `Source` to a `Connector`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, Literal, Protocol, runtime_checkable

from connectors.backlog import Backlog, Board, Issue, Person, Sprint
from connectors.document import Document


@dataclass(frozen=True)
class Source:
    """Where a board is, and how to get in. sprintbot builds it from the settings and the environment."""

    location: str
    """A site's address or a file's path."""
    board: str | None = None
    """An id, a name or the board's URL."""
    email: str | None = None
    """The address of the token's account, for a tracker that signs in with both."""
    token: str | None = field(default=None, repr=False)
    """A secret: it must not appear in any message."""
    options: Mapping[str, Any] = field(default_factory=dict)
    """The connector's own settings. Jira: `timeout`, `ca_bundle`, `proxy`, `allow_http`, `gateway`, `retries`,
    `sleep` (a function) and `site_cache` (a dict that the connectors of one site share).
    Azure Boards and GitHub: the same without `gateway`, the team's `timezone` (an IANA name), and `now` (a function).
    An export: `columns`, `encoding`, `date_order`."""


@dataclass(frozen=True)
class ReadRequest:
    """What to read besides the board's issues and sprints, and how to understand them."""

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
    """Called with a few words on each step of the reading, such as "Reading the sprints"."""
    statuses: Mapping[str, Literal["todo", "started", "done", "given_up"]] = field(default_factory=dict)
    """What statuses mean, by name, whatever their column, category or resolution says."""
    past: Callable[[Sequence[Sprint]], Sequence[Sprint]] | None = None
    """Given all the board's sprints, returns the closed ones to read the issues of. It outranks `history`."""
    events: bool = False
    """Whether to fill `Backlog.events`, where the tracker keeps any."""
    open_events: bool = False
    """With `events`: whether they are wanted for the unfinished stories of active sprints too."""


@dataclass(frozen=True, slots=True)
class Comment:
    """A comment on an issue, as plain lines in which sprintbot can look for commands."""

    id: str
    issue: str
    """The issue's key."""
    author: Person | None
    """None where the tracker names nobody."""
    created: datetime
    updated: datetime
    """Equal to `created` until it is edited. Both have a time zone."""
    lines: tuple[str, ...]
    """What its author typed, without quotes and code blocks. A link to an issue is its key; a mention is `@{id}`."""
    properties: Mapping[str, Any] = field(default_factory=dict)
    mentions: Mapping[str, str] = field(default_factory=dict)
    """The name shown for each id mentioned, where the tracker stores one."""
    editor: Person | None = None
    """Who last changed it."""
    audience: str | None = None
    """None where all who see the issue see it. Otherwise it stands for those who do, such as a role or a service desk's
    agents. It can be stored and compared, but only the connector knows what it means."""
    by_stranger: bool = False
    """Its author has no part in the project, as anyone may comment on a public one."""


class Connector(Protocol):
    """A source of one board. That is enough to plan; to write, implement `Tracker`."""

    def read(self, request: ReadRequest) -> Backlog:
        """Reads the board as it is now, and changes nothing.

        Args:
            request: How much history to read, and which fields, filters and people.

        Returns:
            The backlog, the open sprints and the recent closed ones, with their issues and those issues' epics and
            sub-tasks. Whatever had to be assumed or passed over is in its `notices`. It is never cut short in silence.

        Raises:
            BadInput: The token, the board or the file is wrong, or the request names a field that does not exist or a
                filter that cannot be run.
            ConnectorError: The tracker failed, refused or could not be reached.
        """


@runtime_checkable
class Tracker(Connector, Protocol):
    """A connector that can write, too. Reads are fresh unless they say that they may lag behind writes.

    An issue is named by its key, and a sprint, a person and a comment by their ids. A property is a JSON value that the
    tracker stores under a name, and does not show to people.

    Besides the errors that it names, any method may raise `BadInput` where the token or the board is wrong, `Refused`
    where the tracker says no, as for a missing permission, and `ConnectorError` where it fails or cannot be reached.

    A write raises `Refused` where it changed nothing, and `Unconfirmed` where it may have. It is sent again only where
    the tracker says that it was not carried out, or where a second time does no harm: in setting or deleting a
    property, and in editing or deleting a comment. A change to a sprint, a move or an assignment that the tracker held
    back for long raises `Unconfirmed` too, since people may have acted meanwhile.
    """

    def me(self) -> Person:
        """Returns the account that is signed in. sprintbot knows its own comments by this id."""

    def board(self) -> Board:
        """Returns the board that the `Source` names, as `read` would give it."""

    def open_sprints(self) -> Sequence[Sprint]:
        """Returns the active sprints, then the future ones in the board's order."""

    def outline(self) -> Backlog:
        """Reads enough to tell when the next sprint starts.

        Returns:
            A backlog with the board, all its sprints and the time zone. It has no issues, and its unit means nothing.
        """

    def glance(self, request: ReadRequest) -> Backlog:
        """Reads enough to tell whether any unfinished issue changed, in as few requests as can be. May lag.

        Args:
            request: As for `read`, but its `history` and `people` are not used.

        Returns:
            A backlog with the unfinished issues and their blockers outside it, without sprints, people or notices.

        Raises:
            BadInput: As for `read`.
        """

    def sprint(self, sprint: str) -> Sprint | None:
        """Reads one sprint.

        Args:
            sprint: Its id.

        Returns:
            The sprint in any state, or None where it is deleted or hidden.
        """

    def sprint_issues(self, sprint: str, *, changed: Sequence[str] = ()) -> Sequence[Issue]:
        """Lists a sprint's issues. May lag, but not for those in `changed` where the tracker can help it.

        Args:
            sprint: Its id.
            changed: The ids, not the keys, of the issues that were just written to.

        Returns:
            The issues, done or not, as `issues` gives them.

        Raises:
            NotFound: The sprint is deleted or hidden.
        """

    def issues(self, keys: Sequence[str]) -> Mapping[str, Issue]:
        """Reads issues as they are now, on this board or not.

        Sizes, fields and blockers are understood as in the last `read`, or by the board's own settings before any.
        `Issue.filters` is left empty.

        Args:
            keys: Any number of keys.

        Returns:
            Each issue under the key that it has now. Deleted and hidden ones are left out.
        """

    def labelled(self, label: str) -> Sequence[Issue]:
        """Finds the issues of the board's projects that have a label. May lag.

        Args:
            label: The whole label.

        Returns:
            The issues, done or not, by id, so that the oldest comes first.
        """

    def create_sprint(self, name: str, start: datetime | None, end: datetime | None, goal: str = "") -> Sprint:
        """Creates a future sprint on the board.

        Args:
            name: Its name, which need not be new.
            start: When it starts, or None. A time without a zone is in UTC.
            end: When it ends, or None.
            goal: Its goal, if any.

        Returns:
            The new sprint, with its id.

        Raises:
            Unconfirmed: It may exist now. Look in `open_sprints` before creating it again.
        """

    def update_sprint(
        self,
        sprint: str,
        *,
        name: str | None = None,
        start: datetime | None = None,
        end: datetime | None = None,
        goal: str | None = None,
    ) -> None:
        """Changes what is given, and leaves what is None as it is. With nothing given, it does nothing.

        Args:
            sprint: Its id.
            name: The new name.
            start: The new start. A time without a zone is in UTC.
            end: The new end.
            goal: The new goal; an empty one clears it.

        Raises:
            NotFound: The sprint is deleted or hidden.
        """

    def delete_sprint(self, sprint: str) -> None:
        """Deletes a future sprint, whose issues go back to the backlog. One that is gone already counts as deleted.

        Args:
            sprint: Its id.

        Raises:
            Refused: The sprint is active or closed.
        """

    def move(self, keys: Sequence[str], sprint: str | None) -> None:
        """Moves issues to a sprint, or to the backlog.

        Args:
            keys: Any number of keys. One bad key may fail the others.
            sprint: The sprint's id, or None for the backlog.

        Raises:
            Refused: No issue was moved.
            Unconfirmed: Some may have been, as when a later batch is refused.
        """

    def assign(self, key: str, person: str | None) -> None:
        """Gives an issue to someone, or to nobody.

        Args:
            key: The issue.
            person: A `Person.id`, or None to leave it unassigned.

        Raises:
            NotFound: The issue is deleted or hidden.
            Refused: That person is unknown, or may not hold the issue.
        """

    def create_issue(self, summary: str, body: Document, label: str, properties: Mapping[str, Any]) -> Issue:
        """Creates an issue of a plain type, such as a task, in the project that has most of the board's open work.

        Args:
            summary: Made one line, and shortened to the tracker's limit.
            body: Its description. It is left out where the project takes none.
            label: The label by which `labelled` will find it.
            properties: Stored in the same write, by name.

        Returns:
            The new issue, with its key, id, summary, type and label.

        Raises:
            Refused: The project asks for more fields, which the message names, or takes no labels, or does not let this
                account create issues.
            Unconfirmed: It may exist now. Look with `labelled` before creating it again.
        """

    def comments(self, key: str) -> Sequence[Comment]:
        """Reads all comments on an issue.

        Args:
            key: The issue.

        Returns:
            The comments from the oldest, with their properties.

        Raises:
            NotFound: The issue is deleted or hidden.
        """

    def commented(self, minutes: int, wanted: Callable[[Comment], bool] | None = None) -> Sequence[Comment]:
        """Reads the comments on those of the board's issues that changed lately. May lag.

        Args:
            minutes: How far to look back by the tracker's clock; at least one minute is taken.
            wanted: Asked about comments without their properties. An issue may be passed over if none of its comments
                is wanted, or none is recent.

        Returns:
            All comments of the other issues, old and unwanted ones too, from the oldest and with their properties.
        """

    def add_comment(self, key: str, body: Document, properties: Mapping[str, Any]) -> Comment:
        """Comments on an issue. On a service desk, the comment is hidden from customers.

        Args:
            key: The issue.
            body: Shortened where it is over the tracker's limit, long lists first.
            properties: Stored in the same write, by name.

        Returns:
            The new comment, as `comments` would give it.

        Raises:
            NotFound: The issue is deleted or hidden.
            Unconfirmed: It may exist now. Look with `comments` before adding it again.
        """

    def edit_comment(self, key: str, comment: str, body: Document, properties: Mapping[str, Any]) -> None:
        """Replaces a comment's text, and sets the given properties. Nobody sees it who did not before.

        Args:
            key: The issue.
            comment: The comment's id.
            body: Shortened as in `add_comment`.
            properties: Stored in the same write, by name.

        Raises:
            NotFound: The issue or the comment is deleted or hidden.
        """

    def delete_comment(self, key: str, comment: str) -> None:
        """Deletes a comment. One that is gone already, or whose issue is, counts as deleted.

        Args:
            key: The issue.
            comment: The comment's id.
        """

    def issue_property(self, key: str, name: str) -> Any | None:
        """Reads a property of an issue.

        Args:
            key: The issue.
            name: The property's name.

        Returns:
            Its JSON value, or None where it is not set, or the issue is deleted or hidden.
        """

    def issue_property_names(self, key: str) -> Sequence[str]:
        """Lists an issue's properties.

        Args:
            key: The issue.

        Returns:
            Their names, those of other programs too.

        Raises:
            NotFound: The issue is deleted or hidden.
        """

    def set_issue_property(self, key: str, name: str, value: Any) -> None:
        """Stores a property on an issue, in place of any of that name.

        Args:
            key: The issue.
            name: The property's name.
            value: Anything that JSON can hold.

        Raises:
            NotFound: The issue is deleted or hidden.
            Refused: The value is over the tracker's limit.
        """

    def delete_issue_property(self, key: str, name: str) -> None:
        """Deletes a property of an issue. One that is gone already, or whose issue is, counts as deleted.

        Args:
            key: The issue.
            name: The property's name.
        """

    def sprint_property(self, sprint: str, name: str) -> Any | None:
        """Reads a property of a sprint.

        Args:
            sprint: The sprint's id.
            name: The property's name.

        Returns:
            Its JSON value, or None where it is not set, or the sprint is deleted or hidden.
        """

    def set_sprint_property(self, sprint: str, name: str, value: Any) -> None:
        """Stores a property on a sprint, in place of any of that name.

        Args:
            sprint: The sprint's id.
            name: The property's name.
            value: Anything that JSON can hold.

        Raises:
            NotFound: The sprint is deleted or hidden.
            Refused: The value is over the tracker's limit.
        """

    def delete_sprint_property(self, sprint: str, name: str) -> None:
        """Deletes a property of a sprint. One that is gone already, or whose sprint is, counts as deleted.

        Args:
            sprint: The sprint's id.
            name: The property's name.
        """


@runtime_checkable
class SearchesSite(Protocol):
    """An ability of a `Tracker` whose issues can move to a project that the board does not show."""

    def labelled_anywhere(self, label: str) -> Sequence[Issue]:
        """Finds the issues that have a label, in every project that the account can see. May lag.

        Args:
            label: The whole label.

        Returns:
            The issues, as `Tracker.labelled` gives them.
        """


@runtime_checkable
class RestrictsComments(Protocol):
    """An ability of a `Tracker` whose comments can have an `audience`."""

    def add_comment_for(self, key: str, body: Document, properties: Mapping[str, Any], audience: str | None) -> Comment:
        """Comments on an issue, for no more readers than another comment on it has.

        Args:
            key: The issue.
            body: Shortened as in `Tracker.add_comment`.
            properties: Stored in the same write, by name.
            audience: That comment's `audience`. With None, this does what `Tracker.add_comment` does.

        Returns:
            The new comment, as `Tracker.comments` would give it.

        Raises:
            NotFound: The issue is deleted or hidden.
            Refused: This account may not write for that audience. Nothing was written for a wider one.
            Unconfirmed: It may exist now. Look with `Tracker.comments` before adding it again.
        """


@runtime_checkable
class ChecksAssignees(Protocol):
    """An ability of a `Tracker` whose projects do not let everyone hold an issue."""

    def unassignable(self, project: str, people: Sequence[str]) -> frozenset[str]:
        """Tells who cannot be given an issue of a project.

        Args:
            project: An `Issue.project`.
            people: Their ids.

        Returns:
            The ids of those who cannot. Anyone of whom the tracker will not say is left out.
        """


@runtime_checkable
class ListsIssues(Protocol):
    """An ability of a `Tracker` for which `issues` may take a request for each key."""

    def listed_issues(self, keys: Sequence[str]) -> Mapping[str, Issue]:
        """Reads issues in as few requests as can be. May lag, but shows each issue as it was at one moment.

        Args:
            keys: Any number of keys.

        Returns:
            The issues, as `Tracker.issues` gives them.
        """
