"""Ending a search early: a time limit, or Ctrl-C."""

import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from solver.model.result import StopReason


class Stop:
    """Call it to learn whether the search must end now. Its clock starts when it is made."""

    def __init__(self, time_limit: float | None = None) -> None:
        self._began = time.perf_counter()
        self._time_limit = time_limit
        self.reason: StopReason | None = None

    def __call__(self) -> bool:
        if self.reason is None and self.remaining <= 0:
            self.reason = "time_limit"
        return self.reason is not None

    @property
    def seconds(self) -> float:
        """The time since the search began."""
        return time.perf_counter() - self._began

    @property
    def remaining(self) -> float:
        """The seconds left; infinite without a limit."""
        return float("inf") if self._time_limit is None else max(0.0, self._time_limit - self.seconds)

    @contextmanager
    def on_interrupt(self) -> Iterator[None]:
        """Within this block the first Ctrl-C ends the search, and a second raises `KeyboardInterrupt` as usual."""
        in_main_thread = threading.current_thread() is threading.main_thread()
        # A program with a handler of its own keeps it.
        if not in_main_thread or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
            yield
            return
        signal.signal(signal.SIGINT, self._interrupt)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, signal.default_int_handler)

    def _interrupt(self, *_: object) -> None:
        self.reason = "interrupt"
        signal.signal(signal.SIGINT, signal.default_int_handler)
