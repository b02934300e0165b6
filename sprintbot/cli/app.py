"""Lists the commands."""

import io
import sys
from typing import Annotated

import typer

from sprintbot.cli.backlog import backlog
from sprintbot.cli.backtest import backtest
from sprintbot.cli.check import check
from sprintbot.cli.compare import compare
from sprintbot.cli.demo import demo
from sprintbot.cli.doctor import doctor
from sprintbot.cli.failures import reporting_failures
from sprintbot.cli.generate import generate
from sprintbot.cli.init import init
from sprintbot.cli.propose import propose
from sprintbot.cli.run import run
from sprintbot.cli.solve import solve
from sprintbot.cli.why import why

COMMANDS = {
    "Plan a sprint": (demo, propose, why, check, backlog),
    "The bot": (run,),
    "Set up": (init, doctor),
    "Look back": (backtest,),
    "The solver alone": (solve, compare, generate),
}

app = typer.Typer(
    name="sprintbot",
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for panel, commands in COMMANDS.items():
    for command in commands:
        app.command(rich_help_panel=panel)(reporting_failures(command))


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"sprintbot {version('sprintbot')}")
        raise typer.Exit


@app.callback()
def _sprintbot(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    """Drafts a Scrum team's next sprint in Jira.

    Try `sprintbot demo`. For your own board, set JIRA_URL, JIRA_EMAIL and JIRA_API_TOKEN, and run
    `sprintbot propose --board 7`. Nothing is written unless you ask for it.
    """


def main() -> None:
    # A console with a legacy code page cannot show every summary, which must not end the run.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    app(prog_name="sprintbot")
