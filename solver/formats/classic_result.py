"""The classic result: the total value, and then a line for each member with a list of [task, start, duration]."""

import json

from pydantic import TypeAdapter, ValidationError

from solver.formats.errors import shown
from solver.formats.lines import Lines
from solver.model.calendar import MemberCalendar
from solver.model.instance import LARGEST, Instance, Whole
from solver.model.result import Assignment, Result

_ROW = TypeAdapter(list[tuple[Whole, Whole, Whole]])


def dump(result: Result, instance: Instance) -> str:
    """A task's number is its place in the instance, from 1. Its duration is its work, without breaks."""
    place = {task.name: j for j, task in enumerate(instance.tasks)}
    column = {member.name: i for i, member in enumerate(instance.members)}
    rows: list[list[list[int | None]]] = [[] for _ in column]
    for entry in sorted(result.schedule, key=lambda entry: (entry.start, entry.end)):
        i, j = column[entry.member], place[entry.task]
        rows[i].append([j + 1, entry.start, instance.tasks[j].durations[i]])
    return "".join(f"{json.dumps(line)}\n" for line in (result.value, *rows))


def parse(text: str, instance: Instance) -> tuple[Assignment, ...]:
    """Tasks and members that the instance no longer has are passed over."""
    lines = Lines(text)
    lines.take_whole("the total value", 0, LARGEST**2)
    rows = [_row(lines, line) for line in iter(lines.next, None)]
    schedule = []
    for member, row in zip(instance.members, rows, strict=False):
        calendar = MemberCalendar(member.breaks, instance.deadline)
        for number, start, duration in row:
            if 1 <= number <= len(instance.tasks):
                task, end = instance.tasks[number - 1], calendar.span(start, duration)[1]
                schedule.append(Assignment(task=task.name, member=member.name, start=start, end=end))
    return tuple(schedule)


def _row(lines: Lines, line: str) -> list[tuple[int, int, int]]:
    try:
        return _ROW.validate_json(line.encode(errors="replace"))
    except ValidationError:
        raise lines.fault(
            f"a member's tasks must be a list such as [[1, 0, 5], [3, 5, 2]], not {shown(line)}"
        ) from None
