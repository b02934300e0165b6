"""`sprintbot propose`"""

from datetime import UTC, datetime
from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Context, Option

from sprintbot.cli import options
from sprintbot.cli.console import check_writable, progress


class Write(StrEnum):
    NONE = "none"
    COMMENT = "comment"
    DRAFT = "draft"


def propose(
    context: Context,
    board: options.BoardOption = None,
    csv: options.CsvOption = None,
    config: options.ConfigOption = None,
    team: options.TeamOption = None,
    capacity: options.CapacityOption = None,
    start: options.StartOption = None,
    sprint: options.SprintOption = None,
    goal: options.GoalOption = None,
    strict_rank: options.StrictRankOption = False,
    confidence: options.ConfidenceOption = None,
    pin: options.PinOption = None,
    drop: options.DropOption = None,
    waive: options.WaiveOption = None,
    assign: options.AssignOption = None,
    size: options.SizeOption = None,
    off: options.OffOption = None,
    reset: options.ResetOption = None,
    seed: options.SeedOption = 0,
    time_limit: options.TimeLimitOption = None,
    write: Annotated[
        Write | None,
        Option(help="What to write. Default: as configured, else none.", rich_help_panel=options.WRITING),
    ] = None,
    dry_run: options.DryRunOption = False,
    no_assign: options.NoAssignOption = False,
    save: options.SaveOption = None,
    html: options.HtmlOption = None,
    export: Annotated[
        Path | None, Option(metavar="FILE", help="Write the plan as .csv or .md.", rich_help_panel=options.OUTPUT)
    ] = None,
    as_json: options.JsonOption = False,
    everything: options.EverythingOption = False,
) -> None:
    """Plan the next sprint, and write it if --write or the setting `write` says so.

    Once the plan is written, the decisions that flags give are kept, until --reset. To try one, use what-if.

    \b
    sprintbot propose --board 7 --write none     show a plan, and write nothing
    sprintbot propose --board 7 --write draft    put it in a future sprint
    sprintbot propose --csv export.csv --team "Member 1,Member 2" --capacity 20
    """
    from sprintbot.cli.flags import board_from_flags, decision_flags
    from sprintbot.cli.outcome import show_outcome
    from sprintbot.cli.plan_files import PlanFiles
    from sprintbot.flows.drafting import draft, read_board
    from sprintbot.flows.flags import decisions_from

    files = PlanFiles(html, export)
    check_writable(save, html, export, keep=(csv, config))
    flags, now = decision_flags(context), datetime.now(UTC)

    with progress() as step:
        opened = board_from_flags(
            config,
            board,
            csv,
            team,
            start=start,
            sprint=sprint,
            strict_rank=strict_rank or None,
            confidence=confidence,
            write=write and write.value,
            assign=False if no_assign else None,
        )
        reading = read_board(opened, now=now, progress=step)
        outcome = draft(
            opened,
            now=now,
            dry_run=dry_run,
            flags=decisions_from(flags, reading, opened.settings, now),
            already_read=reading,
            seed=seed,
            time_limit=time_limit,
            save=save,
            progress=step,
        )
    files.write(outcome.proposal, assign=opened.settings.assign)
    show_outcome(outcome, as_json=as_json, everything=everything, dry_run=dry_run, saved=save)
