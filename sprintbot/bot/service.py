"""The bot that keeps running: a job for each board, brought forward by webhooks and by a draft's due time."""

import logging
from collections.abc import Sequence
from datetime import UTC, datetime, timedelta

from apscheduler.events import EVENT_JOB_MAX_INSTANCES, JobEvent
from apscheduler.executors.pool import ThreadPoolExecutor
from apscheduler.schedulers.background import BackgroundScheduler

from sprintbot.bot.fleet import Fleet
from sprintbot.bot.hints import Hint
from sprintbot.bot.metrics import Metrics
from sprintbot.bot.watch import Watch
from sprintbot.settings.model import BoardSettings

GATHER_SECONDS = 0.5
"""Webhooks within this time of the first make one visit."""


class Service:
    def __init__(self, fleet: Fleet, boards: Sequence[BoardSettings]) -> None:
        self.metrics = Metrics()
        self._fleet, self._poll = fleet, fleet.settings.bot.poll_seconds
        self._watches = {str(index): Watch(fleet, entry) for index, entry in enumerate(boards)}
        # Without a grace time, a job that is over a second late would be skipped.
        defaults = {"coalesce": True, "max_instances": 1, "misfire_grace_time": None}
        self._executor = ThreadPoolExecutor(fleet.settings.bot.workers)
        self._scheduler = BackgroundScheduler(
            executors={"default": self._executor}, job_defaults=defaults, timezone=UTC
        )
        self._scheduler.add_listener(self._busy, EVENT_JOB_MAX_INSTANCES)
        logging.getLogger("apscheduler").setLevel(logging.ERROR)

    @property
    def healthy(self) -> bool:
        """A board that fails does not count, since a restart would not mend it."""
        overdue = datetime.now(UTC) - timedelta(minutes=1)
        jobs = self._scheduler.get_jobs()
        return bool(self._scheduler.running) and all(job.next_run_time > overdue for job in jobs)

    def start(self) -> None:
        for id in self._watches:
            now = datetime.now(UTC)
            self._scheduler.add_job(self._visit, "interval", [id], id=id, seconds=self._poll, next_run_time=now)
        self._scheduler.start()

    def close(self) -> None:
        """Waits for the visits under way."""
        self._fleet.stop.ask()
        self._scheduler.pause()
        # Shutting down holds a lock that a visit needs to bring its job forward, so the waiting comes first.
        self._executor.shutdown()
        self._scheduler.shutdown(wait=False)

    def hint(self, hint: Hint) -> None:
        for id, watch in self._watches.items():
            if watch.hint(hint):
                self._run_in(id, GATHER_SECONDS)

    def _visit(self, id: str) -> None:
        watch = self._watches[id]
        with self.metrics.seconds.time():
            self.metrics.count(watch.visit())
        wait = (watch.appointment - self._fleet.clock()).total_seconds() if watch.appointment else 0
        if 0 < wait < self._poll:
            self._run_in(id, wait)
        if watch.hinted:
            self._run_in(id, GATHER_SECONDS)

    def _busy(self, event: JobEvent) -> None:
        """The visit under way may have read the tracker before the hint came."""
        if self._watches[event.job_id].hinted:
            self._run_in(event.job_id, GATHER_SECONDS)

    def _run_in(self, id: str, seconds: float) -> None:
        if not self._fleet.stop.asked:
            self._scheduler.modify_job(id, next_run_time=datetime.now(UTC) + timedelta(seconds=seconds))
