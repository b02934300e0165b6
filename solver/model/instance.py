"""The problem: members, tasks and a deadline, in whole numbers."""

from collections import Counter
from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter
from typing import Annotated, Any, Self

from pydantic import (
    BaseModel,
    ConfigDict,
    Discriminator,
    Field,
    StrictBool,
    Tag,
    field_validator,
    model_validator,
)

LARGEST = 10**10
"""No number may exceed this, so that sums over all tasks stay exact in floating point."""

Whole = Annotated[int, Field(strict=True, ge=0, le=LARGEST)]
Name = Annotated[str, Field(min_length=1)]


def _value_form(value: Any) -> str:
    return "list" if isinstance(value, list | tuple) else "number"


# Told apart up front, so that a wrong value gets one complaint and not one for each form.
Value = Annotated[
    Annotated[Whole, Tag("number")] | Annotated[tuple[Whole, ...], Tag("list")], Discriminator(_value_form)
]


class _Frozen(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class Member(_Frozen):
    """Someone who does one task at a time."""

    name: Name
    breaks: tuple[tuple[Whole, Whole], ...] = ()
    """Spans (from, up to) in which work pauses. They may overlap and come in any order."""

    @field_validator("breaks")
    @classmethod
    def _run_forwards(cls, breaks: tuple[tuple[int, int], ...]) -> tuple[tuple[int, int], ...]:
        for start, end in breaks:
            if end < start:
                raise ValueError(f"the break [{start}, {end}] ends before it starts; write it as [from, up to]")
        return breaks


class Task(_Frozen):
    """Work that one member does in one piece."""

    name: Name
    value: Value
    """One number, or one for each member."""
    durations: tuple[Whole | None, ...]
    """One for each member; None where the member cannot do the task."""
    mandatory: StrictBool = False
    after: tuple[str, ...] = ()
    """Tasks that must be chosen too, and end before this one starts."""
    group: str | None = None
    """Tasks of one group are all chosen, or none."""
    release: Whole = 0
    """The earliest start."""


class Limit(_Frozen):
    """The amounts of the chosen tasks add up to `most` at most."""

    name: Name
    amounts: dict[str, Whole]
    """By task name; none is negative."""
    most: Whole
    member: str | None = None
    """Where given, only this member's tasks count."""


class Instance(_Frozen):
    """A problem to solve. A faulty one raises pydantic's `ValidationError`, a `ValueError` that names the field."""

    deadline: Whole
    members: tuple[Member, ...]
    tasks: tuple[Task, ...]
    limits: tuple[Limit, ...] = ()

    @model_validator(mode="after")
    def _hangs_together(self) -> Self:
        _check_unique("members", (member.name for member in self.members))
        _check_unique("tasks", (task.name for task in self.tasks))
        names = {task.name for task in self.tasks}
        for index, task in enumerate(self.tasks):
            _check_task(f"tasks[{index}]", task, len(self.members), names)
        for index, limit in enumerate(self.limits):
            _check_limit(f"limits[{index}]", limit, {member.name for member in self.members}, names)
        _check_acyclic(self.tasks)
        return self


def _check_unique(field: str, names: Iterable[str]) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise ValueError(f"{field}: the name {name!r} is used {count} times; give each its own")


def _check_task(field: str, task: Task, members: int, names: set[str]) -> None:
    for part, entries in (("durations", task.durations), ("value", task.value)):
        if isinstance(entries, tuple) and len(entries) != members:
            raise ValueError(
                f"{field}.{part}: task {task.name!r} needs one entry for each member ({members}) but has {len(entries)}"
            )
    for name in task.after:
        if name not in names:
            raise ValueError(f"{field}.after: task {task.name!r} comes after {name!r}, which is not among the tasks")


def _check_limit(field: str, limit: Limit, members: set[str], names: set[str]) -> None:
    if limit.member is not None and limit.member not in members:
        raise ValueError(f"{field}.member: {limit.member!r} is not among the members")
    for name in limit.amounts:
        if name not in names:
            raise ValueError(f"{field}.amounts: {name!r} is not among the tasks")


def _check_acyclic(tasks: tuple[Task, ...]) -> None:
    try:
        TopologicalSorter({task.name: task.after for task in tasks if task.after}).prepare()
    except CycleError as error:
        cycle = error.args[1]
        shown = cycle if len(cycle) <= 12 else [*cycle[:8], "...", *cycle[-3:]]
        raise ValueError(f"tasks.after: {' -> '.join(shown)} is a cycle; remove one of its links") from None
