"""Rules that pick requests, to break them or to act around them."""

import math
import re
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass

from tests.jira_server.api import Response

WIRE_FAULTS = ("drop", "reset", "silence", "redirect")


@dataclass
class Rule:
    action: object
    write: int | None = None
    method: str | None = None
    path: str | None = None
    when: Callable | None = None
    nth: int = 1
    times: int | None = 1
    seen: int = 0
    hits: int = 0

    def fires(self, request):
        if (
            (self.write and not request.is_write)
            or (self.method and self.method != request.method)
            or (self.path and not re.search(self.path, request.path))
            or (self.when and not self.when(request))
        ):
            return False
        self.seen += 1
        if self.seen < (self.write or self.nth) or self.hits == self.times:
            return False
        self.hits += 1
        return True


@dataclass
class Fault:
    how: int | str
    retry_after: float | str | None = None
    body: object = None
    location: str | None = None
    applied: bool = False

    def response(self):
        if self.how == "redirect":
            return Response(307, None, {"Location": self.location})
        if self.how in WIRE_FAULTS:
            return None
        wait = 0 if self.retry_after is None and self.how == 429 else self.retry_after
        body = {"errorMessages": [f"Injected failure {self.how}."], "errors": {}} if self.body is None else self.body
        return Response(self.how, body, {} if wait is None else {"Retry-After": str(wait)})


class RateLimit:
    """At most `requests` in any `seconds` of real time."""

    def __init__(self, requests, seconds):
        self.requests, self.seconds, self.served = requests, seconds, deque()

    def refusal(self):
        now = time.monotonic()
        while self.served and self.served[0] <= now - self.seconds:
            self.served.popleft()
        if len(self.served) < self.requests:
            self.served.append(now)
            return None
        return Fault(429, math.ceil(self.served[0] + self.seconds - now))
