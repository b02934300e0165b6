"""`sprintbot status`"""

from datetime import UTC, datetime
from typing import Annotated

import typer

from sprintbot.cli import options
from sprintbot.cli.console import check_writable, progress


def status(
    context: typer.Context,
    board: options.BoardOption = None,
    csv: options.CsvOption = None,
    config: options.ConfigOption = None,
    sprint: Annotated[
        str | None,
        typer.Option(metavar="S", help="By name, number or id, where several run.", rich_help_panel=options.SOURCE),
    ] = None,
    start: Annotated[
        str | None,
        typer.Option(metavar="DATE", help="Its first day, for an export.", rich_help_panel=options.SOURCE),
    ] = None,
    team: options.TeamOption = None,
    capacity: options.CapacityOption = None,
    pin: options.PinOption = None,
    drop: options.DropOption = None,
    waive: options.WaiveOption = None,
    assign: options.AssignOption = None,
    size: options.SizeOption = None,
    off: options.OffOption = None,
    goal: options.GoalOption = None,
    seed: options.SeedOption = 0,
    time_limit: options.TimeLimitOption = None,
    html: options.HtmlOption = None,
    as_json: options.JsonOption = False,
    everything: options.EverythingOption = False,
) -> None:
    """Say whether the running sprint will be finished, what is stuck, and what should go. Writes nothing.

    \b
    sprintbot status --board 7
    sprintbot status --board 7 --html status.html
    sprintbot status --board 7 --drop PAY-8    as it would be without that issue
    """
    from sprintbot.cli.flags import board_from_flags, decision_flags
    from sprintbot.cli.outlooks import show_status
    from sprintbot.flows.drafting import read_board
    from sprintbot.flows.flags import decisions_from
    from sprintbot.outlook.status import sprint_status
    from sprintbot.planning.choosing.searcher import Searcher

    flags, now = decision_flags(context), datetime.now(UTC)
    check_writable(html, keep=(csv, config))
    with progress() as step:
        opened = board_from_flags(config, board, csv, team, start=start)
        read = read_board(opened, now=now, progress=step, open_events=True)
        step("Forecasting")
        found = sprint_status(
            read.backlog,
            opened.settings,
            read.decisions,
            read.last_draft,
            now=now,
            searcher=Searcher(seed, time_limit, step),
            wanted=sprint,
            started=opened.settings.start if start else None,
            flags=decisions_from(flags, read, opened.settings, now, by_hand=True),
        )
    show_status(found, html, as_json=as_json, everything=everything)
