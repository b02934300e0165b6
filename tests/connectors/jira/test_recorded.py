"""Responses recorded on real sites."""

import json
from datetime import UTC, datetime

import pytest
import requests

from connectors.jira import adf, changelogs, failures, paging, parse
from connectors.jira.comments import comment
from connectors.jira.events import EventReader
from connectors.jira.fields import EstimateField, Fields
from connectors.jira.issue_reader import IssueReader
from connectors.jira.statuses import StatusMeanings
from connectors.protocol import ReadRequest
from tests.shared import shared_path


def recorded(name):
    return json.loads(shared_path(f"real/rest/{name}.json").read_text(encoding="utf-8"))


def reader(name, fields=None):
    cloud = name.startswith("cloud")
    listed = fields or recorded("cloud-fields" if cloud else "server-fields")
    configuration = recorded("cloud-board-configuration") if cloud else {}
    return IssueReader("4", configuration, Fields(listed), ReadRequest(), cloud=cloud)


def issue(name):
    return reader(name).issue(recorded(name))


def test_a_flagged_and_blocked_issue():
    found = issue("cloud-issue-blocked")
    assert (found.blocked_by, found.flagged, found.sprint, found.size) == (("SP-14",), True, "3", 13)


def test_a_blocker_is_not_blocked_and_a_subtask_has_its_parent():
    blocker, subtask = issue("server-issue-blocker"), issue("server-issue-subtask")
    assert (blocker.blocked_by, blocker.assignee.id) == ((), "member-1")
    assert (subtask.level, subtask.parent) == ("subtask", "TEST-2")


@pytest.mark.parametrize("name", ["cloud-backlog", "cloud-sprint-issues", "cloud-search-v3"])
def test_pages_of_issues(name):
    raws = recorded(name)["issues"]
    found = reader(name).issues(raws)
    assert [(one.key, one.level == "subtask") for one in found] == [
        (raw["key"], raw["fields"]["issuetype"]["subtask"]) for raw in raws
    ]
    assert all(one.summary and one.status for one in found)
    assert name != "cloud-sprint-issues" or {one.sprint for one in found} == {"2"}


def test_java_style_sprints():
    fields = [{"id": "customfield_10007", "schema": {"custom": "com.pyxis.greenhopper.jira:gh-sprint"}}]
    found = reader("server", fields).issue(recorded("cloud-2017-issue-sprint-strings"))
    assert (found.past_sprints, found.sprint, found.done) == (("225", "229"), None, True)
    assert found.resolved == datetime(2017, 10, 31, 19, 2, 58, 671000, UTC)


def test_sprint_and_board_lists():
    def values(name):
        return paging.by_offset(lambda _: recorded(name), "values")

    [future] = [parse.sprint(raw, "4") for raw in values("cloud-sprint-list")]
    assert (future.state, future.start, future.shared) == ("future", None, False)
    sprints = [parse.sprint(raw, "734") for raw in values("server-sprint-list")]
    assert {sprint.state for sprint in sprints} == {"closed", "active", "future"}
    assert sprints[0].end == datetime(2016, 4, 27, 15, 29, tzinfo=UTC)
    assert len(values("server-board-list")) == 6


def test_fields_are_found_by_type():
    cloud, server = Fields(recorded("cloud-fields")), Fields(recorded("server-fields"))
    assert cloud.estimate(recorded("cloud-board-configuration"), None).ids == ("customfield_10036",)
    assert cloud.estimate({}, None).ids == ("customfield_10016",)
    assert (server.sprint, server.epic_link, server.flagged) == (("customfield_10100",), ("customfield_10101",), ())


def test_rich_text_and_comments():
    lines, mentions = adf.typed_lines(recorded("cloud-adf-document"))
    assert any("@{member-1}" in line for line in lines) and mentions == {"member-1": "Member 1"}
    found = comment(recorded("server-issue-blocker")["fields"]["comment"]["comments"][0], "X-1")
    assert (found.id, found.author.id, found.created.year) == ("10499", "member-1", 2023)


def test_errors():
    def said(name):
        response = requests.Response()
        response._content = json.dumps(recorded(name)).encode()
        return failures.explanation(response)

    assert said("server-error-401") == recorded("server-error-401")["message"]
    [(field, reason)] = recorded("server-error-400")["errors"].items()
    assert said("server-error-400") == f"{field}: {reason}"


def events(histories, unit="points"):
    estimate = EstimateField(unit, ("timeoriginalestimate",) if unit == "hours" else ("customfield_10036",))
    meanings = StatusMeanings({}, ReadRequest())
    found = EventReader(Fields(recorded("cloud-fields")), estimate, meanings, {}, {}, {})
    return found.events(changelogs.entries(histories), None)


def test_a_changelog_from_the_newest_with_migrations_and_removals():
    fell_back, removed, _ = (changelogs.embedded(raw) for raw in recorded("cloud-changelog-board-issues")["issues"])
    finish = next(change for change in events(fell_back).stage if change.after == "done")
    assert finish.at == datetime(2020, 6, 23, 10, 20, 59, 52000, UTC) and finish == events(fell_back).stage[-1]
    found = events(removed, "hours")
    assert [change.after for change in found.sprints] == [("7",), ("9",), (), ("9",), ("17",)]
    assert [change.after and change.after.id for change in found.assignee] == ["member-4", None, "member-4"]
    assert [(change.before, change.after) for change in found.size] == [(None, 6)]


def test_a_changelog_of_work_carried_over_in_chinese():
    found = events(recorded("cloud-changelog-carried-over")["values"])
    assert [len(change.after) for change in found.sprints] == [*range(1, 11), 9]
    assert [change.after for change in found.stage[:2]] == ["building", "waiting"]
    assert (found.stage[-1].after, found.stage[-1].at.date().isoformat()) == ("done", "2021-04-07")


def test_a_changelog_without_field_ids():
    raw = recorded("server-changelog-issue")
    found = events(changelogs.embedded(raw))
    assert [change.after for change in found.stage] == ["building", "done"]
    assert ([change.after.id for change in found.assignee], found.size, found.sprints) == (["member-1"], (), ())
    read = reader("server").issue(raw)
    assert (read.resolution, read.given_up, read.versions) == ("Fixed", False, ("0.1.0-m1",))
