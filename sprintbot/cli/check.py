"""`sprintbot check`"""

from datetime import UTC, datetime
from typing import Annotated

import typer

from sprintbot.base.errors import Exit
from sprintbot.cli import options
from sprintbot.cli.console import progress, show, show_json


def check(
    context: typer.Context,
    sprint: Annotated[
        str | None,
        typer.Option(metavar="S", help="By name, number or id. Default: the next.", rich_help_panel=options.SOURCE),
    ] = None,
    board: options.BoardOption = None,
    csv: options.CsvOption = None,
    config: options.ConfigOption = None,
    team: options.TeamOption = None,
    capacity: options.CapacityOption = None,
    start: options.StartOption = None,
    pin: options.PinOption = None,
    drop: options.DropOption = None,
    waive: options.WaiveOption = None,
    assign: options.AssignOption = None,
    size: options.SizeOption = None,
    off: options.OffOption = None,
    reset: options.ResetOption = None,
    goal: options.GoalOption = None,
    seed: options.SeedOption = 0,
    time_limit: options.TimeLimitOption = None,
    as_json: options.JsonOption = False,
) -> None:
    """Judge a sprint made by hand, or how a running one stands. Writes nothing; exits with 3 on a problem.

    \b
    sprintbot check --board 7
    sprintbot check --board 7 --sprint 24 --drop PAY-8    as it would be without that issue
    """
    from sprintbot.advice.check import judge
    from sprintbot.cli.flags import board_from_flags, decision_flags
    from sprintbot.flows.drafting import read_board
    from sprintbot.flows.flags import decisions_from
    from sprintbot.planning.choosing.searcher import Searcher
    from sprintbot.reports.check import JudgementView
    from sprintbot.reports.documents import judgement_document

    flags, now = decision_flags(context), datetime.now(UTC)
    with progress() as step:
        opened = board_from_flags(config, board, csv, team, start=start)
        read = read_board(opened, now=now, progress=step)
        step("Checking")
        searcher = Searcher(seed, time_limit, step)
        change = decisions_from(flags, read, opened.settings, now, by_hand=True)
        state = read.backlog, opened.settings, read.decisions, read.last_draft
        judgement = judge(*state, sprint, now=now, searcher=searcher, flags=change)
    if as_json:
        show_json(judgement_document(judgement))
    else:
        show(JudgementView(judgement))
    if judgement.problems:
        raise typer.Exit(Exit.PROBLEM)
