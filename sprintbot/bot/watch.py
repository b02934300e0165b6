"""What a running bot keeps in memory about one board. Losing it costs a few requests, and nothing else."""

import threading
from datetime import datetime, timedelta

from sprintbot.bot.events import VisitReport
from sprintbot.bot.fleet import Fleet
from sprintbot.bot.hints import Hint
from sprintbot.bot.visit import VisitScope
from sprintbot.settings.model import BoardSettings

_MOST_HINTED = 10


class Watch:
    def __init__(self, fleet: Fleet, entry: BoardSettings) -> None:
        self._fleet, self._entry, self._lock = fleet, entry, threading.Lock()
        self.known: VisitReport | None = None
        """The last visit that got as far as knowing the board."""
        self._hints: set[Hint] = set()
        self._polled: datetime | None = None
        self._refresh_at = fleet.clock()
        self._last: VisitReport | None = None
        fleet.enlist(entry)

    @property
    def hinted(self) -> bool:
        return bool(self._hints)

    @property
    def appointment(self) -> datetime | None:
        """When a failed visit is tried again, or else when the next draft is due."""
        return (self._last.next_try or self._last.next_draft) if self._last else None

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
        regular = now >= self._refresh_at
        scope = VisitScope(
            refresh=regular or any(not hint.comment for hint in hints),
            polled=None if regular else self._polled,
            issues=frozenset(hint.issue for hint in hints if hint.issue),
            # Whoever restarts the bot has often just mended something.
            urgent=bool(hints) or self._last is None,
        )
        self._last = report = self._fleet.serve(self._entry, scope)
        if report.status and not self._fleet.stop.asked:
            self._polled = now
            if regular:
                self._refresh_at = now + timedelta(minutes=self._fleet.settings.bot.refresh_minutes)
            self._tell_status(report)
        return report

    def _tell_status(self, report: VisitReport) -> None:
        if self.known is None or report.status != self.known.status:
            self._fleet.say("status", report.status, "warning" if report.write == "none" else "info", report.board)
        self.known = report
