"""`sprintbot reset`"""

from datetime import UTC, datetime
from typing import Annotated

from typer import Argument

from sprintbot.cli import options
from sprintbot.cli.console import progress, show_json, show_text


def reset(
    what: Annotated[
        list[str] | None, Argument(metavar="[WHAT]...", help="A key, a member, goal, capacity or all.")
    ] = None,
    board: options.BoardOption = None,
    config: options.ConfigOption = None,
    dry_run: options.DryRunOption = False,
    as_json: options.JsonOption = False,
) -> None:
    """List the decisions that are stored for a board, or forget some. Moves and assigns nothing.

    \b
    sprintbot reset --board 7               list them
    sprintbot reset "Member 5" --board 7    forget their time off
    sprintbot reset all --board 7
    """
    from sprintbot.cli.flags import board_from_flags
    from sprintbot.flows.drafting import read_board
    from sprintbot.flows.flags import Flag, decisions_from
    from sprintbot.flows.forgetting import forget_stored
    from sprintbot.reports.documents import forgotten_document
    from sprintbot.reports.stored import forgotten_text

    now = datetime.now(UTC)
    with progress() as step:
        opened = board_from_flags(config, board, None)
        reading = read_board(opened, now=now, progress=step)
        resets = decisions_from([Flag("reset", one) for one in what or ()], reading, opened.settings, now)
        forgotten = forget_stored(opened, reading, resets, now=now, dry_run=dry_run)
    if as_json:
        show_json(forgotten_document(forgotten))
    else:
        show_text(forgotten_text(forgotten, reading.backlog.board.typed, asked=bool(what), written=not dry_run))
