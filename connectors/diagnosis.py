"""What a connector can tell about its own set-up, without writing anything."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, Protocol, runtime_checkable

from connectors.backlog import Board
from connectors.errors import BadInput
from connectors.protocol import Comment, ReadRequest

Use = Literal["read", "comment", "draft"]
"""What sprintbot does on a board: only read it, comment on it, or draft a sprint in it."""


@dataclass(frozen=True, slots=True)
class Finding:
    """The result of one check, which `sprintbot doctor` shows."""

    name: str
    """What was checked, such as "Sign-in"."""
    ok: bool
    detail: str
    """What was found."""
    fix: str = ""
    """The next step, where it is not ok."""
    needed_for: Use = "read"
    """The least use that needs it: a draft needs all that a comment does, and both need to read."""
    outage: bool = False
    """The tracker failed, so no setting is to blame."""

    @classmethod
    def of_error(cls, name: str, error: Exception) -> "Finding":
        """Makes a failed finding of an error, whose message gives the cause first and then the next step.

        Args:
            name: The check's name.
            error: What the check raised.

        Returns:
            A finding with the message's first sentence as `detail` and the rest as `fix`. It is an `outage` unless the
            error is a `BadInput`.
        """
        cause, stop, fix = str(error).partition(". ")
        return cls(name, False, cause + stop.strip(), fix, outage=not isinstance(error, BadInput))


@runtime_checkable
class Diagnosable(Protocol):
    """A connector that `sprintbot init` and `sprintbot doctor` can work with."""

    def diagnose(self, request: ReadRequest) -> Sequence[Finding]:
        """Checks the sign-in, the board, the permissions and the settings, without writing anything.

        Args:
            request: What a plan would read, so that its fields, filters and link types are checked too.

        Returns:
            A finding for each check, in the order in which they ran. A failure is a finding, not an exception. Checks
            that depend on a failed one are left out.
        """

    def boards(self) -> Sequence[Board]:
        """Lists the boards to choose from. Needs no board in the source.

        Returns:
            The boards that the account sees and that can have sprints. Their `projects` may be incomplete.

        Raises:
            BadInput: The token is wrong, or the account may see no boards at all.
            ConnectorError: The tracker failed or could not be reached.
        """


@runtime_checkable
class DiagnosesPlanningIssue(Protocol):
    """An ability of a `Diagnosable` on which one issue may allow less than the board's projects do."""

    def diagnose_planning_issue(self, key: str, comments: Sequence[Comment]) -> Finding:
        """Checks that this account may store properties on an issue and comment on it, without writing anything.

        Args:
            key: The issue.
            comments: Comments on it, of which sprintbot has to edit the first and delete the others.

        Returns:
            A finding named "Planning issue".

        Raises:
            ConnectorError: The tracker failed, refused or could not be reached.
        """
