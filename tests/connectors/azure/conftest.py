from datetime import UTC, datetime

import pytest

from connectors.azure import connect
from tests.azure_server import Server, Site, untidy_board

WEDNESDAY = datetime(2027, 1, 6, 12, tzinfo=UTC)


@pytest.fixture
def flavour():
    return "services"


@pytest.fixture
def process():
    return "Agile"


@pytest.fixture
def site(flavour, process):
    site = Site(flavour, process)
    site.time = WEDNESDAY
    return site


@pytest.fixture
def server(site):
    with Server(site) as running:
        yield running


@pytest.fixture
def tracker(server):
    return connect(server.source())


@pytest.fixture
def sprints(site):
    """Those of the untidy board, of which the last is running."""
    return untidy_board(site)
