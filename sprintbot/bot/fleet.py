"""Serves boards side by side. Their waiting for the tracker overlaps, and one board's failure stays its own."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from connectors.abilities import Writable
from sprintbot.advice.proposing import make_proposal
from sprintbot.base.errors import BadInput
from sprintbot.bot.alarms import Alarms, in_fixed_hour
from sprintbot.bot.attempt import VisitAttempt
from sprintbot.bot.events import Event, Log, LogLevel, RunReport, VisitReport
from sprintbot.bot.memory import Memory
from sprintbot.bot.notices import Notices
from sprintbot.bot.setbacks import setup_digest
from sprintbot.bot.stopping import StopSignal
from sprintbot.bot.visit import VisitScope
from sprintbot.flows.opening import OpenBoard
from sprintbot.flows.sites import connect_site, connector_of
from sprintbot.model.proposal import Proposal
from sprintbot.settings.model import BoardSettings, Settings


class Fleet:
    def __init__(
        self,
        settings: Settings,
        log: Log,
        notices: Notices | None = None,
        clock: Callable[[], datetime] = lambda: datetime.now(UTC),
        memory_dir: Path | None = None,
    ) -> None:
        self.settings, self.log, self.clock, self.stop = settings, log, clock, StopSignal()
        self._notices, self._alarms = notices, Alarms(self._notify)
        self._memory = Memory(memory_dir, settings.jira.url or "", lambda text: self.say("forgetful", text, "warning"))
        self._site_caches: dict[str, dict[Any, Any]] = {}
        self._planning = threading.Lock()

    def once(self, boards: Sequence[BoardSettings], *, dry_run: bool = False) -> RunReport:
        started = self.clock()
        with ThreadPoolExecutor(self.settings.bot.workers) as pool:
            if dry_run:
                return RunReport(boards=tuple(pool.map(lambda entry: self._attempt(entry).look(), boards)))
            results = list(pool.map(lambda entry: self._attempt(entry).make(VisitScope()), boards))
        # What is on no record would be news to every run.
        self._alarms.tell([one if one.recorded else replace(one, recorder=None) for one in results])
        if in_fixed_hour(started, self.settings.bot.once_minutes):
            self._alarms.remind([one for one in results if not one.recorded])
        return RunReport(boards=tuple(result.report for result in results))

    def enlist(self, entry: BoardSettings) -> None:
        """Before any board is served, so that a failure of many boards ends with the last of them after a restart."""
        board = entry.board or ""
        self._alarms.resume(board, self._memory.recall(board).failure)

    def serve(self, entry: BoardSettings, scope: VisitScope) -> VisitReport:
        """For a bot that keeps running, and so remembers even what is on no record."""
        result = self._attempt(entry).make(scope)
        self._alarms.tell([result])
        return result.report

    def say(self, name: str, message: str, level: LogLevel = "info", board: str | None = None) -> Event:
        return self.log.write(self.clock(), name, message, level, board)

    def _attempt(self, entry: BoardSettings) -> VisitAttempt:
        return VisitAttempt(
            entry,
            now=self.clock(),
            setup=setup_digest(self.settings, entry),
            memory=self._memory,
            open_board=self._open,
            proposer=self._plan,
            log=self.say,
            notify=self._notify,
        )

    def _notify(self, text: str, link: str | None) -> bool:
        if self._notices is None:
            return False
        if trouble := self._notices.send(text, link):
            self.say("notice_failed", trouble, "warning")
        return not trouble

    def _open(self, entry: BoardSettings) -> OpenBoard:
        """Anew for each visit, so that an idle board takes no memory and holds no connection."""
        self.stop.sleep()
        cache = self._site_caches.setdefault(connector_of(self.settings, entry), {})
        connector = connect_site(self.settings, entry, site_cache=cache, sleep=self.stop.sleep, now=self.clock)
        if not isinstance(connector, Writable):
            raise BadInput(f'The connector "{entry.connector}" cannot write, so the bot cannot serve this board.')
        return OpenBoard(connector, entry)

    def _plan(self, *arguments: Any, **options: Any) -> Proposal:
        """One at a time: planning gains nothing from threads, and each search takes memory."""
        with self._planning:
            self.stop.sleep()
            return make_proposal(*arguments, **options)
