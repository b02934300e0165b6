import pytest

from connectors.github import connect
from connectors.protocol import ReadRequest
from tests.github_server import GitHubServer, Hub
from tests.github_server.boards import Team


@pytest.fixture
def hub():
    return Hub()


@pytest.fixture
def server(hub):
    """Fails the test if a query breaks GitHub's schema or its limits."""
    with GitHubServer(hub) as running:
        yield running


@pytest.fixture
def team(hub):
    return Team(hub)


@pytest.fixture
def tracker(server, team):
    return connect(server.source(team.project))


@pytest.fixture
def read(tracker):
    return lambda **request: tracker.read(ReadRequest(**request))
