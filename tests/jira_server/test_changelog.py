import json
from datetime import timedelta

import pytest

from tests.jira_server import POINTS
from tests.shared import shared_path


def logged(issue):
    return [{item.field: (item.before, item.after) for item in entry.items} for entry in issue.changelog]


def test_creation_leaves_no_entry_and_an_edit_leaves_one(site, board):
    assert not any(issue.changelog for issue in site.issues.values())
    then = site.now - timedelta(2)
    issue = site.edit("PAY-1", at=then, by="member-2", status="Done", points=8, assignee="member-1", labels=["x"])
    holder = "member-1" if site.cloud else site.users["member-1"].key
    assert logged(issue) == [
        {
            "status": (("10000", "To Do"), ("10002", "Done")),
            "resolution": ((None, None), ("10000", "Done")),
            "assignee": ((None, None), (holder, "Member 1")),
            site.fields[POINTS].name: ((None, "5"), (None, "8")),
        }
    ]
    assert (issue.changelog[0].created, issue.changelog[0].author, issue.resolved) == (then, "member-2", then)


def test_carrying_over_adds_a_sprint_and_falling_to_the_backlog_writes_nothing(site, board):
    [active], following = site.sprints_of(board, "active"), site.add_sprint(board, "Next")
    part = site.add_issue(board, type="Sub-task", parent="PAY-1")
    site.move("PAY-1", active)
    site.close_sprint(active, roll_over=following)
    site.close_sprint(site.start_sprint(following))
    lists = [entry["Sprint"][1][0] for entry in logged(site.issue("PAY-1"))]
    assert (lists, part.changelog) == ([f"{active.id}", f"{active.id}, {following.id}"], [])


def test_api_writes_are_by_the_tokens_owner(site, client):
    client.send("PUT", f"{client.api}/issue/PAY-1/assignee", {client.user: "member-1"})
    assert [(entry.author, entry.created) for entry in site.issue("PAY-1").changelog] == [(site.me.id, site.now)]


def test_a_moved_issue_answers_to_its_old_key(site, board, client):
    part, id = site.add_issue(board, type="Sub-task", parent="PAY-1"), site.issue("PAY-1").id
    moved = site.move_to_project("PAY-1", "OPS")
    assert (moved.key, moved.id, part.key, part.parent) == ("OPS-1", id, "OPS-2", "OPS-1")
    assert logged(moved) == [{"Key": ((None, "PAY-1"), (None, "OPS-1"))}]
    assert client.get(f"{client.api}/issue/PAY-1")["key"] == "OPS-1"
    assert [issue["key"] for issue in client.search("key in (PAY-1)").json()["issues"]] == ["OPS-1"]
    assert client.get(f"{client.api}/issue/PAY-4")["fields"]["issuelinks"][0]["inwardIssue"]["key"] == "OPS-1"


def test_default_assignees(site, board, client):
    site.set_lead("PAY", "member-1")
    site.add_component("PAY", "API", lead="member-2")
    site.add_component("PAY", "Web")
    made = [site.add_issue(board, components=[name]) for name in ("API", "Web")]
    assert [issue.assignee for issue in made] == ["member-2", "member-1"]
    assert client.get(f"{client.api}/project/PAY")["assigneeType"] == "PROJECT_LEAD"
    assert client.get(f"{client.api}/project/PAY/components")[0]["lead"][client.user] == "member-2"


def embedded(client, key="PAY-1"):
    return client.get(f"{client.api}/issue/{key}?expand=changelog").get("changelog")


def test_cloud_embeds_the_newest_entries_and_data_center_all(site, client):
    for points in range(110):
        site.edit("PAY-1", points=10 + points)
    log = embedded(client)
    shown = (log["total"], len(log["histories"]), log["histories"][0]["items"][0]["toString"])
    assert shown == ((110, 100, "119") if site.cloud else (110, 110, "10"))


@pytest.mark.parametrize("flavour", ["cloud"])
def test_the_bulk_call_picks_fields_and_gives_times_as_numbers(site, client):
    issue = site.edit("PAY-1", points=1, assignee="member-1")
    asked = {"issueIdsOrKeys": ["PAY-1", "PAY-2"], "fieldIds": ["assignee"]}
    [log] = client.send("POST", "api/3/changelog/bulkfetch", asked).json()["issueChangeLogs"]
    [entry] = log["changeHistories"]
    assert (log["issueId"], entry["created"]) == (str(issue.id), site.now.timestamp() * 1000)
    assert [item["fieldId"] for item in entry["items"]] == ["assignee"]


def test_a_changelog_that_is_absent_or_refused(site, client):
    site.changelogs = "absent"
    assert embedded(client) is None
    site.changelogs = "refused"
    assert client.send("GET", f"{client.api}/issue/PAY-1?expand=changelog").status_code == 403


def test_entries_have_the_shape_of_recorded_ones(site, client):
    name = "cloud-changelog-board-issues" if site.cloud else "server-changelog-issue"
    recording = json.loads(shared_path(f"real/rest/{name}.json").read_text(encoding="utf-8"))
    real = recording.get("issues", [recording])[0]["changelog"]
    site.edit("PAY-1", by="member-1", status="Done")
    ours = embedded(client)

    def shape(log):
        entry = next(each for each in log["histories"] if any(item["field"] == "resolution" for item in each["items"]))
        items = {item["field"]: {key: type(value) for key, value in item.items()} for item in entry["items"]}
        return set(log), {key: type(value) for key, value in entry.items()}, len(entry["created"]), items

    assert shape(ours) == shape(real)
