import pytest

from tests.jira_server import POINTS, SPRINT, Site, big_board, serve
from tests.jira_server.client import Client
from tests.jira_server.model import JiraError

BACKLOG = [f"PAY-{n}" for n in range(1, 9)]


def test_every_read_answers_within_the_api_description(site, client):
    site.comment("PAY-1", "member-1", "Hello", {"mark": {"n": 1}})
    site.issue("PAY-1").properties["mark"] = site.sprint(104).properties["mark"] = [1]
    site.add_issue("PAY", type="Sub-task", parent="PAY-1", seconds=3600)
    site.edit("PAY-1", parent=site.add_issue("PAY", type="Epic"), flagged=True, assignee="member-1")
    by = "query" if site.cloud else "username"
    platform = f"""serverInfo myself field priority status statuscategory issuetype issueLinkType configuration
        mypermissions?projectKey=PAY{"&permissions=EDIT_ISSUES" * site.cloud} filter/10201 project/PAY
        project/PAY/statuses user?{"accountId" if site.cloud else "username"}=member-1 user/search?{by}=mem
        user/assignable/search?project=PAY user/assignable/multiProjectSearch?projectKeys=PAY
        issue/PAY-1?properties=mark issue/PAY-1/comment?expand=properties issue/PAY-1/comment/40001
        issue/PAY-1/properties issue/PAY-1/properties/mark comment/40001/properties/mark
        issue/createmeta/PAY/issuetypes issue/createmeta/PAY/issuetypes/10003
        search{"/jql" * site.cloud}?jql=project=PAY&fields=*all
        {"priority/search user/bulk?accountId=member-1 search/jql?jql=project=PAY" * site.cloud}"""
    lists = "board/1/backlog board/1/issue board/1/sprint/101/issue sprint/104/issue"
    agile = f"""board board/1 board/1/configuration board/1/project board/1/sprint sprint/101 sprint/104/properties
        sprint/104/properties/mark issue/PAY-1 {lists} {"board/1/features" * site.cloud}"""
    for family, paths in {"api/2": platform, client.api: platform, client.lists: lists, "agile/1.0": agile}.items():
        for path in paths.split():
            assert client.get(f"{family}/{path}"), path


def test_short_pages_still_give_the_backlog_in_rank_order(site, server, client):
    site.short_pages = 3
    site.rank_first("PAY-8")
    assert client.keys("board/1/backlog") == ["PAY-8", *BACKLOG[:-1]]
    assert len(server.requests) == 3


def test_only_the_fields_asked_for_come_and_search_has_no_agile_ones(client):
    fields = client.get("agile/1.0/issue/PAY-9", fields=f"{POINTS},closedSprints,nonsense")["fields"]
    assert (set(fields), fields[POINTS]) == ({POINTS, "closedSprints"}, 8.0)
    assert list(client.search("key = PAY-9", ["summary", "sprint"]).json()["issues"][0]["fields"]) == ["summary"]


def test_a_blocker_is_an_inward_issue_unless_it_is_hidden(site, client):
    def links(key):
        return client.get(f"api/2/issue/{key}")["fields"]["issuelinks"]

    assert links("PAY-4")[0]["inwardIssue"]["key"] == "PAY-1"
    assert links("PAY-1")[0]["outwardIssue"]["key"] == "PAY-4"
    site.edit("PAY-1", hidden=True)
    assert links("PAY-4") == []


def test_the_sprint_field_is_a_java_string_on_data_center(site, client):
    (sprint,) = client.get("api/2/issue/PAY-18")["fields"][SPRINT]
    assert sprint["state"] == "active" if site.cloud else "[id=104,rapidViewId=1,state=ACTIVE," in sprint


def test_lists_lag_but_reading_by_key_does_not(site, client):
    site.lag()
    site.move("PAY-1", 104)
    site.delete_issue("PAY-2")
    site.add_issue("PAY")
    assert client.keys("board/1/backlog") == BACKLOG
    assert client.get("agile/1.0/issue/PAY-1")["fields"]["sprint"]["id"] == 104
    if site.cloud:
        assert client.keys("board/1/backlog", reconcileIssues=[site.issue("PAY-1").id]) == BACKLOG[1:]
    site.catch_up()
    assert client.keys("board/1/backlog") == [*BACKLOG[2:], "PAY-21"]


