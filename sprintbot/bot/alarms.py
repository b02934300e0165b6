"""Which failures people are told of: each once, however many boards it hits, and once more when it is over."""

import threading
from collections.abc import Sequence
from datetime import UTC, datetime, timedelta

from sprintbot.base.words import count, listing, sentences
from sprintbot.bot.attempt import VisitResult
from sprintbot.bot.events import VisitReport
from sprintbot.bot.notices import Notify
from sprintbot.bot.setbacks import OUTAGE
from sprintbot.model.directives import BOT_NAME
from sprintbot.state.failure import Failure

FIXED_HOUR = 9
"""In UTC, since a board's time zone may be known to the tracker alone."""
_BLIP = timedelta(minutes=5)
_REPLAN = f"Once that is mended, comment `{BOT_NAME} replan` on an issue of the board, or wait for the next try."
_ONCE = "You will be told when it is over. Other boards that it hits get no notice of their own."
_DAILY = "This is repeated each day while it lasts. To be told once, give `sprintbot run` a folder with --memory-dir."


def in_fixed_hour(started: datetime, minutes_between_runs: float) -> bool:
    """The span is as long as the time between two runs, so that one run a day starts in it."""
    since_the_hour = started - started.astimezone(UTC).replace(hour=FIXED_HOUR, minute=0, second=0, microsecond=0)
    return since_the_hour % timedelta(days=1) < timedelta(minutes=minutes_between_runs)


class Alarms:
    def __init__(self, notify: Notify) -> None:
        self._notify, self._lock = notify, threading.Lock()
        self._told: dict[str, str | None] = {}
        """By board, the cause that people last heard of."""
        self._mended: dict[str, list[VisitReport]] = {}
        """By cause, the boards that are rid of it while others are not."""

    def resume(self, board: str, failure: Failure | None) -> None:
        self._told[board] = failure.told if failure else None

    def tell(self, results: Sequence[VisitResult]) -> None:
        with self._lock:
            for result in results:
                self.resume(result.report.board, result.failure)
                if result.ended and result.ended.told:
                    self._mended.setdefault(result.ended.told, []).append(result.report)
            self._tell_ends()
            self._tell_news(results)

    def remind(self, unrecorded: Sequence[VisitResult]) -> None:
        """Of failures that the next process will take for new."""
        self._announce([(one.report, one.failure) for one in unrecorded if one.failure], _DAILY)

    def _tell_ends(self) -> None:
        for cause in self._mended.keys() - self._told.values():
            reports = self._mended.pop(cause)
            titles = listing(dict.fromkeys(report.title for report in reports))
            self._notify(f"{titles}: the failure is over, and sprintbot works again.", reports[0].url)

    def _tell_news(self, results: Sequence[VisitResult]) -> None:
        known = set(self._told.values())
        news = [(one.report, one.failure, one.recorder) for one in results if one.failure and _is_news(one.failure)]
        unheard = [(report, failure) for report, failure, met in news if met and failure.cause not in known]
        # A notice that did not arrive is sent again at the next try.
        arrived = self._announce(unheard, _ONCE)
        for report, failure, recorder in news:
            if recorder and (arrived or failure.cause in known):
                self._told[report.board] = failure.cause
                recorder.note(failure.but(told=failure.cause))

    def _announce(self, failed: Sequence[tuple[VisitReport, Failure]], outlook: str) -> bool:
        """One notice for all."""
        if not failed:
            return False
        (report, failure), *others = failed
        more = f"{count(len(others), 'more board')} failed: {listing(one.title for one, _ in others)}."
        text = sentences(
            f"{report.title}: sprintbot failed. {failure.message}",
            _REPLAN if failure.step == "drafting" else None,
            more if others else None,
            "The bot's log gives each one's cause." if any(one.cause != failure.cause for _, one in others) else None,
            outlook,
        )
        return self._notify(text, report.url)


def _is_news(failure: Failure) -> bool:
    passing = failure.cause == OUTAGE and failure.tried - failure.since < _BLIP
    return failure.told != failure.cause and not passing
