"""One member's time: converts between the clock and work done."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from itertools import pairwise


class MemberCalendar:
    """The stretches between a member's breaks. The last one is open-ended, so callers check the deadline."""

    def __init__(self, breaks: Iterable[tuple[int, int]], deadline: int) -> None:
        self.opens = [0]
        """When each stretch begins."""
        self.worked = [0]
        """The work that can be done before each stretch begins."""
        for start, end in sorted(breaks):
            if start >= deadline or end <= max(start, self.opens[-1]):
                continue
            if start <= self.opens[-1]:
                self.opens[-1] = end
            else:
                self.worked.append(self.worked[-1] + start - self.opens[-1])
                self.opens.append(end)
        self.capacity = self.work_before(deadline)

    @property
    def breaks(self) -> list[tuple[int, int]]:
        """The breaks, merged and in order."""
        closes = [
            opens + by_then - worked
            for opens, (worked, by_then) in zip(self.opens, pairwise(self.worked), strict=False)
        ]
        return [(start, end) for start, end in zip([0, *closes], self.opens, strict=True) if start < end]

    def work_before(self, time: int) -> int:
        """The work that can be done up to `time`."""
        stretch = bisect_right(self.opens, time) - 1
        if stretch < 0:
            return 0
        work = self.worked[stretch] + time - self.opens[stretch]
        return min(work, self.worked[stretch + 1]) if stretch + 1 < len(self.opens) else work

    def span(self, ready: int, duration: int) -> tuple[int, int]:
        """The start and end of work that begins as soon after `ready` as it can."""
        if duration == 0:
            return ready, ready
        work = self.work_before(ready)
        last = bisect_left(self.worked, work + duration) - 1
        return self._resumes(work), self.opens[last] + work + duration - self.worked[last]

    def latest_start(self, due: int, duration: int) -> int:
        """The last moment to begin work that ends by `due`; negative where there is none."""
        if duration == 0 or due < 0:
            return due
        work = self.work_before(due) - duration
        return self._resumes(work) if work >= 0 else -1

    def _resumes(self, work: int) -> int:
        stretch = bisect_right(self.worked, work) - 1
        return self.opens[stretch] + work - self.worked[stretch]
