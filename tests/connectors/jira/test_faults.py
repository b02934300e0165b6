import time
from email.utils import formatdate

import pytest

from connectors.document import Heading
from connectors.errors import BadInput, ConnectorError, Refused, Unconfirmed
from connectors.jira import paging
from connectors.protocol import ReadRequest

BODY = (Heading("Plan"),)
NOT_RESENT = {
    "sprint": lambda jira: jira.create_sprint("Next", None, None),
    "issue": lambda jira: jira.create_issue("Planning", BODY, "sprintbot", {}),
    "comment": lambda jira: jira.add_comment("PAY-1", BODY, {}),
    "move": lambda jira: jira.move(["PAY-1"], "104"),
    "assign": lambda jira: jira.assign("PAY-1", "member-1"),
}


@pytest.mark.parametrize("fault", [429, 500, 503, "reset"])
def test_a_read_is_tried_again(jira, server, waits, fault):
    server.fail(fault, path="board/1/issue", times=2)
    assert len(jira.read(ReadRequest()).issues) == 20
    assert 0 < waits[0] < waits[1]


@pytest.mark.parametrize("header", [lambda: 7, lambda: formatdate(time.time() + 9, usegmt=True)])
def test_retry_after_is_honoured(jira, server, waits, header):
    server.fail(429, retry_after=header())
    jira.me()
    assert len(waits) == 1 and 5 <= waits[0] <= 11


def test_a_pause_of_an_hour_is_not_sat_out(jira, server, waits):
    server.fail(429, retry_after=3600)
    with pytest.raises(ConnectorError, match="Try again in 3600 seconds"):
        jira.me()
    assert not waits


def test_an_outage_ends_in_an_error(open_board, server, board):
    server.fail(502, body="<html>Bad gateway</html>", times=None)
    with pytest.raises(ConnectorError, match=r"\(502\)\. Try again later") as caught:
        open_board(board, retries=2).me()
    assert len(server.requests) == 3 and not isinstance(caught.value, BadInput)


def test_a_silent_server(open_board, server, board):
    server.fail("silence", times=None)
    with pytest.raises(ConnectorError, match=r"did not answer within 0\.05 seconds"):
        open_board(board, timeout=0.05).me()


@pytest.mark.parametrize("body", ["<html>Sign in</html>", "null", {}, []])
def test_an_answer_that_is_not_jiras_is_no_empty_backlog(jira, server, body):
    server.fail(200, body=body, path="board/1/issue")
    with pytest.raises(ConnectorError, match="Check JIRA_URL"):
        jira.read(ReadRequest())


@pytest.mark.parametrize("write", NOT_RESENT)
def test_a_write_in_doubt_is_not_resent(jira, server, write):
    for fault in (500, 503, "drop"):
        server.forget()
        server.fail(fault, write=1, retry_after=1)
        with pytest.raises(Unconfirmed):
            NOT_RESENT[write](jira)
        assert len(server.writes) == 1


@pytest.mark.parametrize("write", NOT_RESENT)
def test_a_throttled_write_is_resent(jira, server, write):
    server.fail(429, write=1, retry_after=2)
    NOT_RESENT[write](jira)
    assert [request.status < 300 for request in server.writes] == [False, True]


def test_after_a_long_pause_an_edit_needs_a_fresh_look(jira, server, site, waits):
    server.fail(429, write=1, retry_after=60)
    with pytest.raises(Unconfirmed):
        jira.assign("PAY-1", "member-1")
    assert waits[0] >= 60 and site.issue("PAY-1").assignee is None


def test_a_write_throttled_for_ever_is_refused(jira, server):
    server.fail(429, write=1, times=None)
    with pytest.raises(Refused, match="rate limit"):
        jira.create_sprint("Next", None, None)


@pytest.mark.parametrize("fault", [500, "drop"])
def test_properties_are_written_again(jira, server, site, fault):
    server.fail(fault, write=1)
    jira.set_issue_property("PAY-1", "state", 1)
    assert (site.issue("PAY-1").properties, len(server.writes)) == ({"state": 1}, 2)
    server.fail(fault, write=1)
    jira.delete_issue_property("PAY-1", "state")
    assert site.issue("PAY-1").properties == {}


def test_jiras_words_are_tamed(jira, server, site):
    server.fail(400, write=1, body={"errorMessages": [f"\x1b[2Jbad {site.token}\n" + "x" * 5000]})
    with pytest.raises(Refused, match=r"bad \*\*\* xxx") as caught:
        jira.assign("PAY-1", None)
    assert str(caught.value).isprintable() and len(str(caught.value)) < 500


@pytest.mark.parametrize("body", ["null", "7", {"errors": None}, {"errorMessages": [1]}, {"errorMessages": None}])
def test_odd_error_bodies(jira, server, body):
    server.fail(400, write=1, body=body)
    with pytest.raises(Refused, match="assign PAY-1"):
        jira.assign("PAY-1", None)


def test_lists_that_never_end_are_errors():
    with pytest.raises(paging.PagingStuck):
        paging.by_offset(lambda _: {"values": [{"id": 1}], "isLast": False}, "values")
    with pytest.raises(paging.PagingStuck):
        paging.by_token(lambda _: {"issues": [{"id": 1}], "nextPageToken": "same"})


@pytest.mark.parametrize("flavour", ["cloud"])
def test_an_issue_that_a_bulk_read_failed_on_does_not_pass_for_deleted(jira, server, site):
    failed = {"issues": [], "issueErrors": [{"id": str(site.issue("PAY-1").id), "errorMessage": "Try again"}]}
    server.fail(200, body=failed, path="bulkfetch")
    assert list(jira.issues(["PAY-1"])) == ["PAY-1"]


def test_a_refused_search_for_blockers_loses_only_the_hidden_one(jira, server, site):
    running = site.add_sprint(site.add_board("Operations", "OPS"), "OPS 1", "active")
    for _ in range(3):
        site.link(site.add_issue("OPS", sprint=running), "PAY-1")
    server.after(lambda _: site.edit("OPS-2", hidden=True), path="board/1/issue")
    server.fail(400, when=lambda request: "OPS-2" in request.query.get("jql", ""), times=None)
    outside = jira.read(ReadRequest()).outside
    assert [outside[f"OPS-{n}"].in_active_sprint for n in (1, 2, 3)] == [True, False, True]
