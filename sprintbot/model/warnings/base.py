"""What all warnings have in common."""

from dataclasses import dataclass, field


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
