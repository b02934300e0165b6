"""The real process, driven by webhooks alone: it polls once an hour."""

import hmac
import http.client
import json
import os
import re
import signal
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from pathlib import Path

import pytest

from sprintbot.bot.hints import Hint, read_hint
from tests.jira_server import small_board
from tests.sprintbot.bot.team import Team

SECRET = "sample-webhook-secret"


def eventually(found):
    deadline = time.monotonic() + 120
    while not (result := found()):
        assert time.monotonic() < deadline, Path("log").read_text()
        time.sleep(0.05)
    return result


def logged(name):
    lines = Path("log").read_text().splitlines(keepends=True)
    return [event["message"] for line in lines if line.endswith("\n") and (event := json.loads(line))["event"] == name]


@contextmanager
def bot(server, board, *flags):
    Path("sprintbot.toml").write_text(f"[bot]\npoll_seconds = 3600\n[[boards]]\nboard = {board.id}\nlead_days = 10\n")
    command = [sys.executable, "-m", "sprintbot", "run", "--write", "draft", "--log-format", "json", *flags]
    env = os.environ | server.env | {"SPRINTBOT_WEBHOOK_SECRET": SECRET}
    with Path("log").open("w") as log, subprocess.Popen(command, env=env, stderr=log) as process:
        try:
            yield process
        finally:
            process.kill()


class Port:
    def __init__(self):
        self.number = int(re.search(r":(\d+)/webhook", eventually(lambda: logged("listening"))[0])[1])

    def request(self, method, path, body=None, headers=None):
        with closing(http.client.HTTPConnection("127.0.0.1", self.number, timeout=60)) as connection:
            connection.request(method, path, body, headers or {})
            response = connection.getresponse()
            return response.status, response.read().decode()

    def webhook(self, payload, secret=SECRET):
        body = json.dumps(payload).encode()
        signature = f"sha256={hmac.new(secret.encode(), body, 'sha256').hexdigest()}"
        return self.request("POST", "/webhook", body, {"X-Hub-Signature": signature})[0]

    def metric(self, name):
        found = re.search(rf"^{re.escape(name)} (\S+)$", self.request("GET", "/metrics")[1], re.M)
        return float(found[1]) if found else 0

    @property
    def visits(self):
        return self.metric('sprintbot_visits_total{board="1",result="ok"}')


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGTERM")
def test_from_draft_to_approval_and_sigterm(site, server):
    team, stranger = Team(server, small_board(site)), site.add_user("Visitor")
    with bot(server, team.board, "--listen", "127.0.0.1:0") as process:
        port = Port()

        def ask(text, who="member-1", on=None):
            visits, comment = port.visits, site.comment(on or team.planning_issue, who, text)
            assert port.webhook({"webhookEvent": "comment_created", "issue": {"key": comment.issue}}) == 202
            eventually(lambda: port.visits > visits)
            [reply] = team.replies(comment)
            return reply

        eventually(lambda: port.visits)
        assert logged("drafted")
        assert "PAY-8" not in team.keys
        assert port.request("GET", "/healthz") == (200, "ok\n")

        assert "Pinned PAY-8" in ask("sprintbot pin", on="PAY-8")
        assert "PAY-8" in team.keys
        assert "Member 3 is off" in ask(f"sprintbot off {site.mention('member-3')}")
        assert "member-3" not in map(team.assignee, team.keys)
        assert "PAY-8 is in PAY Sprint 5" in ask("sprintbot why PAY-8")
        assert "only the team" in ask("sprintbot undo", stranger)

        # A forged webhook is refused, and a genuine one is not believed. The bot's own writes come back as a burst.
        lie = {"issue": {"key": "PAY-1"}, "comment": {"body": "sprintbot undo", "author": {"accountId": "member-1"}}}
        with team.no_writes():
            assert port.webhook(lie, "another-secret") == 401
            for headers in ({}, {"X-Sprintbot-Secret": "wröng"}, {"X-Hub-Signature": "sha256="}):
                assert port.request("POST", "/webhook", b"{}", headers)[0] == 401
            assert port.request("POST", "/webhook", None, {"Content-Length": "2000000"})[0] == 413
            assert server.requests == []
            visits = port.visits
            assert {port.webhook(lie) for _ in range(30)} == {202}
            eventually(lambda: port.visits > visits)
        assert port.metric('sprintbot_webhooks_total{result="refused"}') == 4
        assert len(logged("forged")) == 1

        comment = site.comment(team.planning_issue, site.me, "sprintbot approve")
        assert port.request("POST", "/webhook", b"not JSON", {"X-Sprintbot-Secret": SECRET})[0] == 202
        assert "is approved" in eventually(lambda: team.replies(comment))[0]
        assert port.visits < visits + 15

        process.send_signal(signal.SIGTERM)
        assert process.wait(60) == 0
    assert logged("stopped")
    assert not logged("failed")
    assert (team.state().draft.phase, team.sprint.state) == ("approved", "future")
    assert not any(secret in Path("log").read_text() for secret in (SECRET, site.token))


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGTERM")
def test_sigterm_does_not_wait_out_a_rate_limit(site, server):
    throttled = server.fail(429, retry_after=100, path="/sprint$", times=None)
    with bot(server, small_board(site)) as process:
        eventually(lambda: throttled.hits)
        process.send_signal(signal.SIGTERM)
        assert process.wait(60) == 0


@pytest.mark.parametrize(
    ("payload", "hint"),
    [
        ({"webhookEvent": "comment_created", "issue": {"key": "PAY-1"}}, Hint("PAY-1", comment=True)),
        ({"webhookEvent": "sprint_updated", "sprint": {"originBoardId": 7}}, Hint(board="7")),
        ({"key": "PAY-1", "fields": {}}, Hint("PAY-1")),
        ({"issue": "../../myself", "board": [7]}, Hint()),
        ([], Hint()),
    ],
)
def test_what_is_taken_from_a_payload(payload, hint):
    assert read_hint(json.dumps(payload).encode()) == hint
