"""`sprintbot review`"""

from datetime import UTC, datetime
from functools import partial

from typer import Context

from sprintbot.cli import options


def review(
    context: Context,
    board: options.BoardOption = None,
    csv: options.CsvOption = None,
    config: options.ConfigOption = None,
    port: options.PortOption = 0,
    no_browser: options.NoBrowserOption = False,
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
    no_assign: options.NoAssignOption = False,
) -> None:
    """Open the plan as a live page, on which the team changes it in the meeting.

    Nothing is written until someone presses "Write" on the page and confirms the changes.

    \b
    sprintbot review --board 7
    sprintbot review --csv export.csv
    """
    from sprintbot.cli.flags import board_from_flags, decision_flags
    from sprintbot.cli.hosting import host_meeting
    from sprintbot.meeting.sitting import Venue

    open_board = partial(
        board_from_flags,
        config,
        board,
        csv,
        team,
        start=start,
        sprint=sprint,
        strict_rank=strict_rank or None,
        confidence=confidence,
        assign=False if no_assign else None,
    )
    venue = Venue(open_board, partial(datetime.now, UTC), seed, time_limit)
    host_meeting(venue, port, flags=decision_flags(context), browser=not no_browser, export=csv)
