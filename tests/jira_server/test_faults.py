import pytest
import requests

pytestmark = pytest.mark.parametrize("flavour", ["cloud"])


def assign(client, key):
    return client.send("PUT", f"api/2/issue/{key}/assignee", {client.user: "member-1"})


def test_the_nth_write_is_refused_once(site, server, client):
    rule = server.fail(429, write=2, retry_after=3)
    assign(client, "PAY-1")
    client.search("project = PAY")
    refused = assign(client, "PAY-3")
    assert (refused.status_code, refused.headers["Retry-After"], site.issue("PAY-3").assignee) == (429, "3", None)
    assert (assign(client, "PAY-3").status_code, rule.hits) == (204, 1)


@pytest.mark.parametrize(("how", "assignee"), [("drop", "member-1"), ("reset", None)])
def test_a_lost_connection(site, server, client, how, assignee):
    server.fail(how, path="/assignee")
    with pytest.raises(requests.ConnectionError):
        assign(client, "PAY-1")
    assert site.issue("PAY-1").assignee == assignee


def test_silence(server, client):
    server.fail("silence")
    client.options["timeout"] = 0.05
    with pytest.raises(requests.Timeout):
        client.get("api/2/myself")


def test_a_redirect(server, client):
    server.fail("redirect", location=f"{server.url}/elsewhere")
    assert client.send("GET", "api/2/myself").headers["Location"] == f"{server.url}/elsewhere"


def test_hooks_run_around_a_request(site, server, client):
    seen = []
    for hook in (server.before, server.after):
        hook(lambda request: seen.append(site.issue("PAY-1").assignee), write=1)
    assign(client, "PAY-1")
    assert seen == [None, "member-1"]


def test_a_hook_that_fails_is_a_violation(server, client):
    server.before(lambda request: 1 / 0)
    assert client.status("GET", "api/2/myself") == 500
    assert "ZeroDivisionError" in server.violations.pop()


def test_a_rate_limit(server, client):
    server.rate_limit(2, seconds=600)
    assert [client.status("GET", "api/2/myself") for _ in range(3)] == [200, 200, 429]
