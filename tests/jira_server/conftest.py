from datetime import UTC, datetime

import pytest

from tests.jira_server import small_board
from tests.jira_server.client import Client


@pytest.fixture
def board(site):
    site.now = datetime(2027, 1, 6, 12, tzinfo=UTC)
    return small_board(site)


@pytest.fixture
def client(server, board):
    client = Client(server)
    with client.session:
        yield client
