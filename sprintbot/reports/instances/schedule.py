"""A solved instance on the terminal: how good the schedule is, its chart, and who does what when."""

from collections.abc import Iterator
from dataclasses import dataclass

from rich.console import Console, ConsoleOptions, RenderResult
from rich.table import Table
from rich.text import Text

from solver import Instance, Result
from solver.validate import missing
from sprintbot.base.plain_text import safe
from sprintbot.base.words import count, listing
from sprintbot.reports.instances.gantt import Gantt, by_member

_STOPPED = {"time_limit": "The time limit ended the search", "interrupt": "The search was interrupted"}


def gap(value: int, bound: int) -> float:
    """How far a value lies below the bound, as a share of the bound."""
    return (bound - value) / bound if bound else 0.0


def percent(share: float) -> str:
    """A gap that is not closed never reads as 0."""
    return "<0.01%" if 0 < share < 0.0001 else f"{share:.2%}"


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.1f} ms" if seconds < 1 else f"{seconds:.2f} s"


def remarks(instance: Instance, result: Result) -> Iterator[str]:
    """What a person must hear even where the result goes to a program."""
    if result.stopped and result.status != "optimal":
        yield f"{_STOPPED[result.stopped]}; this is the best schedule so far."
    if left_out := missing(instance, result.schedule):
        advice = " They may fit with --algorithm auto." if result.bound is None else ""
        yield f"Mandatory tasks left out: {listing(map(safe, left_out), 10)}.{advice}"


@dataclass(frozen=True)
class ScheduleView:
    instance: Instance
    result: Result

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        result = self.result
        yield Text(self._verdict(), "bold")
        chosen = f"{len(result.schedule):,} of {count(len(self.instance.tasks), 'task')}"
        yield Text(f"{chosen} for {count(len(self.instance.members), 'member')}, in {duration(result.seconds)}.")
        if result.schedule:
            yield from (Text(), Gantt(self.instance, result.schedule), Text(), self._queues())

    def _verdict(self) -> str:
        status, value, bound = self.result.status, self.result.value, self.result.bound
        if status == "optimal":
            return f"Value {value:,}: optimal, proved."
        if status == "incomplete":
            return f"Value {value:,}: incomplete, as mandatory work is left out."
        if bound is None:
            return f"Value {value:,}: feasible. This algorithm proves no bound."
        return f"Value {value:,}: feasible, within {percent(gap(value, bound))} of the proved bound of {bound:,}."

    def _queues(self) -> Table:
        table = Table(box=None, pad_edge=False, header_style="dim")
        table.add_column("Member", overflow="fold", max_width=24)
        table.add_column("Tasks, each with its start and end (* is mandatory)", overflow="fold")
        mandatory = {task.name for task in self.instance.tasks if task.mandatory}
        queues = by_member(self.result.schedule)
        for member in self.instance.members:
            entries = (
                f"{safe(entry.task)}{'*' if entry.task in mandatory else ''}({entry.start}-{entry.end})"
                for entry in queues[member.name]
            )
            table.add_row(Text(safe(member.name)), Text(" ".join(entries) or "none"))
        return table
