"""`sprintbot check`"""

from datetime import UTC, datetime
from typing import Annotated

import typer

from sprintbot.base.errors import Exit
from sprintbot.cli import options
from sprintbot.cli.console import progress, show, show_json


def check(
    sprint: Annotated[
        str,
        typer.Option(metavar="S", help="A future or active sprint, by id or name.", rich_help_panel=options.SOURCE),
    ],
    board: options.Board = None,
    csv: options.Csv = None,
    config: options.Config = None,
    team: options.Team = None,
    capacity: options.Capacity = None,
    start: options.Start = None,
    seed: options.Seed = 0,
    time_limit: options.TimeLimit = None,
    as_json: options.Json = False,
) -> None:
    """Judge a sprint made by hand. Writes nothing; exits with 3 on a problem.

    \b
    sprintbot check --board 7 --sprint "Sprint 24"
    """
    from sprintbot.advice.check import judge
    from sprintbot.cli.flags import board_from_flags
    from sprintbot.flows.drafting import read_board
    from sprintbot.planning.choosing.searcher import Search
    from sprintbot.reports.check import JudgementView

    now = datetime.now(UTC)
    with progress() as step:
        opened = board_from_flags(config, board, csv, team, capacity=capacity, start=start)
        read = read_board(opened, now=now, progress=step)
        step("Checking")
        search = Search(seed, time_limit, step)
        judgement, plan = judge(read.backlog, opened.settings, read.decisions, sprint, now=now, search=search)
    if as_json:
        show_json(judgement)
    else:
        show(JudgementView(judgement, plan))
    if judgement.problems:
        raise typer.Exit(Exit.PROBLEM)
