"""The command line of `run`."""

import json
import socket
import threading

import pytest

from sprintbot.bot.boards import boards_to_serve
from sprintbot.settings.model import Settings
from tests.jira_server import small_board
from tests.sprintbot.commands import run, run_json


def boards(*names, write="draft"):
    return "".join(f'[[boards]]\nboard = "{name}"\nwrite = "{write}"\nlead_days = 10\n' for name in names)


def test_nothing_is_written_unless_asked(site, server):
    board = small_board(site)
    assert "--write draft" in run("run", "--once", "--board", board.name, env=server.env, config="").stdout
    assert "due to be drafted now" in run("run", "--dry-run", env=server.env, config=boards(board.id)).stdout
    assert server.writes == []
    result = run("run", "--once", "--json", "--write", "draft", env=server.env, config=boards(board.id, write="none"))
    [report] = json.loads(result.stdout)["boards"]
    assert (report["phase"], report["sprint"]) == ("drafted", "PAY Sprint 5")
    assert [json.loads(line) for line in result.stderr.splitlines()] == report["events"]


def test_one_boards_failure_does_not_stop_the_others(site, server, chat):
    board = small_board(site)
    env = server.env | {"SPRINTBOT_NOTIFY_URL": chat.url}
    reports = run_json("run", "--once", "--memory-dir", "kept", env=env, config=boards(77, board.id, 78), code=1)[
        "boards"
    ]
    assert [report["phase"] for report in reports] == [None, "drafted", None]
    assert "1 more board failed" in chat.posts[-1]["text"]
    site.expire_token()
    assert site.token not in run("run", "--once", env=server.env, code=2).output


def test_mandatory_work_that_does_not_fit_exits_with_3(site, server):
    board = small_board(site)
    site.edit("PAY-6", points=40, labels=["sprint-must"])
    assert "does not fit: PAY-6" in run("run", "--once", env=server.env, config=boards(board.id), code=3).stderr


def test_boards_wait_side_by_side_and_sign_in_once(site, server):
    ids = [small_board(site, name=key, project=key).id for key in ("AAA", "BBB", "CCC")]
    together = threading.Barrier(3, timeout=20)
    server.before(lambda _: together.wait(), path=r"/board/\d+$", times=3)
    run("run", "--dry-run", env=server.env, config=boards(*ids))
    assert len([one for one in server.requests if one.path.endswith("/myself")]) == 1


def test_shards_are_disjoint_and_stable(server, monkeypatch):
    monkeypatch.setenv("JIRA_API_TOKEN", "sample-token")

    def shard(names, text):
        settings = Settings(jira={"url": server.url}, boards=[{"board": name} for name in names])
        return {entry.board for entry in boards_to_serve(settings, shard=text)}

    names = [*map(str, range(1, 10)), "Payments", "Platform", "Mobile"]
    for numbers in ((1, 2, 3), (0, 1, 2)):
        shards = [shard(names, f"{number}/3") for number in numbers]
        assert sorted(name for one in shards for name in one) == sorted(names)
        assert min(map(len, shards)) >= 3
    assert shard(["New", *reversed(names)], "2/3") - {"New"} == shard(names, "2/3")


@pytest.mark.parametrize(
    ("flags", "config", "message"),
    [
        ("--once", "", "Which board?"),
        ("--once", boards(7, 7), "two [[boards]] entries"),
        ("--once", boards(7) + 'cron = "daily"', "five fields"),
        ("--once --shard 5/4", boards(7), "I/N"),
        ("--once --shard 0/0", boards(7), "I/N"),
        ("--once --listen 127.0.0.1:0", boards(7), "does not go with"),
        ("--listen 127.0.0.1:0", boards(7), "SPRINTBOT_WEBHOOK_SECRET"),
    ],
)
def test_bad_input_stops_the_run_before_any_request(server, flags, config, message):
    assert message in run("run", *flags.split(), env=server.env, config=config, code=2).stderr
    assert server.requests == []


def test_an_address_that_cannot_be_listened_on(server):
    env = server.env | {"SPRINTBOT_WEBHOOK_SECRET": "sample-secret"}
    assert "HOST:PORT" in run("run", "--listen", "8080", env=env, config=boards(7), code=2).stderr
    with socket.create_server(("127.0.0.1", 0)) as taken:
        address = f"127.0.0.1:{taken.getsockname()[1]}"
        assert "Cannot listen" in run("run", "--listen", address, env=env, code=2).stderr
