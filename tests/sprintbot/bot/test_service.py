"""The scheduler, with a stand-in for the visit."""

import queue
import threading
from datetime import UTC, datetime, timedelta
from functools import cache

import pytest

from sprintbot.bot.events import Log, VisitReport
from sprintbot.bot.fleet import Fleet
from sprintbot.bot.hints import Hint
from sprintbot.bot.service import Service
from sprintbot.settings.model import BoardSettings, Settings


@pytest.fixture
def start(request):
    """Starts a service whose visits call `during` for further fields of their report, and gives the errands."""

    def start(during=dict, boards=("7",), **bot):
        fleet, errands = Fleet(Settings(bot={"poll_seconds": 3600, **bot}), Log()), queue.Queue()

        def serve(entry, scope):
            errands.put(scope)
            return VisitReport(board=entry.board, write="draft", status="Waiting.", **during())

        fleet.serve = serve
        service = Service(fleet, [BoardSettings(board=board) for board in boards])
        service.start()
        request.addfinalizer(service.close)
        return service, lambda: errands.get(timeout=30)

    return start


def test_it_polls_without_any_webhook(start):
    _, next_errand = start(poll_seconds=1)
    assert (next_errand().refresh, next_errand().refresh) == (True, False)


def test_it_wakes_when_a_draft_is_due_between_two_polls(start):
    due = cache(lambda: datetime.now(UTC) + timedelta(seconds=1))
    _, next_errand = start(lambda: {"next_draft": due()})
    next_errand()
    assert next_errand().draft
    assert datetime.now(UTC) >= due()


def test_hints_during_a_visit_make_one_more(start):
    finish = threading.Event()
    service, next_errand = start(lambda: finish.wait(30) and {})
    next_errand()
    for key in ("PAY-1", "PAY-2", "PAY-1"):
        service.hint(Hint(key))
    finish.set()
    assert next_errand().issues == {"PAY-1", "PAY-2"}


def test_a_board_that_had_to_wait_for_a_worker_is_not_skipped(start):
    """By default, APScheduler drops a job that starts over a second late."""
    finish = threading.Event()
    _, next_errand = start(lambda: finish.wait(30) and {}, boards=("7", "8"), workers=1)
    next_errand()
    threading.Timer(1.2, finish.set).start()
    assert next_errand().draft
