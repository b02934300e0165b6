"""Serves boards side by side. Their waiting for Jira overlaps, and one board's failure stays its own."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime
from typing import Any

from connectors.protocol import Tracker
from sprintbot.advice.proposing import make_proposal
from sprintbot.base.errors import BadInput, ConnectorError, Exit, RunFailed, unexpected
from sprintbot.base.words import count, listing
from sprintbot.bot.events import Event, Log, LogLevel, RunReport, VisitReport
from sprintbot.bot.notices import Notices
from sprintbot.bot.routine import make_visit, standing
from sprintbot.bot.stopping import Stopped, StopSignal
from sprintbot.bot.visit import Visit, VisitScope
from sprintbot.flows.opening import OpenBoard, connect_site
from sprintbot.model.proposal import Proposal
from sprintbot.settings.model import BoardSettings, Settings


class Fleet:
    def __init__(
        self,
        settings: Settings,
        log: Log,
        notices: Notices | None = None,
        clock: Callable[[], datetime] = lambda: datetime.now(UTC),
    ) -> None:
        self.settings, self.log, self.clock, self.stop = settings, log, clock, StopSignal()
        self._notices = notices
        self._site_cache: dict[Any, Any] = {}
        self._planning = threading.Lock()

    def once(self, boards: Sequence[BoardSettings], *, dry_run: bool = False) -> RunReport:
        with ThreadPoolExecutor(self.settings.bot.workers) as pool:
            reports = tuple(pool.map(lambda entry: self.serve(entry, VisitScope(), dry_run=dry_run), boards))
        if not dry_run and not self.stop.asked:
            self.notify_failures([report for report in reports if report.error])
        return RunReport(boards=reports)

    def serve(self, entry: BoardSettings, scope: VisitScope, *, dry_run: bool = False) -> VisitReport:
        events: list[Event] = []
        facts: dict[str, Any] = {}

        def say(name: str, message: str, level: LogLevel) -> None:
            events.append(self.say(name, message, level, entry.board))
            if name == "drafted":
                self._notify(f"{facts['name']}: the draft is ready. {events[-1].message}", facts["url"])

        try:
            self.stop.sleep()
            board = self._open(entry)
            found = board.tracker.board()
            facts |= {"id": found.id, "name": found.name, "url": found.url, "projects": found.projects}
            visit = Visit(board, self.clock(), self._plan, say)
            if entry.write != "none" and not dry_run:
                make_visit(visit, scope)
            facts |= {"planning_issue": visit.state.planning_issue, **standing(visit)}
            if visit.failures:
                raise RunFailed(" ".join(dict.fromkeys(visit.failures)))
            if visit.outcome and visit.outcome.written and visit.outcome.proposal.status == "incomplete":
                facts["code"] = Exit.PROBLEM
        except Stopped:
            facts |= {"error": "Stopped before it was done; the next run goes on from here.", "code": Exit.FAILED}
        except Exception as error:
            say(
                "failed",
                str(error) if isinstance(error, ConnectorError | RunFailed) else unexpected(error, ". "),
                "error",
            )
            facts |= {
                "error": events[-1].message,
                "code": Exit.BAD_INPUT if isinstance(error, BadInput) else Exit.FAILED,
            }
        return VisitReport(board=entry.board or "", write=entry.write, events=tuple(events), **facts)

    def say(self, name: str, message: str, level: LogLevel = "info", board: str | None = None) -> Event:
        return self.log.write(self.clock(), name, message, level, board)

    def notify_failures(self, failed: Sequence[VisitReport]) -> None:
        """One notice for all: an expired token fails every board alike."""
        if not failed:
            return
        first, *others = failed
        text = f"{first.title}: sprintbot failed. {first.error}"
        if others:
            text += f" {count(len(others), 'more board')} failed: {listing(one.title for one in others)}."
        self._notify(text, first.url)

    def _notify(self, text: str, link: str | None) -> None:
        if self._notices and (trouble := self._notices.send(text, link)):
            self.say("notice_failed", trouble, "warning")

    def _open(self, entry: BoardSettings) -> OpenBoard:
        """Anew for each visit, so that an idle board takes no memory and holds no connection."""
        options = {"site_cache": self._site_cache, "sleep": self.stop.sleep}
        connector = connect_site(self.settings, entry.board, entry.connector, **options)
        if not isinstance(connector, Tracker):
            raise BadInput(f'The connector "{entry.connector}" cannot write, so the bot cannot serve this board.')
        return OpenBoard(connector, entry)

    def _plan(self, *arguments: Any, **options: Any) -> Proposal:
        """One at a time: planning gains nothing from threads, and each search takes memory."""
        with self._planning:
            self.stop.sleep()
            return make_proposal(*arguments, **options)
