import pytest

from tests.jira_server.fixtures import flavour, server, site  # noqa: F401
from tests.sprintbot.writing.desk import Desk


@pytest.fixture
def desk(server):  # noqa: F811
    return Desk(server)


@pytest.fixture
def drafted(desk):
    desk.propose()
    assert {"PAY-1", "PAY-2", "PAY-3"} <= desk.keys
    assert "PAY-8" not in desk.keys
    return desk
