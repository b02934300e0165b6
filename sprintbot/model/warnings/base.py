"""What all warnings have in common."""

from dataclasses import dataclass, field

from connectors.backlog import Notice


@dataclass(frozen=True)
class Coded:
    code = ""
    """For programs. Several kinds of warning may share one."""
    keys: tuple[str, ...] = field(default=(), kw_only=True)
    """The issues that it is about."""


@dataclass(frozen=True, kw_only=True)
class QuotedWarning(Coded):
    """One that comes in words already: from a connector, or from a saved plan."""

    code: str
    message: str
    for_team: str = ""
    """Its words for a comment, where those differ."""


@dataclass(frozen=True, kw_only=True)
class Doubt(QuotedWarning):
    """A connector had to guess, and its keys are the issues that the guess could change."""

    settled_by: str
    """A line for the board's settings."""


def from_notice(notice: Notice) -> QuotedWarning:
    if notice.settled_by:
        return Doubt(code=notice.code, message=notice.message, keys=tuple(notice.keys), settled_by=notice.settled_by)
    return QuotedWarning(code=notice.code, message=notice.message, keys=tuple(notice.keys))
