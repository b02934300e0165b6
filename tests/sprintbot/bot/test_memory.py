"""The folder that `run` remembers failures in."""

import errno
import json
from pathlib import Path

import pytest

from sprintbot.bot.notices import Notices
from tests.sprintbot.bot.test_run import boards
from tests.sprintbot.commands import run, run_json


@pytest.fixture
def expired(team, chat):
    team.notices, team.memory_dir = Notices(chat.url), Path("kept")
    team.site.expire_token()
    return team


def disk_full(*arguments):
    raise OSError(errno.ENOSPC, "No space left on device")


def test_the_flag_and_the_variable_name_one_folder(site, server, chat):
    site.expire_token()
    env = server.env | {"SPRINTBOT_NOTIFY_URL": chat.url}
    [first] = run_json("run", "--once", "--memory-dir", "a/b", env=env, config=boards(7), code=2)["boards"]
    [second] = run_json("run", "--once", env=env | {"SPRINTBOT_MEMORY_DIR": "a/b"}, code=2)["boards"]
    assert second["error"].startswith(first["error"])
    assert (second["code"], second["failing_since"]) == (2, first["failing_since"])
    assert len(chat.posts) == 1


def test_a_dry_run_neither_remembers_nor_tells(site, server, chat):
    site.expire_token()
    env = server.env | {"SPRINTBOT_NOTIFY_URL": chat.url}
    run("run", "--dry-run", "--memory-dir", "kept", env=env, config=boards(7), code=2)
    assert (Path("kept").exists(), chat.posts) == (False, [])


def test_shards_share_a_folder(expired, chat):
    for _ in range(3):
        for board in ("1", "2"):
            expired.run(fails=True, board=board)
        expired.site.advance(minutes=5)
    assert len(chat.posts) == len(list(expired.memory_dir.iterdir())) == 2


@pytest.mark.parametrize("damage", [b"", b"\xff{", b"[]", b'{"format": 2}', b'{"format": 1, "failure": {"tries": 0}}'])
def test_a_damaged_file_is_started_anew(expired, chat, capsys, damage):
    expired.run(fails=True)
    [file] = expired.memory_dir.iterdir()
    file.write_bytes(damage)
    for _ in range(2):
        expired.run(fails=True)
    assert capsys.readouterr().err.count("is started anew") == 1
    assert (len(chat.posts), json.loads(file.read_text())["format"]) == (2, 1)


@pytest.mark.parametrize("trouble", ["a file", "a full disk"])
def test_a_folder_that_cannot_be_written_leaves_the_fixed_hour(expired, chat, capsys, monkeypatch, trouble):
    if trouble == "a file":
        expired.memory_dir.write_text("")
    else:
        monkeypatch.setattr(Path, "replace", disk_full)
    for hours, notices in ((0, 0), (23, 1), (1, 1)):
        expired.site.advance(hours=hours)
        assert "did not accept the token" in expired.run(fails=True).error
        assert len(chat.posts) == notices
    assert "Nothing can be remembered in kept" in capsys.readouterr().err
    assert list(Path().glob("kept/*")) == []


def test_an_end_that_cannot_be_noted_is_not_told_at_every_run(expired, chat, monkeypatch):
    expired.run(fails=True)
    expired.site.renew_token()
    expired.site.advance(minutes=5)
    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", disk_full)
        expired.run()
        expired.run()
    expired.run()
    assert len(chat.posts) == 2
