from datetime import timedelta

from tests.jira_server import POINTS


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
