import pytest

from tests.jira_server.client import doc
from tests.jira_server.text import is_adf


def test_a_draft_made_and_taken_back_leaves_the_site_as_it_was(site, server, client):
    before = site.snapshot()
    wanted = {"name": "Draft", "originBoardId": 1, "startDate": "2027-01-11T09:00:00.000+01:00"}
    id = client.send("POST", "agile/1.0/sprint", wanted).json()["id"]
    path = f"agile/1.0/sprint/{id}"
    assert client.status("POST", f"{path}/issue", {"issues": ["PAY-1", "PAY-3"]}) == 204
    assert client.status("POST", "agile/1.0/backlog/issue", {"issues": ["PAY-3"]}) == 204
    assert client.status("PUT", "api/2/issue/PAY-1/assignee", {client.user: "member-1"}) == 204
    assert "startDate" in client.send("POST", path, {"goal": "Ship"}).json()
    assert "startDate" not in client.send("PUT", path, {"name": "Draft", "state": "future"}).json()
    assert (site.keys_in(id), site.issue("PAY-1").assignee) == (["PAY-1"], "member-1")
    assert site.snapshot() != before
    assert client.status("PUT", "api/2/issue/PAY-1/assignee", {client.user: None}) == 204
    assert client.status("DELETE", path) == 204
    assert site.snapshot() == before
    assert len(server.writes) == 8


def test_refused_writes_change_nothing(site, client):
    subtask, outsider = site.add_issue("PAY", type="Sub-task", parent="PAY-1"), site.add_user("X", assignable=False)
    many = [site.add_issue("PAY").key for _ in range(51)]
    site.deny("SCHEDULE_ISSUES", "PAY-2")
    before = site.snapshot()
    for status, method, path, body in [
        (400, "POST", "agile/1.0/sprint", {"name": "x" * 30, "originBoardId": 1}),
        (400, "POST", "agile/1.0/sprint/101/issue", {"issues": ["PAY-1"]}),
        (400, "POST", "agile/1.0/sprint/104/issue", {"issues": many}),
        (400, "POST", "agile/1.0/sprint/104/issue", {"issues": ["PAY-1", "PAY-99"]}),
        (400, "POST", "agile/1.0/sprint/104/issue", {"issues": [subtask.key]}),
        (403, "POST", "agile/1.0/sprint/104/issue", {"issues": ["PAY-1", "PAY-2"]}),
        (400, "PUT", "api/2/issue/PAY-1/assignee", {client.user: outsider.id}),
        (404, "PUT", "api/2/issue/PAY-99/assignee", {client.user: None}),
        (400, "PUT", "api/2/issue/PAY-1/properties/big", "x" * 32767),
        (400, "POST", f"{client.api}/issue/PAY-1/comment", {"body": client.text("x" * 32768)}),
        (404, "POST", f"{client.api}/issue/PAY-99/comment", {"body": client.text("x")}),
    ]:
        assert client.status(method, path, body) == status, path
    assert site.snapshot() == before


@pytest.mark.parametrize("owner", ["api/2/issue/PAY-1", "agile/1.0/sprint/104", "api/2/comment/40001"])
def test_properties(site, client, owner):
    site.comment("PAY-1", site.me, "Hello")
    path = f"{owner}/properties/state"
    assert [client.status("PUT", path, {"n": n}) for n in (1, 2)] == [201, 200]
    assert client.get(path) == {"key": "state", "value": {"n": 2}}
    assert [client.status("DELETE", path), client.status("GET", path)] == [204, 404]


def test_comments(site, client):
    path, marks = f"{client.api}/issue/PAY-1/comment", [{"key": "mark", "value": {"n": 1}}]
    ours = client.send("POST", path, {"body": client.text("First"), "properties": marks}).json()["id"]
    theirs = site.comment("PAY-1", "member-1", f"assign {site.mention('member-2')}")
    assert client.status("PUT", f"{path}/{ours}", {"body": client.text("Second")}) == 200
    assert client.status("PUT", f"{path}/{theirs.id}", {"body": client.text("Mine now")}) == 400
    first, _ = client.get(path, expand="properties")["comments"]
    assert (first["body"], first["properties"]) == (client.text("Second"), marks)
    assert theirs.text == ("assign @Member 2" if site.cloud else "assign [~member-2]")
    assert client.status("DELETE", f"{path}/{ours}") == 204
    assert site.issue("PAY-1").comments == [theirs]


@pytest.mark.parametrize("body", ["text", doc(""), {**doc("x"), "content": [{"type": "text", "text": "bare"}]}])
def test_malformed_adf_is_refused(body):
    assert is_adf(doc("x"))
    assert not is_adf(body)


def test_creating_an_issue_needs_the_required_fields(site, client):
    fields = {"project": {"key": "PAY"}, "issuetype": {"name": "Task"}, "summary": "Planning", "labels": ["plan"]}
    body = {"fields": {**fields, "description": client.text("Hi")}, "properties": [{"key": "mark", "value": {"n": 1}}]}
    assert client.status("POST", f"{client.api}/issue", body) == 201
    assert [issue.properties for issue in site.labelled("plan")] == [{"mark": {"n": 1}}]
    team = site.add_field("Team", "string")
    site.projects["PAY"].required, site.projects["PAY"].refused = [team], ["labels"]
    assert set(client.send("POST", f"{client.api}/issue", body).json()["errors"]) == {team, "labels"}


def test_closing_a_sprint_rolls_unfinished_work_over(site, board):
    site.edit("PAY-18", status="In Progress")
    following = site.add_sprint(board, "Next")
    site.close_sprint(104, roll_over=following)
    assert (site.keys_in(following), site.keys_in(104)) == (["PAY-18"], ["PAY-18", "PAY-19", "PAY-20"])
