"""Lists the commands."""

import gc
import io
import sys
from collections.abc import Iterable
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup

from sprintbot.cli.apply import apply
from sprintbot.cli.backlog import backlog
from sprintbot.cli.backtest import backtest
from sprintbot.cli.check import check
from sprintbot.cli.compare import compare
from sprintbot.cli.demo import demo
from sprintbot.cli.doctor import doctor
from sprintbot.cli.failures import reporting_failures
from sprintbot.cli.generate import generate
from sprintbot.cli.init import init
from sprintbot.cli.options import TYPED_ORDER
from sprintbot.cli.propose import propose
from sprintbot.cli.reset import reset
from sprintbot.cli.review import review
from sprintbot.cli.roadmap import roadmap
from sprintbot.cli.run import run
from sprintbot.cli.solve import solve
from sprintbot.cli.status import status
from sprintbot.cli.undo import undo
from sprintbot.cli.what_if import what_if
from sprintbot.cli.why import why

COMMANDS = {
    "Plan a sprint": (demo, propose, review, what_if, apply, undo, reset, why, check, backlog),
    "Look ahead": (status, roadmap),
    "The bot": (run,),
    "Set up": (init, doctor),
    "Look back": (backtest,),
    "The solver alone": (solve, compare, generate),
}


def _mark_flags(parameters: Iterable[Any]) -> None:
    """Typer would show `<bool>` beside a flag, as if it took a value."""
    for parameter in parameters:
        if getattr(parameter, "is_flag", False):
            parameter.metavar = ""


class _TidyCommand(TyperCommand):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        _, _, order = self.make_parser(ctx).parse_args(args=list(args))
        ctx.meta[TYPED_ORDER] = [parameter.name for parameter in order]
        return super().parse_args(ctx, args)

    def format_help(self, ctx: Any, formatter: Any) -> None:
        _mark_flags(self.get_params(ctx))
        super().format_help(ctx, formatter)


class _TidyGroup(TyperGroup):
    def format_help(self, ctx: Any, formatter: Any) -> None:
        _mark_flags(self.get_params(ctx))
        super().format_help(ctx, formatter)


app = typer.Typer(
    cls=_TidyGroup,
    name="sprintbot",
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for panel, commands in COMMANDS.items():
    for command in commands:
        app.command(cls=_TidyCommand, rich_help_panel=panel)(reporting_failures(command))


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
    """Drafts a Scrum team's next sprint in its tracker.

    \b
    sprintbot demo                 see it work, offline
    sprintbot propose --board 7    with JIRA_URL, JIRA_EMAIL and JIRA_API_TOKEN set

    Nothing is written unless you ask for it.
    """


def main() -> None:
    # A console with a legacy code page cannot show every summary, which must not end the run.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    # Nearly all that a run makes lives to its end, so looking for garbage as often as usual only costs time.
    gc.set_threshold(100_000)
    app(prog_name="sprintbot")
