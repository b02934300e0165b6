"""`sprintbot backlog`"""

from typing import Annotated

from typer import Option

from sprintbot.cli import options
from sprintbot.cli.console import progress, show, show_json


def backlog(
    board: options.BoardOption = None,
    csv: options.CsvOption = None,
    config: options.ConfigOption = None,
    as_json: options.JsonOption = False,
    everything: Annotated[bool, Option("--all", help="List done issues too.", rich_help_panel=options.OUTPUT)] = False,
) -> None:
    """Show what was read from the board, in rank order.

    \b
    sprintbot backlog --board 7
    sprintbot backlog --csv Jira.csv --json
    """
    from sprintbot.board.request import read_request
    from sprintbot.cli.flags import board_from_flags
    from sprintbot.reports.backlog import BacklogView, backlog_document

    with progress() as step:
        opened = board_from_flags(config, board, csv)
        read = opened.connector.read(read_request(opened.settings, step))
    if as_json:
        show_json(backlog_document(read))
    else:
        show(BacklogView(read, everything))
