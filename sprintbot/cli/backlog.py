"""`sprintbot backlog`"""

from typing import Annotated

from typer import Option

from sprintbot.cli import options
from sprintbot.cli.console import progress, show, show_json


def backlog(
    board: options.BoardOption = None,
    csv: options.CsvOption = None,
    config: options.ConfigOption = None,
    sprint: options.SprintOption = None,
    as_json: options.JsonOption = False,
    everything: Annotated[bool, Option("--all", help="List done issues too.", rich_help_panel=options.OUTPUT)] = False,
) -> None:
    """Show what was read from the board, in rank order, and what past sprints delivered.

    \b
    sprintbot backlog --board 7
    sprintbot backlog --csv export.csv --json
    """
    from sprintbot.board.request import read_request
    from sprintbot.cli.flags import board_from_flags
    from sprintbot.history.figures import sprint_figures
    from sprintbot.history.record import board_history
    from sprintbot.reports.backlog import BacklogView, backlog_document
    from sprintbot.reports.past import PastView

    with progress() as step:
        opened = board_from_flags(config, board, csv, sprint=sprint)
        read = opened.connector.read(read_request(opened.settings, step))
    history = board_history(read, opened.settings)
    past = sprint_figures(history)
    if as_json:
        show_json(backlog_document(read, past))
    else:
        show(BacklogView(read, PastView(past, history.sizes.unit, read.board.traits.name, everything), everything))
