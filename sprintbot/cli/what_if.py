"""`sprintbot what-if`"""

from datetime import UTC, datetime

from typer import Context

from sprintbot.cli import options
from sprintbot.cli.console import check_writable, progress, show, show_json, tell


def what_if(
    context: Context,
    board: options.BoardOption = None,
    csv: options.CsvOption = None,
    config: options.ConfigOption = None,
    pin: options.PinOption = None,
    drop: options.DropOption = None,
    waive: options.WaiveOption = None,
    assign: options.AssignOption = None,
    size: options.SizeOption = None,
    off: options.OffOption = None,
    reset: options.ResetOption = None,
    goal: options.GoalOption = None,
    capacity: options.CapacityOption = None,
    team: options.TeamOption = None,
    start: options.StartOption = None,
    sprint: options.SprintOption = None,
    strict_rank: options.StrictRankOption = False,
    confidence: options.ConfidenceOption = None,
    seed: options.SeedOption = 0,
    time_limit: options.TimeLimitOption = None,
    save: options.SaveOption = None,
    as_json: options.JsonOption = False,
) -> None:
    """Try a change, and see what would come in, go out or change hands. Never writes to the tracker.

    The change is what the decisions, --goal and --capacity say. Other flags hold both before and after it.

    \b
    sprintbot what-if --board 7 --off "Member 5"
    sprintbot what-if --board 7 --pin PAY-8 --size PAY-6=3
    """
    from sprintbot.cli.flags import board_from_flags, decision_flags
    from sprintbot.flows import trying
    from sprintbot.flows.drafting import read_board
    from sprintbot.flows.flags import decisions_from
    from sprintbot.reports.documents import what_if_document
    from sprintbot.reports.sentences.directives import typed
    from sprintbot.reports.what_if import WhatIfView

    check_writable(save, keep=(csv, config))
    flags, now = decision_flags(context), datetime.now(UTC)
    with progress() as step:
        settings = {"start": start, "sprint": sprint, "strict_rank": strict_rank or None, "confidence": confidence}
        opened = board_from_flags(config, board, csv, team, **settings)
        reading = read_board(opened, now=now, progress=step)
        change = decisions_from(flags, reading, opened.settings, now)
        tried = trying.what_if(
            reading, opened.settings, change, now=now, seed=seed, time_limit=time_limit, progress=step
        )
        if save:
            trying.save_tried(save, tried, reading, opened, change)
    if as_json:
        show_json(what_if_document(tried))
    else:
        show(WhatIfView(tried))
    if save:
        tell(f"Saved the plan. Write it with: sprintbot apply {typed([str(save)])}")
    elif not as_json and not reading.backlog.snapshot:
        tell("Nothing was written or kept. To have this very plan, add --save plan.json, and then apply that.", "dim")
