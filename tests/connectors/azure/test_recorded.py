"""Azure's real answers and its own examples, served to the connector in place of the test server's."""

import json
from datetime import UTC, date, datetime

import pytest

from connectors.azure import connect
from connectors.azure.address import TeamAddress
from connectors.azure.api import AzureApi
from connectors.azure.items import ASSIGNEE, WorkItems
from connectors.azure.team import AzureTeam
from connectors.errors import BadInput, Refused
from connectors.protocol import ReadRequest
from tests.loopback import Response
from tests.shared import shared_path

END = datetime(2027, 1, 29, tzinfo=UTC)


@pytest.fixture
def real():
    files = (shared_path(f"trackers/azure/{name}.json") for name in ("recorded", "examples"))
    return {one["name"]: one for file in files for one in json.loads(file.read_text(encoding="utf-8"))}


@pytest.fixture
def replay(server, real):
    def replay(name, path, **which):
        server.fail(Response(real[name]["status"], real[name]["body"]), path=path, **{"times": None, **which})
        return real[name]["body"]

    return replay


@pytest.fixture
def team(server):
    return AzureTeam(AzureApi(server.url, server.source()), TeamAddress(server.url, server.site.project))


def test_the_account_and_the_project(tracker, replay):
    replay("who am I", "ConnectionData")
    replay("project", "projects/[^/]+$")
    assert (tracker.me().name, tracker.me().email) == ("Member 1", "member-1@example.com")
    assert not tracker.is_public(None)


def test_a_missing_project(tracker, replay):
    replay("no such project", "projects/")
    with pytest.raises(BadInput, match="has no project"):
        tracker.board()


@pytest.mark.parametrize("name", ["team settings", "team settings, new team"])
def test_the_teams_settings(team, replay, name):
    replay(name, "teamsettings$")
    area = replay("team areas", "teamfieldvalues")["defaultValue"]
    settings = team.read_settings()
    assert (settings.backlog_iteration, settings.working_days) == ("Web Shop", (0, 1, 2, 3, 4))
    assert settings.has_area(area.upper())
    assert not settings.has_area(f"{area}\\Below")


def test_undated_iterations(site, server, replay):
    listed = replay("team iterations", "iterations$")["value"]
    site.project = site.nodes[0].path = listed[0]["path"].partition("\\")[0]
    site.add_item("Begun", state="Active", iteration=site.add_iteration(listed[0]["path"].partition("\\")[2]))
    sprints = connect(server.source(f"{server.url}/{site.project}")).open_sprints()
    assert [(one.id, one.state) for one in sprints] == [(listed[0]["id"], "active"), (listed[1]["id"], "future")]


def test_the_configuration_capacities_and_members(site, tracker, replay):
    replay("backlog configuration", "backlogconfiguration")
    replay("capacities", "capacities")
    replay("team days off", "teamdaysoff")
    replay("team members", "members")
    sprint = site.add_iteration("Sprint 1", date(2027, 1, 4), date(2027, 1, 15))
    site.add_item("Bug", "Bug", state="Testing", parent=site.add_item("Story", state="Resolved", points=3))
    backlog = tracker.read(ReadRequest())
    found = [(one.level, one.progress, one.size) for one in backlog.issues]
    assert found == [("standard", "started", 3), ("subtask", "started", None)]
    assert backlog.capacities[sprint.id].members[0].activities == {"Design": 4, "Development": 4}
    assert backlog.capacities[sprint.id].days_off == ((date(2015, 3, 14), date(2015, 3, 15)),)
    assert [one.name for one in backlog.members] == ["Member 4", "Member 1", "Member 3"]


@pytest.mark.parametrize("process", ["Basic"])
@pytest.mark.parametrize(
    ("name", "parent", "holder"),
    [
        ("create a work item", None, None),
        ("add links", None, None),
        ("work item without links", None, None),
        ("work item, expanded", "#973", None),
        ("patch with a rev test", "#297", None),
        ("add a dependency", "#297", "Member 2"),
    ],
)
def test_work_items(tracker, server, real, name, parent, holder):
    server.fail(Response(200, {"count": 2, "value": [None, real[name]["body"]]}), path="batch")
    [issue] = tracker.issues(["#1"]).values()
    assert (issue.level, issue.progress, issue.parent, issue.blocked_by) == ("subtask", "todo", parent, ())
    assert (issue.assignee and issue.assignee.name) == holder
    assert issue.created.tzinfo and issue.reporter.name.startswith("Member")


def test_a_query_a_batch_and_a_history(team, replay):
    replay("query", "wiql")
    replay("batch read", "batch")
    updates = replay("updates of a work item", "updates")["value"]
    items = WorkItems(team)
    assert items.query() == [974, 975, 976]
    assert {id: item.rev for id, item in items.many([1]).items()} == {297: 1, 299: 7, 300: 1}
    revisions = items.revisions(1)
    assert [one.rev for one in revisions] == sorted({one["rev"] for one in updates if one.get("fields")})
    assert [one.changed for one in revisions] == sorted(one.changed for one in revisions)
    assert revisions[0].changed == datetime(2017, 9, 4, 2, 8, 16, 600_000, UTC)
    assert (revisions[0].fields[ASSIGNEE], revisions[-1].text("System.WorkItemType")) == (None, "Bug")


def test_states_and_link_types(site, tracker, replay):
    replay("states of a type", "states")
    replay("link types", "relationtypes")
    first, second = site.add_item("First", state="CustomState"), site.add_item("Second")
    site.link(first, second, "Microsoft.VSTS.Common.Affects")
    issues = tracker.read(ReadRequest(blocks_links=("Affects",))).issues
    assert [(one.progress, one.blocked_by) for one in issues] == [("started", ()), ("todo", (first.key,))]


def test_comments(site, tracker, server, replay):
    item = site.add_item("Story")
    replay("add a comment", "comments", method="POST")
    token = replay("comments", "comments", method="GET", times=1)["continuationToken"]
    server.fail(Response(200, {"comments": []}), when=lambda request: request.query.get("continuationToken") == token)
    assert [(one.id, one.author.name) for one in tracker.comments(item.key)] == [
        ("1.44", "Member 2"),
        ("1.45", "Member 2"),
    ]
    assert tracker.add_comment(item.key, (), {}).id == "1.50"


@pytest.mark.parametrize("name", ["create an iteration", "create a dated iteration"])
def test_a_new_iteration_that_the_team_cannot_select(tracker, server, replay, name):
    node = replay(name, "classificationnodes", method="POST")
    replay("subscribe, refused", "iterations$", method="POST", when=lambda request: "id" in request.body)
    with pytest.raises(Refused, match="no backlog iteration"):
        tracker.create_sprint("Sprint 1", END, END)
    assert server.writes[1].body == {"id": node["identifier"]}
