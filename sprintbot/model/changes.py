"""Writes to the tracker: those that were made, would be made, or were taken back."""

from collections.abc import Iterable, Mapping
from typing import Literal, Self

from pydantic import Field

from sprintbot.base.data import Immutable, Keys, Stored
from sprintbot.model.directives import Directive


class Change(Immutable):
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
    gone: bool = Field(default=False, exclude=True)
    """It failed because its issue was deleted or hidden."""
    note: str = Field(default="", exclude=True)
    """A sentence on why it is not the change that was listed, for a report that does not show each one."""


def failures(changes: Iterable[Change]) -> tuple[Change, ...]:
    return tuple(change for change in changes if change.error and not change.skipped)


class PlanDifference(Stored):
    """How a plan differs from the one before."""

    added: Keys = frozenset()
    removed: Keys = frozenset()
    reassigned: Keys = frozenset()

    @classmethod
    def between(cls, before: Mapping[str, str], after: Mapping[str, str]) -> Self:
        """Each plan is given as `Proposal.holders` gives it. A first plan is no change."""
        if not before:
            return cls()
        return cls().but(
            added=frozenset(after.keys() - before.keys()),
            removed=frozenset(before.keys() - after.keys()),
            reassigned=frozenset(key for key in before.keys() & after.keys() if before[key] != after[key]),
        )


class LeftAlone(Immutable):
    key: str | None = None
    """None for the sprint itself."""
    reason: str


class Undone(Immutable):
    """What `undo --json` prints."""

    format: Literal[1] = 1
    sprint: str | None = None
    """The draft's name; None where there is none."""
    changes: tuple[Change, ...] = ()
    left_alone: tuple[LeftAlone, ...] = ()
    still_decided: tuple[Directive, ...] = ()
    """People's decisions outlast the draft, and count for the next."""

    @property
    def failed(self) -> tuple[Change, ...]:
        return failures(self.changes)
