"""What a connector can tell about its own set-up, without writing anything."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, Protocol, runtime_checkable

from connectors.backlog import Board
from connectors.errors import BadInput
from connectors.protocol import ReadRequest

Use = Literal["read", "comment", "draft"]


@dataclass(frozen=True, slots=True)
class Finding:
    name: str
    ok: bool
    detail: str
    fix: str = ""
    """The next step, where it is not ok."""
    needed_for: Use = "read"
    """The least use that needs it: a draft needs all that a comment does, and both need to read."""
    outage: bool = False
    """The tracker failed, so no setting is to blame."""

    @classmethod
    def of_error(cls, name: str, error: Exception) -> "Finding":
        """Our messages give the cause first, and then the next step."""
        cause, stop, fix = str(error).partition(". ")
        return cls(name, False, cause + stop.strip(), fix, outage=not isinstance(error, BadInput))


@runtime_checkable
class Diagnosable(Protocol):
    def diagnose(self, request: ReadRequest) -> Sequence[Finding]:
        """A failure is a finding, not an exception. Checks that depend on a failed one are left out."""

    def boards(self) -> Sequence[Board]:
        """The boards that can have sprints. Needs no board in the source."""
