"""Sites that do not offer all that the connector asks for first."""

import pytest

from connectors.errors import BadInput, Refused
from connectors.protocol import ReadRequest
from tests.jira_server import SPRINT


@pytest.mark.parametrize("flavour", ["cloud"])
@pytest.mark.parametrize("status", [403, 404])
@pytest.mark.parametrize("path", ["software/1.0", "bulkfetch"])
def test_cloud_is_read_the_older_way(jira, server, path, status):
    usual = jira.read(ReadRequest()).issues, jira.issues(["PAY-1", "PAY-18", "PAY-999"])
    refused = server.fail(status, path=path, times=None)
    assert (jira.read(ReadRequest()).issues, jira.issues(["PAY-1", "PAY-18", "PAY-999"])) == usual
    assert refused.hits


def test_a_scrum_board_with_a_broken_filter_is_not_called_kanban(jira, server):
    server.fail(400, path="board/1/sprint", body={"errorMessages": ["Error in the JQL Query."]})
    with pytest.raises(BadInput, match=r"Error in the JQL Query\. .*check its filter"):
        jira.open_sprints()


@pytest.mark.parametrize("flavour", ["cloud"])
@pytest.mark.parametrize("status", [403, 404])
def test_where_the_older_lists_are_gone_the_first_error_is_told(jira, site, server, status):
    site.agile_lists = False
    assert len(jira.read(ReadRequest()).issues) == 20
    server.fail(status, path="software/1.0", times=None)
    with pytest.raises(Refused, match=rf"list issues \({status}"):
        jira.read(ReadRequest())


@pytest.mark.parametrize("flavour", ["cloud"])
def test_a_fallback_that_the_token_has_no_scope_for_is_passed_over(jira, site, server, board):
    site.scoped_token, site.missing_scopes = True, {"priority/search", "agile/1.0/issue/", "issueLinkType"}
    server.fail(410, path="priority$", times=None)
    del site.fields[SPRINT]
    assert jira.read(ReadRequest()).priorities == ()
    assert all(finding.ok for finding in jira.diagnose(ReadRequest()))
    site.lag()
    site.move("PAY-1", sprint := site.add_sprint(board, "Next"))
    assert [issue.sprint for issue in jira.issues(["PAY-1", "PAY-2"]).values()] == [str(sprint.id), None]
