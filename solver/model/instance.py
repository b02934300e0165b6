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
    """Someone who does one task at a time.

    Args:
        name: Not empty, and unique among the members.
        breaks: Spans (from, up to) in which work pauses. They may overlap and come in any order.

    Raises:
        ValueError: A field is faulty, such as a break that ends before it starts. The message names it.
    """

    name: Name
    breaks: tuple[tuple[Whole, Whole], ...] = ()

    @field_validator("breaks")
    @classmethod
    def _run_forwards(cls, breaks: tuple[tuple[int, int], ...]) -> tuple[tuple[int, int], ...]:
        for start, end in breaks:
            if end < start:
                raise ValueError(f"the break [{start}, {end}] ends before it starts; write it as [from, up to]")
        return breaks


class Task(_Frozen):
    """Work that one member does in one piece.

    Args:
        name: Not empty, and unique among the tasks.
        value: One number, or one for each member.
        durations: One for each member; None where the member cannot do the task.
        mandatory: Whether it must be chosen, with all that it needs.
        after: Tasks that must be chosen too, and end before this one starts.
        group: Tasks of one group are all chosen, or none.
        release: The earliest start.

    Raises:
        ValueError: A field is faulty, such as a number that is not whole or not from 0 to 10^10. The message names it.
    """

    name: Name
    value: Value
    durations: tuple[Whole | None, ...]
    mandatory: StrictBool = False
    after: tuple[str, ...] = ()
    group: str | None = None
    release: Whole = 0


class Limit(_Frozen):
    """The amounts of the chosen tasks add up to `most` at most.

    Args:
        name: Not empty. It names the limit in messages.
        amounts: By task name. A task that is not listed counts as 0.
        most: The greatest sum allowed.
        member: Where given, only this member's tasks count.

    Raises:
        ValueError: A field is faulty, such as a negative amount. The message names it.
    """

    name: Name
    amounts: dict[str, Whole]
    most: Whole
    member: str | None = None


class Instance(_Frozen):
    """A problem to solve. All its numbers are whole, from 0 to 10^10.

    Args:
        deadline: No task ends later.
        members: Who can do the work, in the order of each task's durations and values.
        tasks: The work to choose from. Among interchangeable tasks, the earlier listed is chosen.
        limits: Further caps on what is chosen.

    Raises:
        ValueError: A field is faulty, a name is repeated or unknown, a task does not have one entry for each member,
            or the links form a cycle. It is pydantic's `ValidationError`, and names the field.
    """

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
