"""Converts between moments and the work that a team does by then. A moment is a day's ordinal, with a fraction."""

from collections import Counter
from datetime import date

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sprintbot.board.rhythm import DAY
from sprintbot.board.timeline import slots_between
from sprintbot.outlook.roadmap.teams import TeamAhead

_FAR = 3650
"""In days. No date is later than this after the last sprint."""
_IDLE = 1e-6
"""What a day off counts for, so that work and time both keep rising."""
EVENING = 0.25
"""Work that ends this early in a day is taken to end the day before."""


class WorkClock:
    def __init__(self, team: TeamAhead) -> None:
        next_one, today = team.sprints[0], team.now.ground.today
        self._today, self._rhythm = today, team.now.ground.history.rhythm
        before = slots_between(today, next_one.sprint.start - DAY, next_one.timeline.week)
        grains = Counter[int]()
        for mates, slots in ((next_one.mates, before), *((one.mates, one.timeline.slots) for one in team.sprints)):
            for slot in slots:
                grains[slot[0].toordinal()] += round(
                    sum(one.per_half_day for one in mates if not one.calendar.away(slot))
                )
        self._grains, first = grains, min(today, next_one.sprint.start).toordinal()
        self._last = last = team.sprints[-1].timeline.last.toordinal()
        done = np.cumsum([0, *(grains[day] or _IDLE for day in range(first, last + 1))])
        self._moments = np.array([*range(first, last + 2), last + _FAR], float)
        self._done = np.append(done, done[-1] * (1 + _FAR / len(done)))
        self.per_sprint = max(float(done[-1]) / len(team.sprints), 1)

    def work_by(self, moment: ArrayLike) -> NDArray[np.float64]:
        """In grains, at the usual pace."""
        return np.asarray(np.interp(np.asarray(moment, float), self._moments, self._done))

    def moment_of(self, work: ArrayLike) -> NDArray[np.float64]:
        return np.asarray(np.interp(np.asarray(work, float), self._done, self._moments))

    def day_of(self, moment: float) -> date:
        """The last day on which the team worked before then, and never one that has gone by."""
        day = date.fromordinal(int(moment - EVENING))
        while day > self._today and not self._works(day):
            day -= DAY
        return max(day, self._today)

    def _works(self, day: date) -> bool:
        return self._grains[day.toordinal()] > 0 if day.toordinal() <= self._last else self._rhythm.works(day)