def test_an_expired_token_gets_an_empty_200(site, client):
    site.expire_token()
    response = client.search("project = PAY")
    assert (response.status_code, response.json()["issues"]) == (200, [])
    assert response.headers["X-Seraph-LoginReason" if site.cloud else "X-AUSERNAME"] in (
        "AUTHENTICATED_FAILED",
        "anonymous",
    )
    assert client.status("GET", "api/2/myself") == 401


@pytest.mark.parametrize("flavour", ["cloud"])
def test_cloud_only_ways(site, server, client):
    assert client.status("GET", "api/2/search", jql="project = PAY") == 410
    assert client.search("ORDER BY key").status_code == 400
    found = client.send("POST", "api/3/issue/bulkfetch", {"issueIdsOrKeys": ["PAY-2", "PAY-99"]}).json()["issues"]
    assert [issue["key"] for issue in found] == ["PAY-2"]
    assert server.writes == []
    site.short_pages, site.repeat_page_token = 2, True
    token = client.get("software/1.0/board/1/backlog")["nextPageToken"]
    assert client.get("software/1.0/board/1/backlog", nextPageToken=token)["nextPageToken"] == token
    site.scoped_token = True
    assert client.status("GET", "api/3/myself") == 401
    cloud_id = client.session.get(f"{server.url}/_edge/tenant_info").json()["cloudId"]
    assert Client(server, f"{server.gateway}/ex/jira/{cloud_id}").get("api/3/myself")["accountId"] == site.me.id


def test_tls_under_a_context_path(site):
    with serve(site, context_path="/jira", tls=True) as server:
        assert Client(server).get("api/2/serverInfo")["baseUrl"] == f"{server.gateway}/jira"
        assert Client(server, server.gateway).status("GET", "api/2/serverInfo") == 404


def test_the_big_board_has_the_size_asked_for_and_repeats(site, server):
    board, again, client = big_board(site), Site(site.flavour), Client(server)
    big_board(again)
    assert site.snapshot() == again.snapshot()
    assert len(client.keys(f"board/{board.id}/backlog")) == 1000
    page = client.get(f"agile/1.0/board/{board.id}/sprint", maxResults=100, state="closed")
    assert (len(page["values"]), page["isLast"], len(site.sprints_of(board, "closed"))) == (50, False, 60)


@pytest.mark.parametrize("flavour", ["cloud"])
@pytest.mark.parametrize(
    ("jql", "numbers"),
    [
        ("key in (PAY-2, 20001) ORDER BY key DESC", [2, 1]),
        ("priority >= High AND NOT (assignee is not EMPTY)", [1, 3]),
        ("issuetype = Bug OR priority = Low AND labels = x", [5]),
        ("sprint is EMPTY and assignee != member-1", [2]),
        ("sprint in openSprints() AND statusCategory = Done", [18, 19, 20]),
        ("sprint in futureSprints()", []),
        ('filter = 10201 AND resolution = Unresolved AND "Story Points" > 5', [6]),
        ("updated >= -5m", [7]),
        ('updated > "2027-01-20 11:00" AND labels in (urgent)', [7]),
    ],
)
def test_jql(site, board, jql, numbers):
    site.advance(days=14)
    site.edit("PAY-7", labels=["urgent"])
    assert [issue.key for issue in site.search(jql)] == [f"PAY-{n}" for n in numbers]


@pytest.mark.parametrize("flavour", ["cloud"])
@pytest.mark.parametrize(
    "jql", ["key in (PAY-99)", "colour = red", "labels =", "(labels = a", 'updated > "2027-01-04T09:00"', "key in ()"]
)
def test_bad_jql_is_a_400(site, board, jql):
    with pytest.raises(JiraError) as caught:
        site.search(jql)
    assert caught.value.status == 400
