"""Addresses, sign-in, finding the board, and who gets the token."""

import socket
import threading
import traceback
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from connectors.errors import BadInput, ConnectorError
from connectors.jira import connect
from connectors.jira.address import board_reference, site_url
from connectors.protocol import ReadRequest
from tests.jira_server import Site, serve

CLOUD = "https://example.atlassian.net"


@pytest.mark.parametrize(
    ("pasted", "root"),
    [
        (" example.atlassian.net/ ", CLOUD),
        ("HTTPS://Example.atlassian.net:443/jira/your-work", CLOUD),
        ("https://jira.example.org/jira/software/c/projects/PAY/boards/7", "https://jira.example.org"),
        ("https://example.org/jira/secure/RapidBoard.jspa?rapidView=7", "https://example.org/jira"),
        ("example.org:8443/tools/jira/browse/PAY-1", "https://example.org:8443/tools/jira"),
        ("http://[::1]:8080/login.jsp", "http://[::1]:8080"),
        ("https://example.org/issues/?jql=project%3DPAY", "https://example.org"),
        ("https://example.org/projects/PAY/issues/PAY-1?filter=all", "https://example.org"),
        ("https://example.org/servicedesk/customer/portal/1", "https://example.org"),
        ("https://example.org/jira?next=/browse/PAY-1", "https://example.org/jira"),
    ],
)
def test_addresses_as_pasted(pasted, root):
    assert site_url(pasted) == root


@pytest.mark.parametrize(
    "pasted", ["https://", "ftp://example.org", "https://a b", "https://[x", "a:port", "https:/x", "https://u:secret@x"]
)
def test_a_malformed_address_is_not_repeated(pasted):
    with pytest.raises(BadInput, match="JIRA_URL is not the address") as caught:
        site_url(pasted)
    assert "secret" not in str(caught.value)


def test_plain_http_needs_a_setting():
    with pytest.raises(BadInput, match="allow_http"):
        site_url("http://localhost.example.org")
    assert site_url("http://example.org", allow_http=True) == "http://example.org"


@pytest.mark.parametrize("url", ["https://other.example.org/boards/7", f"{CLOUD}.example.org/boards/7"])
def test_a_board_of_another_site(url):
    with pytest.raises(BadInput, match="configured site"):
        board_reference(url, CLOUD)


@pytest.mark.parametrize(
    "given",
    ["1", "payments", "{}/jira/software/c/projects/PAY/boards/1/backlog?x=2", "{}/secure/RapidBoard.jspa?rapidView=1"],
)
def test_a_board_by_id_name_or_url(site, server, board, open_board, given):
    site.add_board("Payments 2")
    site.add_board("Payments", type="kanban")
    found = open_board(given.format(server.url)).board()
    assert found.id == "1"
    assert open_board(found.url).board() == found


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ("Twin", r"2 boards are called 'Twin'.* 2 \(Twin.* 3 \(Twin"),
        ("Pay", r"Similar: 1 \(Payments"),
        ("99", r"no board '99'.*Boards include: 1 \(Payments"),
        (None, "No board is named"),
        ("Flow", "Kanban"),
        ("Simple", "Turn on Sprints"),
    ],
)
def test_boards_that_cannot_be_planned(site, board, open_board, given, said):
    site.add_board("Twin", "ONE")
    site.add_board("Twin", "TWO")
    site.add_board("Flow", type="kanban")
    site.add_board("Simple", type="simple", sprints=False)
    with pytest.raises(BadInput, match=said):
        open_board(given).read(ReadRequest())


@pytest.mark.parametrize("context", ["/issues", "/projects", "/servicedesk", "/projects/jira", "/tools/issues"])
@pytest.mark.parametrize("page", ["", "/", "/browse/PAY-1", "/projects/PAY/summary", "/issues/?jql=", "/secure/X.jspa"])
def test_a_context_path_that_is_also_the_name_of_a_page(context, page):
    assert site_url(f"https://example.org{context}{page}") == f"https://example.org{context}"


@pytest.mark.parametrize("context", ["/jira", "/issues"])
def test_a_context_path(site, board, context):
    with serve(site, context_path=context) as server:
        source = server.source(f"{server.url}/secure/RapidBoard.jspa?rapidView={board.id}")
        backlog = connect(replace(source, location=f"{server.url}/browse/PAY-1")).read(ReadRequest())
        assert (backlog.board.issue_url, len(backlog.issues)) == (f"{server.url}/browse/", 20)
        with pytest.raises(BadInput, match="context path"):
            connect(replace(server.source(board), location=server.gateway)).me()


@pytest.mark.parametrize("private", [False, True])
def test_the_flavours_are_told_apart_without_a_failed_login(jira, site, private):
    site.private = private
    assert (jira.me().id, site.failed_logins) == (site.me.id, 0)


@pytest.mark.parametrize("page", ["inline", "on the site", "elsewhere"])
def test_behind_a_sign_in_page_the_token_is_tried_and_goes_nowhere_else(site, server, board, open_board, page):
    with serve(Site()) as elsewhere:
        pages = {"on the site": f"{server.url}/login.jsp", "elsewhere": f"{elsewhere.url}/rest/api/2/myself"}
        site.sign_in_page = pages.get(page, page)
        assert (len(open_board(board).read(ReadRequest()).issues), site.failed_logins) == (20, 0)
        site.expire_token()
        with pytest.raises(ConnectorError, match="sign-in"):
            open_board(board).me()
        assert not elsewhere.requests and all(request.path.startswith("/rest/") for request in server.requests)


