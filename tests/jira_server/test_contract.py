import pytest

from tests.jira_server import serve
from tests.jira_server.client import Client
from tests.jira_server.shapes import Shapes
from tests.shared import shared_path


@pytest.fixture(autouse=True)
def descriptions():
    shared_path("jira/openapi")


@pytest.mark.parametrize(
    ("method", "path", "body", "complaint"),
    [
        ("GET", "agile/1.0/board/1/sprints", None, "no such path"),
        ("DELETE", "api/2/field", None, "no such path"),
        ("GET", "agile/1.0/board?limit=5", None, "unknown query parameter limit"),
        ("POST", "agile/1.0/sprint", {"name": "Draft", "originBoardId": "1"}, "$.originBoardId"),
        ("POST", "agile/1.0/backlog/issue", {"issues": ["PAY-1"], "keys": []}, "keys"),
    ],
)
def test_a_wrong_request_is_caught(server, client, method, path, body, complaint):
    client.send(method, path, body)
    assert complaint in server.violations.pop()


@pytest.mark.parametrize("path", ["api/2/status", "agile/1.0/board/1/backlog"])
def test_a_wrong_response_is_caught(server, client, monkeypatch, path):
    monkeypatch.setattr(Shapes, "status", lambda self, status: {"id": int(status.id)})
    client.get(path)
    assert "is not of type 'string'" in server.violations[0]
    server.violations.clear()


def test_a_violation_fails_the_test(site):
    with pytest.raises(AssertionError, match="unknown query parameter"), serve(site) as server:
        Client(server).get("api/2/myself", colour="red")
