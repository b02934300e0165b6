import pytest

from tests.sprintbot.desk import Desk
from tests.sprintbot.paper import Paper


@pytest.fixture(params=["cloud", "datacenter", "export"])
def paper(request, monkeypatch):
    return Paper(request.param, monkeypatch)


@pytest.fixture
def desk(server):
    return Desk(server)


@pytest.fixture
def drafted(desk):
    desk.propose()
    assert {"PAY-1", "PAY-2", "PAY-3"} <= desk.keys
    assert "PAY-8" not in desk.keys
    return desk
