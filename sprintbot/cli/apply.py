"""`sprintbot apply`"""

from datetime import UTC, datetime
from pathlib import Path
from typing import Annotated

from typer import Argument

from sprintbot.cli import options
from sprintbot.cli.console import progress, tell_guess


def apply(
    plan: Annotated[Path, Argument(metavar="PLAN", help="A file saved with `propose --save`.", show_default=False)],
    board: options.BoardOption = None,
    config: options.ConfigOption = None,
    dry_run: options.DryRunOption = False,
    as_json: options.JsonOption = False,
    everything: options.EverythingOption = False,
) -> None:
    """Write a saved plan, unless the tracker has moved under it.

    \b
    sprintbot propose --board 7 --save plan.json
    sprintbot apply plan.json
    """
    from sprintbot.cli.outcome import show_outcome
    from sprintbot.flows.drafting import apply_plan
    from sprintbot.flows.opening import open_board
    from sprintbot.settings.load import load_settings
    from sprintbot.writing.saved import load_plan

    saved, settings = load_plan(plan), load_settings(config, tell_guess)
    with progress() as step:
        opened = open_board(settings, board or saved.proposal.board.typed)
        outcome = apply_plan(opened, saved, now=datetime.now(UTC), dry_run=dry_run, progress=step)
    show_outcome(outcome, as_json=as_json, everything=everything, dry_run=dry_run)
