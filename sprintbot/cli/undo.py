"""`sprintbot undo`"""

from datetime import UTC, datetime

import typer

from sprintbot.base.errors import Exit
from sprintbot.base.plain_text import safe
from sprintbot.cli import options
from sprintbot.cli.console import progress, show, show_json, show_text, tell, tell_guess


def undo(
    board: options.BoardOption = None,
    config: options.ConfigOption = None,
    dry_run: options.DryRunOption = False,
    as_json: options.JsonOption = False,
) -> None:
    """Take back the bot's changes to the current draft, and leave people's.

    \b
    sprintbot undo --board 7 --dry-run    see what would be taken back
    sprintbot undo --board 7
    """
    from sprintbot.flows.opening import open_board
    from sprintbot.reports.changes import undone_text
    from sprintbot.reports.stored import still_stored
    from sprintbot.settings.load import load_settings
    from sprintbot.writing import undoing

    with progress() as step:
        opened = open_board(load_settings(config, tell_guess), board)
        undone = undoing.undo(opened.tracker, opened.settings, now=datetime.now(UTC), dry_run=dry_run, progress=step)
    if as_json:
        show_json(undone)
    else:
        found = opened.tracker.board()
        show(undone_text(undone, found.traits, written=not dry_run))
        if staying := still_stored("Still decided, for the next draft:", undone.still_decided, found.typed):
            show_text("".join(f"{safe(line)}\n" for line in ("", *staying)))
    if undone.failed:
        tell("Not everything was taken back. Mend the cause, and run `sprintbot undo` again.", "red")
        raise typer.Exit(Exit.FAILED)
