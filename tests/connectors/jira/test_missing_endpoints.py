"""Sites that do not offer all that the connector asks for first."""

import pytest

from connectors.errors import BadInput
from connectors.protocol import ReadRequest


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
