"""`sprintbot roadmap`"""

from datetime import UTC, datetime
from itertools import zip_longest
from pathlib import Path
from typing import Annotated

from typer import Context, Option

from sprintbot.base.errors import BadInput
from sprintbot.base.limits import MOST_SPRINTS_AHEAD, USUAL_SPRINTS_AHEAD
from sprintbot.cli import options
from sprintbot.cli.console import check_writable, progress


def roadmap(
    context: Context,
    board: Annotated[
        list[str] | None,
        Option(metavar="X", help="A board's id, name or URL. Repeat it for each team.", rich_help_panel=options.SOURCE),
    ] = None,
    csv: Annotated[
        list[Path] | None,
        Option(
            "--csv", "--file", metavar="FILE", help="An export instead. It may repeat.", rich_help_panel=options.SOURCE
        ),
    ] = None,
    config: options.ConfigOption = None,
    sprints: Annotated[
        int,
        Option(min=1, max=MOST_SPRINTS_AHEAD, metavar="N", help="How far to look.", rich_help_panel=options.PLANNING),
    ] = USUAL_SPRINTS_AHEAD,
    team: options.TeamOption = None,
    capacity: options.CapacityOption = None,
    start: options.StartOption = None,
    goal: options.GoalOption = None,
    strict_rank: options.StrictRankOption = False,
    off: options.OffOption = None,
    seed: options.SeedOption = 0,
    time_limit: options.TimeLimitOption = None,
    html: options.HtmlOption = None,
    as_json: options.JsonOption = False,
    everything: options.EverythingOption = False,
) -> None:
    """Plan the sprints to come, and say when each epic and version will be done. Writes nothing.

    \b
    sprintbot roadmap --board 7
    sprintbot roadmap --board 7 --board 9 --html roadmap.html
    sprintbot roadmap --board 7 --goal PAY-14    as it would be with that epic first
    """
    from sprintbot.cli.flags import board_from_flags, decision_flags
    from sprintbot.cli.outlooks import show_roadmap
    from sprintbot.flows.drafting import read_board
    from sprintbot.flows.flags import decisions_from
    from sprintbot.outlook.roadmap import TeamBoard, make_roadmap
    from sprintbot.planning.choosing.searcher import Searcher

    sources, now = list(zip_longest(board or (), csv or ())) or [(None, None)], datetime.now(UTC)
    if board and csv and len(board) != len(csv):
        raise BadInput("With --csv, --board says whose settings an export takes. Give one for each file, or none.")
    if len(sources) > 1 and (team or capacity or off):
        raise BadInput("--team, --capacity and --off are for one team. For several, set them in the configuration.")
    check_writable(html, keep=(*(csv or ()), config))
    # A goal and a capacity hold for every sprint here, as the settings of those names do.
    time_off = [flag for flag in decision_flags(context) if flag.verb == "off"]
    given = {"start": start, "capacity": capacity, "goal": goal, "strict_rank": strict_rank or None}
    boards: dict[object, TeamBoard] = {}
    with progress() as step:
        for name, file in sources:
            opened = board_from_flags(config, name, file, team, **given)
            read = read_board(opened, now=now, progress=step)
            stored = read.decisions.but(**{name: None for name in ("goal", "capacity") if given[name]})
            decided = stored.then(decisions_from(time_off, read, opened.settings, now))
            identity = file.resolve() if file else read.backlog.board
            boards[identity] = TeamBoard(read.backlog, opened.settings, decided, read.last_draft)
        searcher = Searcher(seed, time_limit, step)
        found = make_roadmap(list(boards.values()), now=now, searcher=searcher, sprints=sprints, progress=step)
    show_roadmap(found, html, as_json=as_json, everything=everything)
