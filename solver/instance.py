"""The problem: members, tasks and a deadline, in whole numbers."""

from pydantic import BaseModel, ConfigDict


class _Frozen(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class Member(_Frozen):
    name: str
    breaks: tuple[tuple[int, int], ...] = ()
    """Spans (from, up to) in which work pauses."""


class Task(_Frozen):
    name: str
    value: int | tuple[int, ...]
    """One number, or one for each member."""
    durations: tuple[int | None, ...]
    """One for each member; None where the member cannot do the task."""
    mandatory: bool = False
    after: tuple[str, ...] = ()
    group: str | None = None
    """Tasks of one group are all chosen, or none."""
    release: int = 0
    """The earliest start."""


class Limit(_Frozen):
    """The amounts of the chosen tasks add up to `most` at most."""

    name: str
    amounts: dict[str, int]
    """By task name; none is negative."""
    most: int
    member: str | None = None
    """Where given, only this member's tasks count."""


class Instance(_Frozen):
    deadline: int
    members: tuple[Member, ...]
    tasks: tuple[Task, ...]
    limits: tuple[Limit, ...] = ()
