"""Ending on SIGTERM or Ctrl-C: no new work starts, and writes under way get time to finish."""

import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from sprintbot.base.errors import Exit

GRACE_SECONDS = 25
"""Just under the 30 that Kubernetes gives."""


class Stopped(BaseException):
    """Ends a visit as a kill would, which the next visit mends. No handler of failures may take it for one."""


class StopSignal:
    def __init__(self) -> None:
        self._asked = threading.Event()

    @property
    def asked(self) -> bool:
        return self._asked.is_set()

    def ask(self) -> None:
        self._asked.set()

    def sleep(self, seconds: float = 0) -> None:
        """Raises `Stopped` as soon as a stop is asked for."""
        if self._asked.wait(seconds):
            raise Stopped

    @contextmanager
    def on_signals(self) -> Iterator[None]:
        """A second signal, or the end of the grace, ends the process at once: a silent server must not hold it."""
        deadline = threading.Timer(GRACE_SECONDS, os._exit, [Exit.FAILED])
        deadline.daemon = True
        received = []

        def handle(number: int, frame: object) -> None:
            received.append(number)
            if len(received) > 1:
                os._exit(Exit.FAILED)
            deadline.start()
            # The interrupted thread may hold the event's lock.
            threading.Thread(target=self.ask).start()

        numbers = (signal.SIGTERM, signal.SIGINT) if threading.current_thread() is threading.main_thread() else ()
        earlier = {number: signal.signal(number, handle) for number in numbers}
        try:
            yield
        finally:
            deadline.cancel()
            for number, handler in earlier.items():
                signal.signal(number, handler)
