"""Runs the command line as a user would, without the cost of a new process."""

import json
from pathlib import Path

from typer.testing import CliRunner

from sprintbot.cli import app


def run(*arguments, env=None, config=None, code=0, typed=None):
    """`config` is the text of sprintbot.toml. `code` is the exit code, or several, that the test expects."""
    if config is not None:
        Path("sprintbot.toml").write_text(config, encoding="utf-8")
    result = CliRunner().invoke(app, [str(word) for word in arguments], env=env, input=typed, catch_exceptions=False)
    assert "fault in sprintbot" not in result.stderr, result.stderr
    assert result.exit_code in (code if isinstance(code, tuple) else (code,)), result.output
    return result


def run_json(*arguments, **options):
    return json.loads(run(*arguments, "--json", **options).stdout)
