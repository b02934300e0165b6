"""The page of the solver's results for one instance."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from math import ceil, dist, floor, log10

from solver import Instance, Result, Step
from sprintbot.base.words import count, number
from sprintbot.reports.page.chart import AxisMark, Band, Bar, Chart, ChartRow, Lane
from sprintbot.reports.page.render import render

_SHORTEST = 0.001
"""Seconds: where the logarithmic axis of time begins."""


@dataclass(frozen=True)
class _ResultView:
    name: str
    result: Result
    gap: str
    chart: Chart
    left_out: list[str]
    progress: list[tuple[float, float]]
    """Time and value, each from 0 to 1, at every corner of the line."""


class _Axes:
    """Time on a logarithmic scale, since one search may take a thousand times as long as another."""

    def __init__(self, results: Mapping[str, Result], bound: int | None) -> None:
        values = [step.value for result in results.values() for step in _steps(result)]
        self.high = max([*values, bound or 0, 1])
        self.low = min([*values, self.high - 1])
        longest = max((result.seconds for result in results.values()), default=0)
        self._decades = max(ceil(log10(max(longest, _SHORTEST) / _SHORTEST)), 1)
        self.times = [(at / self._decades, f"{_SHORTEST * 10**at:g} s") for at in range(self._decades + 1)]

    def line(self, result: Result) -> list[tuple[float, float]]:
        corners: list[tuple[float, float]] = []
        for step in _steps(result):
            time = min(log10(max(step.seconds, _SHORTEST) / _SHORTEST) / self._decades, 1)
            corners += [(time, corners[-1][1])] if corners else []
            corners.append((time, max(step.value - self.low, 0) / (self.high - self.low)))
        return corners


def solver_page(instance: Instance, results: Mapping[str, Result], title: str) -> str:
    """The whole HTML file. `results` are by the algorithm's name; several are compared."""
    complete = [result for result in results.values() if result.status != "incomplete"]
    bound = min((result.bound for result in complete if result.bound is not None), default=None)
    axes = _Axes(results, bound)
    runs = [
        _ResultView(
            name, result, _gap(result, bound), _chart(instance, result), _left(instance, result), axes.line(result)
        )
        for name, result in results.items()
    ]
    best = max(runs, key=lambda run: (run.result.status != "incomplete", run.result.value), default=None)
    under = _under([run.progress[-1] for run in runs])
    return render(
        "results.html", title=title, instance=instance, runs=runs, best=best, bound=bound, axes=axes, under=under
    )


def _steps(result: Result) -> list[Step]:
    """Without the empty schedule that a search may start from, which would flatten the rest."""
    return [*(step for step in result.trace if step.value), Step(seconds=result.seconds, value=result.value)]


def _under(ends: list[tuple[float, float]]) -> list[int]:
    """How many earlier markers each would cover, and so is drawn below."""
    return [sum(dist(end, other) < 0.04 for other in ends[:index]) for index, end in enumerate(ends)]


def _gap(result: Result, bound: int | None) -> str:
    if bound is None or result.status == "incomplete":
        return ""
    return f"{number(ceil(10_000 * max(bound - result.value, 0) / max(bound, 1)) / 100)}%"


def _left(instance: Instance, result: Result) -> list[str]:
    chosen = {one.task for one in result.schedule}
    left = sorted((task for task in instance.tasks if task.name not in chosen), key=lambda task: not task.mandatory)
    return [f"{task.name} (mandatory)" if task.mandatory else task.name for task in left]


def _chart(instance: Instance, result: Result) -> Chart:
    length = max([instance.deadline, 1, *(one.end for one in result.schedule)])
    after = {task.name: task.after for task in instance.tasks}
    bars = defaultdict(list)
    for one in sorted(result.schedule, key=lambda one: (one.start, one.end)):
        title = f"{one.task}: {one.start:,} to {one.end:,}"
        title += f", after {', '.join(after[one.task])}" if after[one.task] else ""
        bars[one.member].append(Bar(one.task, one.start / length, one.end / length, title, one.task, after[one.task]))
    lanes = []
    for member in instance.members:
        own = bars[member.name]
        breaks = [Band(start / length, min(end / length, 1), "Break") for start, end in member.breaks if start < length]
        row = ChartRow(own, text=member.name, size=count(len(own), "task"), when="; ".join(bar.title for bar in own))
        lanes.append(Lane(member.name, "", [row], [band for band in breaks if band.end > band.start]))
    return Chart(lanes, _ticks(length), packed=True)


def _ticks(length: int) -> list[AxisMark]:
    """At round numbers, eight at most."""
    power = 10 ** max(floor(log10(length / 8)), 0)
    step = next(power * times for times in (1, 2, 5, 10) if 8 * power * times >= length)
    return [AxisMark(at / length, min((at + step) / length, 1), f"{at:,}") for at in range(0, length, step)]
