"""Signing in, versions, Azure's errors, and the checks of `doctor`."""

from dataclasses import replace

import pytest

from connectors.azure import connect
from connectors.errors import BadInput, ConnectorError
from connectors.protocol import ReadRequest
from tests.azure_server import FLAVOURS
from tests.loopback import Response


@pytest.mark.parametrize(("page", "answer"), [(True, "sign-in page"), (False, "401")])
def test_a_bad_token(site, tracker, page, answer):
    site.token_state, site.sign_in_page = "expired", page
    with pytest.raises(BadInput, match=f"did not accept the token.*{answer}.*AZURE_DEVOPS_EXT_PAT") as error:
        tracker.read(ReadRequest())
    assert site.token not in str(error.value)


def test_a_token_that_may_only_read(site, tracker):
    site.token_state, item = "read-only", site.add_item("Story")
    with pytest.raises(BadInput, match=r"to move #1 .*lacks a scope.*Read & write"):
        tracker.move([item.key], None)


@pytest.mark.parametrize(("token", "message"), [(None, "No token"), ("two words", "holds a space")])
def test_a_token_that_cannot_be_one_is_not_sent(server, token, message):
    with pytest.raises(BadInput, match=message):
        connect(replace(server.source(), token=token)).me()
    assert not server.requests


def test_a_token_from_entra_is_a_bearers(site, server):
    site.token = "eyJsample.sample.sample"
    assert connect(server.source()).me().email == "scrum-master@example.com"
    assert server.requests[0].headers["Authorization"].startswith("Bearer ")


@pytest.mark.parametrize(
    ("response", "message"),
    [
        (Response(302, None, {"Location": "/_signin?realm=x"}), "sign-in page"),
        (Response(302, None, {"Location": "/elsewhere"}), "the token is not sent on"),
        (Response(401, None, {"WWW-Authenticate": "NTLM"}), "only a Windows sign-in"),
        (Response(200, {"authenticatedUser": {"id": "aaaaaaaa-aaaa-aaaa-aaaa-aaaaaaaaaaaa"}}), "for a visitor"),
        (Response(200, "<html>Maintenance</html>"), "something other than Azure Boards's JSON"),
    ],
)
def test_other_answers_to_a_sign_in(tracker, server, response, message):
    server.fail(response)
    with pytest.raises(ConnectorError, match=message):
        tracker.me()
    assert len(server.requests) == 1


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("example-org", "other-org", "no Azure DevOps organisation or collection at"),
        ("/Web%20Shop/", "/Shop/", "no project 'Shop'"),
        ("Web%20Shop%20Team", "Blue", "no team 'Blue'.*one of these: 'Web Shop Team'"),
    ],
)
def test_a_wrong_address(server, old, new, message):
    with pytest.raises(BadInput, match=message):
        connect(server.source(server.board.replace(old, new))).board()


def test_a_projects_address_gives_its_default_team_and_lists_the_others(site, server):
    for number in range(150):
        site.add_team(f"Team {number}", {})
    tracker = connect(server.source(server.project_url))
    assert (tracker.board().id, len(tracker.boards())) == (site.team.id, 151)
    other = connect(server.source(tracker.boards()[-1].reference))
    with pytest.raises(BadInput, match="Team 149 has no area"):
        other.read(ReadRequest())


@pytest.mark.parametrize("flavour", ["server"])
def test_an_older_server_costs_one_request(tracker, server):
    tracker.read(ReadRequest())
    assert [request.query["api-version"] for request in server.requests[1:4]] == ["7.1", "6.0", "6.0"]


def test_a_server_that_is_too_old(tracker, server):
    said = "The requested REST API version of 7.1 is out of range. The latest version this server supports is 4.1."
    server.fail(Response(400, {"message": said}), nth=2)
    with pytest.raises(BadInput, match="needs Azure DevOps Server 2019 Update 1"):
        tracker.board()


def test_a_pause_that_azure_asks_for_is_kept(tracker, server):
    server.fail(Response(429, {"message": "TF400733"}, {"Retry-After": "30"}), path="wiql")
    tracker.read(ReadRequest())
    assert 30 <= sum(server.slept) <= 36
    server.fail(Response(429, {"message": "TF400733"}, {"Retry-After": "300"}), path="wiql")
    with pytest.raises(ConnectorError, match=r"rate limit \(429\).*Try again in 300 seconds"):
        tracker.read(ReadRequest())


def test_an_outage_is_told_in_azures_words_and_never_leaves_a_short_backlog(site, tracker, server):
    site.add_item("Story")
    server.fail(Response(500, {"message": f"VS403474: Too many, {site.token}"}), path="batch", times=None)
    with pytest.raises(ConnectorError, match=r"failed to read work items \(500: VS403474: Too many, \*\*\*\)"):
        tracker.read(ReadRequest())


def test_a_backlog_beyond_the_limit_of_a_query(site, sprints, tracker):
    site.query_limit = 5
    with pytest.raises(BadInput, match=r"VS402337.*fewer areas"):
        tracker.read(ReadRequest())


@pytest.mark.parametrize("flavour", FLAVOURS)
def test_the_doctor_finds_all_well_and_writes_nothing(site, sprints, tracker, server):
    findings = {one.name: one for one in tracker.diagnose(ReadRequest(events=True))}
    assert all(one.ok for one in findings.values())
    assert ("DevOps Server" in findings["Sign-in"].detail) == (site.flavour == "server")
    assert findings["Estimate field"].detail == "StoryPoints, in points, set on 36 of 37 work items"
    assert findings["History"].detail == "Stories that were carried over: 1"
    assert findings["Capacity"].detail == "Entered for Sprint 4"
    assert "not listed as the team's administrator" in findings["New sprints"].detail
    assert not server.writes


def test_the_doctor_stops_at_the_first_failure(site, tracker):
    site.token_state = "expired"
    [finding] = tracker.diagnose(ReadRequest())
    assert (finding.name, finding.ok, finding.outage) == ("Sign-in", False, False)
    assert finding.fix.startswith("Set AZURE_DEVOPS_EXT_PAT")
