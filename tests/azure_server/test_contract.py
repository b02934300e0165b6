"""The check against Azure's descriptions passes its real exchanges, and fails our mistakes."""

import json
from urllib.parse import parse_qsl, urlsplit

import pytest

from tests.azure_server import contract
from tests.loopback import Request, Response
from tests.shared import shared_path

BATCH = "/Shop/_apis/wit/workitemsbatch"
JSON = {"Content-Type": "application/json"}


@pytest.fixture
def check():
    shared_path("trackers/azure")

    def check(method, path, body=None, answer=None, query=None, headers=JSON):
        request = Request(method, path, {"api-version": "7.1"} if query is None else query, body, headers)
        return "; ".join(contract.load().check(request, path, Response(200 if answer else 204, answer)))

    return check


def test_the_recorded_exchanges_pass(check):
    recorded = json.loads(shared_path("trackers/azure/recorded.json").read_text(encoding="utf-8"))
    # The recorded query names no team, and these answers have a key that is newer than the descriptions.
    for one in (one for one in recorded if one["status"] < 300 and one["name"] != "query"):
        sent, url = one["request"], urlsplit(one["request"]["url"])
        query = {name: value.lower() for name, value in parse_qsl(url.query)} | {"api-version": "5.0"}
        path = url.path.removeprefix("/example-org").replace("/_apis/wit/workItems/9", "/Shop/_apis/wit/workItems/9")
        answer = {name: value for name, value in (one["body"] or {}).items() if name != "multilineFieldsFormat"}
        assert check(sent["method"], path, sent["body"], answer, query, sent["headers"]) == "", one["name"]


@pytest.mark.parametrize(
    ("exchange", "problem"),
    [
        ({"method": "GET", "path": "/Shop/_apis/wit/workitembatch"}, "no such operation"),
        ({"body": {"ids": [1], "expand": "relations"}}, "'expand' was unexpected"),
        ({"body": {"ids": ["1"]}}, "is not of type 'integer'"),
        ({"body": {"ids": [1], "errorPolicy": "skip"}}, "'skip' is not one of"),
        ({"body": None}, "needs a body"),
        ({"query": {}}, "missing query parameter api-version"),
        ({"query": {"api-version": "7.1", "top": "1"}}, "unknown query parameter top"),
        ({"answer": {"value": [{"id": 1, "revision": 1}]}}, "'revision' was unexpected"),
        ({"method": "PATCH", "path": "/Shop/_apis/wit/workitems/1", "body": []}, "content type is wrong"),
        ({"method": "PATCH", "path": "/Shop/_apis/wit/workitems/1", "body": [{"op": "set"}]}, "'set' is not one of"),
        ({"path": "/Shop/_apis/wit/workItems/1/comments", "body": {"text": ""}}, "the version is 7.1"),
    ],
)
def test_a_mistake_fails(check, exchange, problem):
    assert problem in check(**{"method": "POST", "path": BATCH, "body": {"ids": [1]}, **exchange})
