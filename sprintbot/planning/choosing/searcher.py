"""Calls the solver for one plan, which may take several solves under one time limit."""

import time
from collections.abc import Sequence

from solver import Assignment, Instance, Result, solve
from sprintbot.base.progress import ShowProgress

_LAST_MOMENT = 0.05


class Searcher:
    def __init__(
        self,
        seed: int = 0,
        time_limit: float | None = None,
        progress: ShowProgress | None = None,
        *,
        for_writing: bool = False,
    ) -> None:
        self.seed, self._progress, self._for_writing = seed, progress, for_writing
        self._ends = None if time_limit is None else time.monotonic() + time_limit

    @property
    def out_of_time(self) -> bool:
        return self._ends is not None and time.monotonic() >= self._ends

    def solve(
        self, instance: Instance, start: Sequence[Assignment], even_load: bool = False, effort: float = 1
    ) -> Result:
        left = None if self._ends is None else max(self._ends - time.monotonic(), _LAST_MOMENT)
        result = solve(
            instance,
            seed=self.seed,
            time_limit=left,
            warm_start=start,
            even_load=even_load,
            effort=effort,
            progress=self._progress,
        )
        if result.stopped == "interrupt":
            # Ctrl-C gives the best plan so far, but must never lead to a write.
            if self._for_writing:
                raise KeyboardInterrupt
            self._ends = time.monotonic()
        return result
