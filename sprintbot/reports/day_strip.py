"""A sprint's days as one short line of characters."""

from bisect import bisect_left
from datetime import datetime

from sprintbot.board.timeline import part_of_day
from sprintbot.model.proposal import PlannedSprint


class Strip:
    def __init__(self, sprint: PlannedSprint, most_columns: int = 20) -> None:
        self._days = sprint.days
        self._per_day = min(most_columns / len(sprint.days), 2)
        self.width = round(self._per_day * len(sprint.days))

    def heading(self) -> str:
        cells = [" "] * self.width
        for index, day in enumerate(self._days):
            if self._per_day >= 1 or day.weekday() == 0:
                cells[int(index * self._per_day)] = f"{day:%a}"[0]
        return "".join(cells)

    def columns(self, start: datetime, end: datetime) -> range:
        """At least one, so that the smallest issue shows."""
        first = min(round(self._position(start)), self.width - 1)
        return range(first, max(round(self._position(end)), first + 1))

    def _position(self, moment: datetime) -> float:
        index = bisect_left(self._days, moment.date())
        if index == len(self._days):
            return self.width
        return (index + part_of_day(moment, moment.date())) * self._per_day
