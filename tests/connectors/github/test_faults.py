import time
from dataclasses import replace

import pytest

from connectors.errors import BadInput, ConnectorError
from connectors.github import connect
from connectors.protocol import ReadRequest
from tests.github_server import asks, burst_limit, hourly_limit
from tests.loopback import Response


@pytest.mark.parametrize(
    ("limit", "seconds"), [(burst_limit(403, 7), 7), (burst_limit(200, 3), 3), (burst_limit(403), 60)]
)
def test_a_limit_on_bursts_is_waited_out(server, team, read, limit, seconds):
    team.story()
    server.fail(limit)
    assert len(read().issues) == 1
    assert seconds <= sum(server.slept) <= 2.4 * seconds


def test_a_throttled_write_is_sent_again(server, team, tracker):
    item = team.story()
    server.fail(burst_limit(200, 2), write=1)
    tracker.move([item.key], team.sprints[4].id)
    assert item.values == {"Sprint": team.sprints[4]}


def test_the_hourly_limit_says_when_to_come_back(server, read):
    server.fail(hourly_limit(int(time.time()) + 1850))
    with pytest.raises(ConnectorError, match=r"rate limit did not let sprintbot show the project. Try again in \d+"):
        read()
    assert not server.slept


def test_pages_shrink_where_github_runs_out_of_time(server, team, read):
    keys = [team.story().key for _ in range(60)]
    server.largest_page = 30
    assert list(read().by_key) == keys


def test_partial_data_is_never_taken_for_the_whole(server, team, read):
    team.story()
    cut = {"items": {"pageInfo": {"hasNextPage": False}, "nodes": [None]}}
    error = {"type": "RESOURCE_LIMITS_EXCEEDED", "path": ["node", "items", "nodes", 0], "message": "Limits exceeded."}
    partial = Response(200, {"data": {"node": cut}, "errors": [error]})
    server.fail(partial, when=asks("items("))
    assert len(read().issues) == 1
    server.fail(partial, when=asks("items("), times=None)
    with pytest.raises(ConnectorError, match=r"failed to list the project's items \(Limits exceeded\). Try again"):
        read()


def test_an_item_that_is_forbidden_counts_as_hidden(server, read):
    page = {"items": {"pageInfo": {"hasNextPage": False}, "nodes": [None, None]}}
    errors = [{"type": "FORBIDDEN", "path": ["node", "items", "nodes", 0], "message": "Resource not accessible"}]
    server.fail(Response(200, {"data": {"node": page}, "errors": errors}), when=asks("items("))
    assert "2 items" in read().notices[0].message


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"token": "ghp_another"}, r"refused the token \(401\).*set GH_TOKEN"),
        ({"scopes": {"repo"}}, "lacks a scope.*read:project"),
        ({"of_actions": True}, "GITHUB_TOKEN of Actions cannot reach projects"),
        ({"projects": []}, "acme/7 does not exist, or the token cannot see it"),
    ],
)
def test_a_token_that_will_not_do(hub, read, change, said):
    vars(hub).update(change)
    with pytest.raises(BadInput, match=said):
        read()


@pytest.mark.parametrize(
    ("message", "said"),
    [
        ("Resource protected by organization SAML enforcement.", "Configure SSO"),
        ("Resource not accessible by integration", "Actions cannot reach projects"),
        ("Resource not accessible by personal access token", "Projects permission"),
    ],
)
def test_a_forbidden_project_names_the_cure(hub, server, read, message, said):
    error = {"type": "FORBIDDEN", "path": ["repositoryOwner", "projectV2"], "message": f"{message} {hub.token}"}
    server.fail(Response(200, {"data": {"repositoryOwner": {"projectV2": None}}, "errors": [error]}))
    with pytest.raises(BadInput, match=said) as refusal:
        read()
    assert hub.token not in str(refusal.value)


def test_a_server_that_is_not_github(server, team):
    source = replace(server.source(team.project), location=f"{server.origin}/other/graphql")
    with pytest.raises(BadInput, match="There is no GitHub API"):
        connect(source).read(ReadRequest())


def failed(tracker):
    return {
        finding.name: finding.needed_for for finding in tracker.diagnose(ReadRequest(events=True)) if not finding.ok
    }


def test_doctor_finds_what_a_draft_would_lack(hub, server, team, tracker):
    team.story(points=3)
    assert failed(tracker) == {}
    hub.scopes, team.repository.permission = {"read:project"}, "READ"
    del team.project.fields["Sprint"]
    assert failed(tracker) == {
        "Iteration field": "draft",
        "Writing to the project": "draft",
        "Assign issues": "draft",
        "Planning issue": "comment",
    }
    hub.token = "ghp_renewed"
    assert failed(connect(replace(server.source(team.project), token="ghp_old"))) == {"Sign-in": "read"}
    assert not server.writes


def test_init_is_offered_the_accounts_own_projects(hub, server):
    with pytest.raises(BadInput, match="Give --board with a project's address"):
        connect(server.source()).boards()
    hub.project("Mine", owner=hub.me.login, number=1)
    assert [(board.id, board.name) for board in connect(server.source()).boards()] == [("sprintbot/1", "Mine")]
