"""Converts between a member's grains of work and the solver's ticks."""

from collections.abc import Iterable
from math import gcd

from sprintbot.board.timeline import HALF_DAY, Timeline
from sprintbot.planning.team.teammate import Teammate


class MemberTime:
    """Spreads a member's room over their working time, so that work fits in ticks just when it does in grains."""

    def __init__(self, mate: Teammate, timeline: Timeline, efforts: Iterable[int]) -> None:
        self._mate, self._deadline = mate, timeline.deadline
        self._whole = mate.available + mate.headroom
        self._worked = [half for half, slot in enumerate(timeline.slots) if mate.calendar.away(slot) is None]
        self._ticks = len(self._worked) * HALF_DAY
        self._busy = self._ticks_for(min(mate.carried, self._whole))
        self._grains_per_step = gcd(*(effort for effort in efforts if effort <= mate.room)) or 1
        free = self._ticks - self._busy
        self._ticks_per_step = max(free * self._grains_per_step // max(mate.room, self._grains_per_step), 1)
        # Rounding leaves a few ticks over, which must not add up to room for more work.
        self._usable = min(free, (mate.room // self._grains_per_step + 1) * self._ticks_per_step - 1)

    def duration(self, effort: int | None, chosen_by_person: bool) -> int | None:
        if effort is None or effort > self._mate.room or not (self._mate.room or chosen_by_person):
            return None
        return effort // self._grains_per_step * self._ticks_per_step

    def breaks(self) -> tuple[tuple[int, int], ...]:
        worked = set(self._worked)
        away = (half for half in range(self._deadline // HALF_DAY) if half not in worked)
        spans = [(half * HALF_DAY, (half + 1) * HALF_DAY) for half in away]
        spans += [(0, self._tick(self._busy)), (self._tick(self._busy + self._usable), self._deadline)]
        return tuple(sorted(span for span in spans if span[0] < span[1]))

    def after(self, grains: int) -> int:
        """The tick at which that much is done from the sprint's start; past the deadline where it never is."""
        return self._tick(self._ticks_for(grains)) if grains <= self._whole else self._deadline + 1

    def _ticks_for(self, grains: int) -> int:
        return self._ticks * grains // max(self._whole, 1)

    def _tick(self, worked: int) -> int:
        """The sprint's tick at which the member has worked that many."""
        halves, rest = divmod(worked - 1, HALF_DAY)
        return self._worked[halves] * HALF_DAY + rest + 1 if worked else 0
