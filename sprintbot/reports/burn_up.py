"""The lines of a burn-up, and their drawing on a terminal. Time is in working days from the sprint's start."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from rich.text import Text

from sprintbot.base.words import number
from sprintbot.model.status import SprintStatus

Point = tuple[float, float]
"""A time, and an amount."""

_ROWS = 8
_WIDEST_DAY = 5


@dataclass(frozen=True)
class BurnUp:
    days: int
    top: float
    done: Sequence[Point]
    scope: Sequence[float]
    """For each day."""
    ends: tuple[float, float, float]
    """What the sprint finishes in 85%, 50% and 15% of its runs."""

    @classmethod
    def of(cls, status: SprintStatus) -> "BurnUp":
        """Today has only begun, so the line of what is done ends in its middle."""
        past, days = status.burn_up, len(status.days)
        done = [(float(day), one.done) for day, one in enumerate(past, 1)]
        if status.days_left and past[-1].day == status.today:
            done[-1] = (len(past) - 0.5, past[-1].done)
        scope = [one.scope for one in past] + [past[-1].scope] * (days - len(past))
        forecast = status.forecast
        return cls(
            days, max(*scope, 1e-9), [(0, 0), *done], scope, (forecast.done_85, forecast.done_50, status.done_15)
        )

    @property
    def now(self) -> Point:
        return self.done[-1]

    def at(self, time: float, end: float) -> float:
        """What is done by then, on the way to that end."""
        times, amounts = zip(*self.done, (self.days + 1e-9, end), strict=True)
        return float(np.interp(time, times, amounts))


def burn_up_text(status: SprintStatus, width: int, ascii_only: bool) -> Iterator[Text]:
    chart = BurnUp.of(status)
    done, sure, possible, scope = "#=.-" if ascii_only else "█▒░─"
    labels = {_ROWS: number(chart.top), _ROWS // 2: number(round(chart.top / 2, 1))}
    margin = max(map(len, labels.values())) + 2
    per_day = min((width - margin - 2) / chart.days, _WIDEST_DAY)
    per_day = int(per_day) or per_day

    def cell(time: float, row: int) -> tuple[str, str]:
        level = (row - 0.5) / _ROWS * chart.top
        low, _, high = (chart.at(time, end) for end in chart.ends)
        if level <= low:
            return (done, "green") if time <= chart.now[0] else (sure, "cyan")
        if level <= high:
            return possible, "cyan"
        return (scope if row == round(chart.scope[int(time)] / chart.top * _ROWS) else " "), "dim"

    times = [(column + 0.5) / per_day for column in range(int(chart.days * per_day))]
    for row in range(_ROWS, 0, -1):
        yield Text.assemble((f"{labels.get(row, ''):>{margin}} ", "dim"), *(cell(time, row) for time in times))
    axis = [" "] * len(times)
    for index, day in enumerate(status.days):
        if per_day >= 3 or (day.weekday() == 0 and index * per_day + 2 <= len(axis)):
            axis[int(index * per_day) : int(index * per_day) + 2] = f"{day.day:<2}"
    yield Text(f"{'':>{margin}} {''.join(axis)}", "dim")
    likely = "very likely" if status.forecast.rough else "85% sure"
    ahead = f"  {sure} {likely}  {possible} possible" if status.left else ""
    yield Text(f"{'':>{margin}} {done} done{ahead}  {scope} in the sprint", "dim")
