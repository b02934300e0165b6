"""What a connector can do besides reading, in small parts. sprintbot asks for each with `isinstance`.

A `Tracker` has all but the last three as it is. A method that `Tracker` has too keeps the promises and raises the
errors that are written there. A property may be emulated, as by a block in a description or a comment.
"""

from collections.abc import Callable, Mapping, Sequence
from datetime import datetime
from typing import Any, Protocol, runtime_checkable

from connectors.backlog import Backlog, Board, Issue, Person, Sprint
from connectors.document import Document
from connectors.protocol import Comment, Connector, ReadRequest


@runtime_checkable
class FillsSprints(Connector, Protocol):
    """Reads parts of a board afresh, and moves and assigns its issues.

    sprintbot reads an issue with `issues` just before it writes to it. A tracker with revisions guards the write by the
    revision that it last read or wrote, and raises `Overtaken` if the issue's sprint, assignees or progress have
    changed since. After any other edit it writes all the same.
    """

    def me(self) -> Person:
        """As `Tracker.me`."""

    def board(self) -> Board:
        """As `Tracker.board`. It is called often, so only the first call should take requests."""

    def open_sprints(self) -> Sequence[Sprint]:
        """As `Tracker.open_sprints`. Where nobody starts or closes a sprint, its dates give its state."""

    def outline(self) -> Backlog:
        """As `Tracker.outline`."""

    def glance(self, request: ReadRequest) -> Backlog:
        """As `Tracker.glance`."""

    def sprint(self, sprint: str) -> Sprint | None:
        """As `Tracker.sprint`."""

    def sprint_issues(self, sprint: str, *, changed: Sequence[str] = ()) -> Sequence[Issue]:
        """As `Tracker.sprint_issues`."""

    def issues(self, keys: Sequence[str]) -> Mapping[str, Issue]:
        """As `Tracker.issues`. It finds the planning issue too, and leaves out whatever is not one of its keys."""

    def move(self, keys: Sequence[str], sprint: str | None) -> None:
        """As `Tracker.move`. The keys move in one request and take their sub-tasks along, except in `MovesSingly`."""

    def assign(self, key: str, person: str | None) -> None:
        """As `Tracker.assign`. It replaces `Issue.assignee`, and leaves `Issue.also_assigned` as they are."""


@runtime_checkable
class KeepsRecord(Protocol):
    """Stores JSON on a planning issue. What a stranger could have written there counts as not stored."""

    def labelled(self, label: str) -> Sequence[Issue]:
        """As `Tracker.labelled`."""

    def create_issue(self, summary: str, body: Document, label: str, properties: Mapping[str, Any]) -> Issue:
        """As `Tracker.create_issue`. The properties may be left out: sprintbot knows the issue by its summary too."""

    def issue_property(self, key: str, name: str) -> Any | None:
        """As `Tracker.issue_property`."""

    def issue_property_names(self, key: str) -> Sequence[str]:
        """As `Tracker.issue_property_names`."""

    def set_issue_property(self, key: str, name: str, value: Any) -> None:
        """As `Tracker.set_issue_property`. Other properties stay, and so does what people wrote."""


@runtime_checkable
class MarksComments(Protocol):
    """Reads comments, and writes ones that it knows again by their properties.

    A comment has no properties if a stranger wrote or edited it, or if it only quotes a marked one. A comment that
    holds the record of `KeepsRecord` is not listed. No two comments of a board have the same id.
    """

    def comments(self, key: str) -> Sequence[Comment]:
        """As `Tracker.comments`. An issue that takes no comments has none."""

    def commented(self, minutes: int, wanted: Callable[[Comment], bool] | None = None) -> Sequence[Comment]:
        """As `Tracker.commented`."""

    def add_comment(self, key: str, body: Document, properties: Mapping[str, Any]) -> Comment:
        """As `Tracker.add_comment`."""

    def edit_comment(self, key: str, comment: str, body: Document, properties: Mapping[str, Any]) -> None:
        """As `Tracker.edit_comment`."""

    def delete_comment(self, key: str, comment: str) -> None:
        """As `Tracker.delete_comment`."""


@runtime_checkable
class Writable(FillsSprints, KeepsRecord, MarksComments, Protocol):
    """All that a draft, `undo` and the bot need. The abilities below are optional."""


@runtime_checkable
class MakesSprints(Protocol):
    """Without this, sprintbot fills only sprints that people made, and says `Traits.to_create_sprint`."""

    def create_sprint(self, name: str, start: datetime | None, end: datetime | None, goal: str = "") -> Sprint:
        """As `Tracker.create_sprint`. A tracker that keeps only days takes those of `start` and `end` in their zone."""

    def delete_sprint(self, sprint: str) -> None:
        """As `Tracker.delete_sprint`."""


@runtime_checkable
class MarksSprints(Protocol):
    """Stores JSON on a sprint, which leads to the planning issue where a search for it lags."""

    def sprint_property(self, sprint: str, name: str) -> Any | None:
        """As `Tracker.sprint_property`."""

    def set_sprint_property(self, sprint: str, name: str, value: Any) -> None:
        """As `Tracker.set_sprint_property`."""


@runtime_checkable
class SharesSprints(Protocol):
    """For `MakesSprints` where teams choose from one list: `create_sprint` takes up one that has the name already."""

    def sprint_exists(self, name: str) -> bool:
        """Tells whether `create_sprint` would take up a sprint, and not make one.

        Args:
            name: The sprint's name.
        """

    def leave_sprint(self, sprint: str) -> None:
        """Takes a sprint off this board, and leaves it to the others. One that is off already counts as left.

        Args:
            sprint: Its id.
        """


@runtime_checkable
class MovesSingly(Protocol):
    """A tracker in which the sprint is a field of each issue, and of each sub-task.

    sprintbot gives `move` one key at a time, and moves a story's sub-tasks itself. A sub-task's `sprint` is its own.
    """

    def put_back(self, key: str, place: str) -> None:
        """Moves an issue out of a sprint, to where it lay before. It is guarded as `move` is, and fails alike.

        Args:
            key: The issue.
            place: Its `Issue.place` of that time. If that place is gone, the issue goes to the backlog.
        """


@runtime_checkable
class OpenToAll(Protocol):
    """A tracker in which the whole world may read some issues. sprintbot keeps days off and estimates out of those."""

    def is_public(self, key: str | None) -> bool:
        """Tells whether anyone at all can read an issue, with its comments and properties.

        Args:
            key: The issue, or None for one that `create_issue` would make.
        """
