from datetime import UTC, datetime

import pytest

from connectors.jira import connect
from tests.jira_server import small_board


@pytest.fixture
def board(site):
    site.now = datetime(2027, 1, 6, 12, tzinfo=UTC)
    return small_board(site)


@pytest.fixture
def waits():
    return []


@pytest.fixture
def open_board(server, waits):
    return lambda board=None, **options: connect(server.source(board, sleep=waits.append, **options))


@pytest.fixture
def jira(open_board, board):
    return open_board(board)
