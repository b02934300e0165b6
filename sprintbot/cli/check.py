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
    board: options.BoardOption = None,
    csv: options.CsvOption = None,
    config: options.ConfigOption = None,
    team: options.TeamOption = None,
    capacity: options.CapacityOption = None,
    start: options.StartOption = None,
    seed: options.SeedOption = 0,
    time_limit: options.TimeLimitOption = None,
    as_json: options.JsonOption = False,
) -> None:
    """Judge a sprint made by hand. Writes nothing; exits with 3 on a problem.

    \b
    sprintbot check --board 7 --sprint "Sprint 24"
    """
    from sprintbot.advice.check import judge
    from sprintbot.cli.flags import board_from_flags
    from sprintbot.flows.drafting import read_board
    from sprintbot.planning.choosing.searcher import Searcher
    from sprintbot.reports.check import JudgementView
    from sprintbot.reports.documents import judgement_document

    now = datetime.now(UTC)
    with progress() as step:
        opened = board_from_flags(config, board, csv, team, capacity=capacity, start=start)
        read = read_board(opened, now=now, progress=step)
        step("Checking")
        searcher = Searcher(seed, time_limit, step)
        judgement = judge(
            read.backlog, opened.settings, read.decisions, read.last_draft, sprint, now=now, searcher=searcher
        )
    if as_json:
        show_json(judgement_document(judgement))
    else:
        show(JudgementView(judgement))
    if judgement.problems:
        raise typer.Exit(Exit.PROBLEM)
