"""Pytest fixtures: an empty site of each flavour, and a server for it."""

import pytest

from tests.jira_server import FLAVOURS, Site, serve


@pytest.fixture(params=FLAVOURS)
def flavour(request):
    return request.param


@pytest.fixture
def site(flavour):
    return Site(flavour)


@pytest.fixture
def server(site):
    """Fails the test if a request or a response breaks Jira's API description."""
    with serve(site) as running:
        yield running
