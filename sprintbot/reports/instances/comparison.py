"""Several algorithms' results on one instance, side by side."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from rich.console import Console, ConsoleOptions, RenderResult
from rich.table import Table
from rich.text import Text

from solver import Instance, Result, Step
from solver.validate import missing
from sprintbot.base.words import count
from sprintbot.reports.instances.gantt import Gantt
from sprintbot.reports.instances.schedule import duration, gap, percent

_STEPS_SHOWN = 8


@dataclass(frozen=True)
class Comparison:
    instance: Instance
    results: Mapping[str, Result]
    with_progress: bool = False
    with_gantt: bool = False

    @property
    def bound(self) -> int | None:
        """The tightest bound on complete schedules. An incomplete result's bound is about other schedules."""
        bounds = (one.bound for one in self.results.values() if one.status != "incomplete")
        return min((bound for bound in bounds if bound is not None), default=None)

    def gap_of(self, result: Result) -> float | None:
        return None if self.bound is None or result.status == "incomplete" else gap(result.value, self.bound)

    def document(self) -> dict[str, Any]:
        entries = [
            {"algorithm": name, "gap": self.gap_of(result), "stopped": result.stopped, **result.model_dump(mode="json")}
            | ({"progress": [step.model_dump() for step in result.trace]} if self.with_progress else {})
            for name, result in self.results.items()
        ]
        return {"format": 1, "bound": self.bound, "results": entries}

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        size = f"{count(len(self.instance.members), 'member')} and {count(len(self.instance.tasks), 'task')}."
        proof = "No bound is proved." if self.bound is None else f"No schedule is worth more than {self.bound:,}."
        yield from (Text(f"{size} {proof}", "bold"), Text(), self._summary())
        for name, result in self.results.items() if self.with_progress or self.with_gantt else ():
            yield from (Text(), Text(name, "bold"))
            if self.with_progress:
                yield _progress(result.trace)
            if self.with_gantt:
                yield Gantt(self.instance, result.schedule)

    def _summary(self) -> Table:
        table = _table("Value", "Gap", "Time", "Tasks", first="Algorithm")
        table.add_column("Status", overflow="fold")
        for name, result in self.results.items():
            share = self.gap_of(result)
            figures = (f"{result.value:,}", "-" if share is None else percent(share), duration(result.seconds))
            table.add_row(name, *figures, f"{len(result.schedule):,}", ", ".join(self._status(result)))
        return table

    def _status(self, result: Result) -> Iterator[str]:
        yield result.status
        if left_out := missing(self.instance, result.schedule):
            yield f"{len(left_out):,} mandatory left out"
        if result.stopped and result.status != "optimal":
            yield "interrupted" if result.stopped == "interrupt" else "stopped at the time limit"


def _progress(trace: Sequence[Step]) -> Table:
    """The first step, the last, and evenly spaced ones between."""
    table = _table("Time", "Value", "Bound", first="Step")
    indexes = {round(k * (len(trace) - 1) / (_STEPS_SHOWN - 1)) for k in range(_STEPS_SHOWN) if trace}
    for index in sorted(indexes):
        step = trace[index]
        bound = "-" if step.bound is None else f"{step.bound:,}"
        table.add_row(f"{index + 1:,}", duration(step.seconds), f"{step.value:,}", bound)
    return table


def _table(*figures: str, first: str) -> Table:
    table = Table(box=None, pad_edge=False, header_style="dim")
    table.add_column(first, overflow="fold")
    for heading in figures:
        table.add_column(heading, justify="right", overflow="fold")
    return table
