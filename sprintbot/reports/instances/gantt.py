"""A schedule as one bar for each member."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import cycle

from rich.cells import cell_len
from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

from solver import Assignment, Instance, Member
from sprintbot.base.plain_text import safe

_WIDEST, _LONGEST_NAME = 110, 16
_BLOCKS, _ASCII = "█▒·~", "#=.~"
"""Two marks that tasks take in turn, then idle time and breaks."""


def by_member(schedule: Sequence[Assignment]) -> dict[str, list[Assignment]]:
    """Each member's tasks in the order in which they are done."""
    queues = defaultdict(list)
    for entry in sorted(schedule, key=lambda entry: (entry.start, entry.end)):
        queues[entry.member].append(entry)
    return queues


@dataclass(frozen=True)
class Gantt:
    instance: Instance
    schedule: Sequence[Assignment]

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        members, deadline = self.instance.members, self.instance.deadline
        if not members or not deadline:
            return
        names = min(_LONGEST_NAME, max(cell_len(safe(member.name)) for member in members))
        width = max(1, min(options.max_width, _WIDEST) - names - 1)
        if deadline <= width:
            width -= width % deadline
        marks, queues = _ASCII if options.ascii_only else _BLOCKS, by_member(self.schedule)
        yield Text(f"{'':{names}} 0{deadline:>{width - 1},}", "dim", no_wrap=True, overflow="crop")
        for member in members:
            name = Text(safe(member.name))
            name.truncate(names, overflow="crop", pad=True)
            bar = _bar(member, queues[member.name], deadline, width, marks)
            yield Text.assemble(name, " ", (bar, "cyan"), no_wrap=True, overflow="crop")
        yield Text(f"{'':{names}} {marks[:2]} tasks in turn  {marks[2]} idle  {marks[3]} break", "dim")


def _bar(member: Member, queue: Sequence[Assignment], deadline: int, width: int, marks: str) -> str:
    cells = [marks[2]] * width

    def paint(start: int, end: int, mark: str) -> bool:
        first, last = (min(width, (2 * time * width + deadline) // (2 * deadline)) for time in (start, end))
        cells[first:last] = mark * (last - first)
        return first < last

    turns = cycle(marks[:2])
    mark = next(turns)
    for entry in queue:
        # A task too short to show must not take a turn, or its neighbours would look like one.
        if paint(entry.start, entry.end, mark):
            mark = next(turns)
    for start, end in member.breaks:
        paint(start, end, marks[3])
    return "".join(cells)
