from contextlib import ExitStack

import pytest

from tests.trackers.boards import team_board
from tests.trackers.users import SERVERS, no_waiting, user_of


@pytest.fixture(autouse=True)
def nobody_waits(monkeypatch):
    no_waiting(monkeypatch)


@pytest.fixture(params=SERVERS)
def tracker(request):
    return request.param


@pytest.fixture
def load(tracker):
    """Serves a board until the test ends."""
    with ExitStack() as stack:
        yield lambda board: stack.enter_context(user_of(tracker, board))


@pytest.fixture
def user(load):
    return load(team_board())
