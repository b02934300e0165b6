"""Counts for Prometheus."""

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, ProcessCollector

from sprintbot.bot.events import VisitReport


class Metrics:
    def __init__(self) -> None:
        self.registry = registry = CollectorRegistry()
        ProcessCollector(registry=registry)
        self.webhooks = Counter("sprintbot_webhooks", "Webhooks, by result.", ["result"], registry=registry)
        self.seconds = Histogram("sprintbot_visit_seconds", "How long a visit takes.", registry=registry)
        self._visits = Counter("sprintbot_visits", "Visits, by result.", ["board", "result"], registry=registry)
        self._events = Counter("sprintbot_events", "Events of visits.", ["board", "event"], registry=registry)
        self._success = Gauge(
            "sprintbot_last_success_timestamp_seconds",
            "The last visit without a failure.",
            ["board"],
            registry=registry,
        )

    def count(self, report: VisitReport) -> None:
        self._visits.labels(report.board, "failed" if report.error else "ok").inc()
        for event in report.events:
            self._events.labels(report.board, event.event).inc()
        if not report.error:
            self._success.labels(report.board).set_to_current_time()
