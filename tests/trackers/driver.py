"""A board in words that fit any tracker, and what each test server offers the suite that runs on them all.

A server's folder has a `driver.py` with a context manager `drive(board: SampleBoard, flavour: str)`, which loads the
board, serves it on loopback and yields a `Driver`. Items are named by their titles, and people and sprints by their
names. The token's owner is "Scrum Master", who is no member. Servers run on the real clock.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from typing import Protocol

PLANNING_ISSUE = "(the planning issue)"
"""Stands for a title."""


@dataclass(frozen=True)
class Iteration:
    name: str
    first: date
    last: date
    """Included. It is closed, active or future by these days."""


@dataclass(frozen=True)
class Item:
    title: str
    points: float | None = None
    assignee: str | None = None
    sprint: str | None = None
    """An unfinished item may lie in a closed one. Jira then has it in the backlog."""
    done: date | None = None
    """At noon, UTC."""
    started: bool = False
    parent: str | None = None
    """It is a sub-task of that earlier item: a Task on Azure, a sub-issue on GitHub."""
    blocked_by: tuple[str, ...] = ()
    labels: tuple[str, ...] = ()


@dataclass
class SampleBoard:
    """In points, private, with one priority and no capacities. All was created before the first iteration."""

    people: list[str]
    iterations: list[Iteration]
    items: list[Item] = field(default_factory=list)
    """In rank order."""


class ServerLog:
    """The part of a `Driver` that its `server` answers."""

    @property
    def requests(self):
        return self.server.requests

    @property
    def writes(self):
        return self.server.writes

    def forget(self):
        self.server.forget()


class Driver(Protocol):
    name: str
    """The tracker's, as messages have it."""
    board: str
    """For `--board`."""
    env: dict[str, str]
    config: str
    """The section of sprintbot.toml that names the server, if it takes one."""
    requests: list
    """All since `forget`."""
    writes: list
    """Those of them that change something, or would have. One is listed before it is answered."""

    def forget(self) -> None: ...

    def key(self, title: str) -> str:
        """As sprintbot shows it."""

    def snapshot(self) -> dict[str, tuple[str | None, tuple[str, ...]]]:
        """By title, its sprint's name (a closed one's too) or None, and its assignees. Without planning issues."""

    def sprints(self) -> list[str]:
        """The names of all that exist."""

    def planning_issues(self) -> int: ...

    def comments(self, title: str) -> list[str]:
        """What a reader sees of each, from the oldest, as plain text. Without any that only holds the record."""

    def come_alive(self) -> list[str]:
        """Each mention, image, and link to anything but an item of the board, in what sprintbot wrote."""

    def move(self, title: str, sprint: str | None) -> None:
        """As a person, like the next two. It takes no request."""

    def assign(self, title: str, person: str | None) -> None: ...

    def comment(self, title: str, person: str, text: str) -> None:
        """Typed as plain text. A person who is not on the board gets an account."""

    def fail(self, how: int | str, write: int) -> None:
        """Breaks the nth write from now, once.

        500 has no effect; 429 stands for the service's own way to throttle, with no time to wait; "drop" takes effect,
        and then the connection closes.
        """

    def before(self, act: Callable[[], None], write: int) -> None:
        """Calls `act` once, just before the nth write from now takes effect."""