@pytest.mark.parametrize("token", ["wrong-secret", "wrong-secret\nmore", "wrong-secret’", None])
def test_a_wrong_token(server, board, token):
    with pytest.raises(BadInput, match="JIRA_API_TOKEN") as caught:
        connect(replace(server.source(board), token=token)).read(ReadRequest())
    assert "wrong-secret" not in "".join(traceback.format_exception(caught.value))


@pytest.mark.parametrize("flavour", ["cloud"])
def test_cloud_needs_an_email_address(server, board):
    with pytest.raises(BadInput, match="Set JIRA_EMAIL"):
        connect(replace(server.source(board), email=None)).me()


def test_an_expired_token_is_never_an_empty_answer(jira, site, server):
    server.before(lambda _: site.expire_token(), path=r"board/1/issue")
    for read in (lambda: jira.read(ReadRequest()), lambda: jira.issues(["PAY-1"]), lambda: jira.sprint("101")):
        with pytest.raises(BadInput, match="did not accept the token"):
            read()


@pytest.mark.parametrize("flavour", ["cloud"])
def test_a_scoped_token_goes_through_the_gateway(jira, site, server, board, open_board):
    site.scoped_token = True
    with pytest.raises(BadInput, match=r"did not accept the token.* scopes needs gateway = "):
        open_board(board, gateway=None).me()
    assert not any("tenant_info" in request.path for request in server.requests)
    backlog = jira.read(ReadRequest())
    assert (len(backlog.issues), backlog.board.site, server.requests[-1].gateway) == (20, server.url, True)
    site.missing_scopes = {"agile"}
    with pytest.raises(BadInput, match="lacks a scope needed to list sprints"):
        jira.open_sprints()


def test_a_redirect_elsewhere_is_not_followed(jira, server):
    jira.me()
    with serve(Site()) as elsewhere:
        server.fail("redirect", location=f"{elsewhere.url}/rest/api/2/myself", times=None)
        for call in (jira.open_sprints, lambda: jira.assign("PAY-1", None)):
            with pytest.raises(BadInput, match="redirects to"):
                call()
        assert not elsewhere.requests


def test_a_read_follows_a_redirect_within_the_api(jira, server):
    server.fail("redirect", location="/rest/agile/1.0/sprint/102", path="sprint/101")
    assert jira.sprint("101").id == "102"


def test_netrc_is_not_used(jira, site, server, tmp_path, monkeypatch):
    (tmp_path / "netrc").write_text("machine 127.0.0.1 login someone password other\n")
    monkeypatch.setenv("NETRC", str(tmp_path / "netrc"))
    assert jira.me().id == site.me.id
    assert "Authorization" not in server.requests[0].headers


def test_a_company_ca(site, board):
    with serve(site, tls=True) as server:
        assert connect(server.source(board)).me().id == site.me.id
        with pytest.raises(ConnectorError, match="ca_bundle"):
            connect(server.source(board, ca_bundle=None)).me()
        with pytest.raises(BadInput, match="does not exist"):
            connect(server.source(board, ca_bundle="missing.pem"))


def test_a_proxy_carries_the_requests(site, board):
    asked = []

    def pump(source, target):
        while data := source.recv(65536):
            target.sendall(data)

    def tunnel(listener, port):
        client, _ = listener.accept()
        asked.append(client.recv(65536).split()[:2])
        upstream = socket.create_connection(("127.0.0.1", port))
        client.sendall(b"HTTP/1.1 200 OK\r\n\r\n")
        for ends in ((client, upstream), (upstream, client)):
            threading.Thread(target=pump, args=ends, daemon=True).start()

    with serve(site, tls=True) as server, socket.create_server(("127.0.0.1", 0)) as listener:
        port = int(server.url.rpartition(":")[2])
        for _ in range(2):
            threading.Thread(target=tunnel, args=(listener, port), daemon=True).start()
        jira = connect(server.source(board, proxy=f"http://127.0.0.1:{listener.getsockname()[1]}", timeout=5))
        assert jira.me().id == site.me.id
    assert asked == [[b"CONNECT", f"127.0.0.1:{port}".encode()]] * 2


def test_an_unreachable_site_or_proxy(server, board, open_board):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{closed.getsockname()[1]}"
        with pytest.raises(ConnectorError, match="Cannot reach") as caught:
            connect(replace(server.source(board, retries=0), location=f"http://{address}")).me()
        assert not isinstance(caught.value, BadInput)
        with pytest.raises(ConnectorError, match="proxy did not connect") as caught:
            open_board(board, proxy=f"http://user:proxy-secret@{address}").me()
        assert "proxy-secret" not in str(caught.value)


def test_boards_of_one_site_share_its_facts(site, server, open_board):
    cache, boards = {}, [site.add_board(f"Team {n}", f"T{n}") for n in range(6)]
    with ThreadPoolExecutor(6) as pool:
        read = list(pool.map(lambda board: open_board(board, site_cache=cache).read(ReadRequest()), boards))
    assert [backlog.board.projects for backlog in read] == [(f"T{n}",) for n in range(6)]
    ends = [request.path.rpartition("/")[2] for request in server.requests]
    assert [ends.count(name) for name in ("serverInfo", "myself", "field", "priority")] == [1, 1, 1, 1]
    server.forget()
    again = open_board(boards[0], site_cache=cache)
    assert (again.board().name, again.open_sprints(), len(server.requests)) == ("Team 0", [], 1)
    with pytest.raises(BadInput):
        connect(replace(server.source(boards[0], site_cache=cache), token="another")).me()
