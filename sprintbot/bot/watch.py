"""What a running bot keeps in memory about one board. Losing it costs a few requests, and nothing else."""

import threading
from datetime import datetime, timedelta

from sprintbot.bot.events import VisitReport
from sprintbot.bot.fleet import Fleet
from sprintbot.bot.hints import Hint
from sprintbot.bot.visit import VisitScope
from sprintbot.settings.model import BoardSettings

_MOST_HINTED = 10
_FIRST_PAUSE, _LONGEST_PAUSE = timedelta(seconds=30), timedelta(minutes=15)


class Watch:
    def __init__(self, fleet: Fleet, entry: BoardSettings) -> None:
        self._fleet, self._entry, self._lock = fleet, entry, threading.Lock()
        self.known: VisitReport | None = None
        """The last visit that got as far as knowing the board."""
        self._hints: set[Hint] = set()
        self._polled: datetime | None = None
        self._refresh_at = self._retry_at = fleet.clock()
        self._failures = 0

    @property
    def hinted(self) -> bool:
        return bool(self._hints)

    @property
    def appointment(self) -> datetime | None:
        """When a failed visit is tried again, or else when the next draft is due."""
        if self._failures:
            return self._retry_at
        return self.known.next_draft if self.known else None

    def hint(self, hint: Hint) -> bool:
        """Whether it calls for a visit that no earlier hint has called for."""
        if not hint.concerns(self.known):
            return False
        with self._lock:
            first = not self._hints
            self._hints.add(hint if len(self._hints) < _MOST_HINTED else Hint())
        return first

    def visit(self) -> VisitReport:
        now = self._fleet.clock()
        with self._lock:
            hints, self._hints = self._hints, set()
        # After a failure, drafting pauses for longer each time. Commands are still answered.
        ready, regular = now >= self._retry_at, now >= self._refresh_at
        refresh = ready and (regular or any(not hint.comment for hint in hints))
        issues = frozenset(hint.issue for hint in hints if hint.issue)
        report = self._fleet.serve(self._entry, VisitScope(ready, refresh, None if regular else self._polled, issues))
        if self._fleet.stop.asked:
            return report
        if report.error:
            self._failed(report, now)
        else:
            self._polled = now
            if ready:
                self._succeeded(now, regular)
        if report.status:
            self._tell_status(report)
        return report

    def _failed(self, report: VisitReport, now: datetime) -> None:
        if not self._failures:
            self._fleet.notify_failures([report])
        if now >= self._retry_at:
            self._refresh_at = self._retry_at = now + min(_FIRST_PAUSE * 2 ** min(self._failures, 10), _LONGEST_PAUSE)
            self._failures += 1

    def _succeeded(self, now: datetime, regular: bool) -> None:
        if self._failures:
            self._fleet.say("recovered", "The board is served again.", board=self._entry.board)
        self._failures = 0
        if regular:
            self._refresh_at = now + timedelta(minutes=self._fleet.settings.bot.refresh_minutes)

    def _tell_status(self, report: VisitReport) -> None:
        if self.known is None or report.status != self.known.status:
            self._fleet.say("status", report.status, "warning" if report.write == "none" else "info", report.board)
        self.known = report
