"""Which failures are worth another try, and how long to wait before it."""

import random
import time
from contextlib import suppress
from email.utils import parsedate_to_datetime

import requests
from urllib3.exceptions import NewConnectionError

from connectors.http.session import ResponseOrError

LONGEST_WAIT = 120
"""Seconds. A service that asks for a longer pause gets no further try."""
_LONGEST_BACKOFF = 30


class Backoff:
    """The failed tries of one request."""

    def __init__(self, retries: int) -> None:
        self._retries = retries
        self._failed = 0
        self._throttled = 0
        self.exhausted = False
        """No further try is allowed."""
        self.asked_pause = 0.0
        """The seconds that the last answer asked for."""
        self.was_throttled = False
        """The last answer was a rate limit's."""
        self.in_doubt = False
        """Some try may have reached the service and been carried out."""

    def record(self, answer: ResponseOrError, own_pause: float | None = None) -> None:
        """`own_pause` is from `WebService.asked_pause`."""
        self.asked_pause = retry_after(answer) if own_pause is None else own_pause
        self.was_throttled = own_pause is not None or _is_throttled(answer)
        if self.was_throttled:
            self._throttled += 1
        else:
            self._failed += 1
            self.in_doubt = self.in_doubt or not never_sent(answer)
        self.exhausted = self.asked_pause > LONGEST_WAIT or self._too_many(answer)

    def _too_many(self, last: ResponseOrError) -> bool:
        if self.was_throttled:
            # A rate limit is no fault, and passes, so it gets more patience.
            return self._throttled > 2 * self._retries
        if isinstance(last, requests.exceptions.SSLError):
            return True
        if isinstance(last, requests.Timeout) or never_sent(last):
            # Someone with a mistyped address or a silent server should not wait for the whole back-off.
            return self._failed > min(self._retries, 1)
        return self._failed > self._retries

    def next_pause(self) -> float:
        doubling = min(0.25 * 2.0 ** (self._failed + self._throttled), _LONGEST_BACKOFF)
        # Jitter keeps many boards from coming back at the same instant.
        return max(self.asked_pause, doubling) * random.uniform(1, 1.2)


def is_transient(status: int) -> bool:
    return status in (408, 429) or 500 <= status < 600


def _is_throttled(answer: ResponseOrError) -> bool:
    return isinstance(answer, requests.Response) and answer.status_code == 429


def never_sent(answer: ResponseOrError) -> bool:
    """True where no connection was made, so that the service cannot have acted."""
    if not isinstance(answer, Exception):
        return False
    cause = getattr(answer.args[0], "reason", None) if answer.args else None
    if isinstance(answer, requests.exceptions.ProxyError):
        cause = getattr(cause, "original_error", None)
    return isinstance(answer, requests.ConnectTimeout) or isinstance(cause, NewConnectionError)


def retry_after(answer: ResponseOrError) -> float:
    """Seconds; the header may also be a date."""
    value = "" if isinstance(answer, Exception) else answer.headers.get("Retry-After", "")
    with suppress(ValueError):
        return max(0.0, float(value))
    with suppress(ValueError):
        return max(0.0, parsedate_to_datetime(value).timestamp() - time.time())
    return 0.0
