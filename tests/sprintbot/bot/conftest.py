import json
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from tests.jira_server import serve
from tests.sprintbot.bot.team import Team


@pytest.fixture
def flavour(request):
    """Cloud, unless a test asks for both: the rules here do not depend on the kind of Jira."""
    return getattr(request, "param", "cloud")


@pytest.fixture
def server(site, request):
    """The tests that run on both kinds of Jira also check each request against its API description, which is slow."""
    with serve(site, checked="flavour" in getattr(getattr(request.node, "callspec", None), "params", {})) as running:
        yield running


@pytest.fixture
def team(server, monkeypatch):
    monkeypatch.setenv("JIRA_API_TOKEN", server.site.token)
    return Team(server)


@pytest.fixture
def drafted(team):
    team.site.advance(days=1)
    team.run()
    assert {"PAY-1", "PAY-2", "PAY-3"} <= team.keys
    assert "PAY-8" not in team.keys
    return team


@pytest.fixture
def chat():
    """An incoming webhook on loopback, with `url`, `posts` and the `status` that it answers with."""

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            server.posts.append(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
            self.send_response(server.status)
            self.end_headers()

        def log_message(self, *arguments):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.url, server.posts, server.status = f"http://127.0.0.1:{server.server_port}/hook/sample-path", [], 200
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()
