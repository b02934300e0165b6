"""The real process, on the terminals and pipes that people have."""

import json
import os
import re
import subprocess
import sys
from contextlib import suppress
from importlib.metadata import version

import pytest

from sprintbot.cli.app import COMMANDS
from tests.sprintbot.commands import run

PROGRAM = [sys.executable, "-m", "sprintbot"]
COLOUR = re.compile(rb"\x1b\[(?:\d+;)*[349]\d(?:;\d+)*m")


def on_terminal(*arguments, **env):
    pty = pytest.importorskip("pty")
    ours, theirs = pty.openpty()
    known = {name: value for name, value in os.environ.items() if "COLOR" not in name}
    process = subprocess.Popen(
        [*PROGRAM, *arguments], stdout=theirs, stderr=theirs, env=known | {"TERM": "xterm"} | env
    )
    os.close(theirs)
    shown = b""
    # Linux reports a terminal's end as an error.
    with os.fdopen(ours, "rb", buffering=0) as screen, suppress(OSError):
        while more := screen.read(4096):
            shown += more
    assert process.wait() == 0, shown
    return shown


def test_a_terminal_gets_progress_and_colour_unless_no_color_is_set():
    shown = on_terminal("demo")
    assert COLOUR.search(shown) and b"Planning" in shown
    assert not COLOUR.search(on_terminal("demo", NO_COLOR="1"))


@pytest.mark.parametrize("width", [30, 60, 72])
def test_a_narrow_terminal_keeps_every_key(width):
    shown = run("demo", env={"COLUMNS": str(width)}).stdout
    assert max(map(len, shown.splitlines())) <= width
    assert all(f"PAY-{number} " in shown for number in range(1, 14))


def test_a_closed_pipe_ends_quietly():
    process = subprocess.Popen([*PROGRAM, "demo"], stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    process.stdout.close()
    with process.stderr:
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_a_legacy_console_shows_what_it_can_and_json_loses_nothing(tmp_path):
    (tmp_path / "a.csv").write_text("Summary,Issue key,Status\nGröße 支払い,PAY-1,To Do\n", encoding="utf-8")
    command, env = [*PROGRAM, "propose", "--csv", "a.csv"], os.environ | {"PYTHONIOENCODING": "cp1252"}
    shown = subprocess.check_output(command, env=env).decode("cp1252")
    assert "Größe ???" in shown and "##" in shown
    assert (
        json.loads(subprocess.check_output([*command, "--json"], env=env))["selected"][0]["summary"] == "Größe 支払い"
    )


def test_the_shell_completes_commands_and_flags():
    for words, expected in (("sprintbot pro", "propose"), ("sprintbot propose --dry", "--dry-run")):
        env = {"_SPRINTBOT_COMPLETE": "complete_bash", "COMP_WORDS": words, "COMP_CWORD": str(words.count(" "))}
        assert subprocess.check_output(PROGRAM, env=os.environ | env, text=True).split() == [expected]


def test_version():
    assert run("--version").stdout == f"sprintbot {version('sprintbot')}\n"


@pytest.mark.parametrize(
    "name", [command.__name__.replace("_", "-") for commands in COMMANDS.values() for command in commands]
)
def test_every_commands_help_has_an_example(name):
    assert re.search(rf"(?m)^\s*sprintbot {name}\b", re.sub(r"\x1b\[[\d;]*m", "", run(name, "--help").stdout))
