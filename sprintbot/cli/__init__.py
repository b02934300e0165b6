"""The command line. A command imports what it needs when it runs, so that `--help` is quick."""

from sprintbot.cli.app import app, main

__all__ = ["app", "main"]
