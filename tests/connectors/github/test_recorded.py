"""Real answers, to other queries than ours, so they lack some of what we ask for."""

import json
from datetime import UTC, datetime

import pytest

from connectors.errors import BadInput, Refused
from connectors.github.address import ProjectAddress
from connectors.github.item_reader import ProjectItemReader
from connectors.github.items import ProjectItem
from connectors.github.keys import GitHubKeys
from connectors.github.project import GitHubProject
from connectors.protocol import ReadRequest
from tests.github_server import asks
from tests.loopback import Response
from tests.shared import shared_path


@pytest.fixture
def recorded():
    return {one["name"]: one["body"] for one in json.loads(shared_path("trackers/github/recorded.json").read_text())}


@pytest.fixture
def project(recorded):
    raw = recorded["project with fields and iterations"]["data"]["userOrOrganization"]["projectV2"]
    return GitHubProject.of(raw, ProjectAddress("github-project-fixtures", 2))


def issues_of(project, raws):
    items, sprints = [ProjectItem.of(raw, project) for raw in raws], project.sprints(datetime(2022, 7, 25, tzinfo=UTC))
    request = ReadRequest(estimate_field="Number", fields=("Single select", "Date"))
    reader = ProjectItemReader(project, GitHubKeys("https://example.com", project, items), sprints, items, request)
    return [reader.issue(item) for item in items]


def test_iterations(project):
    sprints = project.sprints(datetime(2022, 7, 25, tzinfo=UTC))
    assert [(one.name, one.state, one.end.day) for one in sprints] == [
        ("Iteration 1", "closed", 21),
        ("Iteration 2", "active", 4),
        ("Iteration 3", "future", 18),
    ]


def test_an_item_before_and_after_it_was_moved(recorded, project):
    raws = (
        recorded["one item by id"]["data"]["node"],
        recorded["set an iteration"]["data"]["iteration"]["projectV2Item"],
    )
    before, after = issues_of(project, raws)
    assert (before.key, before.size, before.progress) == ("test-repository#1", 1, "todo")
    assert before.fields == {"Single select": "One", "Date": "2020-02-02"}
    first, second, _ = project.iteration_field.iterations
    assert (before.sprint, before.place, after.sprint) == (None, first.id, second.id)


def test_pages_of_items(recorded, project):
    pages = [recorded[name]["data"]["userOrOrganization"] for name in ("project with items", "last page of 201 items")]
    issues = issues_of(project, [raw for page in pages for raw in page["projectV2"]["items"]["nodes"]])
    assert (issues[0].key, issues[-1].key, issues[-1].size) == ("test-repository#1", "test-repository#201", 201)


def test_a_draft_an_archived_item_and_a_pull_request(recorded, project):
    draft, archived = issues_of(project, [recorded[name]["data"]["node"] for name in ("draft issue", "archived item")])
    assert (draft.key[:6], draft.assignable, archived.off_board) == ("draft-", False, True)
    assert not ProjectItem.of(recorded["add a pull request"]["data"]["addProjectV2ItemById"]["item"], project).is_work


def test_errors(recorded, server, team, tracker):
    key = team.story().key
    server.fail(Response(200, recorded["no such project"]))
    with pytest.raises(BadInput, match="does not exist, or the token cannot see it"):
        tracker.board()
    server.fail(Response(200, recorded["no such node"]), when=asks("items("))
    with pytest.raises(Refused, match="did not find"):
        tracker.board()
    server.fail(Response(200, recorded["text field too long"]), write=1)
    with pytest.raises(Refused, match="refused to move api#1"):
        tracker.move([key], None)
