"""`sprintbot why`"""

from datetime import UTC, datetime
from functools import partial
from typing import Annotated

from rich.text import Text
from typer import Argument

from sprintbot.base.plain_text import safe
from sprintbot.cli import options
from sprintbot.cli.console import progress, show, show_json


def why(
    key: Annotated[str, Argument(metavar="KEY", help="The issue.")],
    board: options.Board = None,
    csv: options.Csv = None,
    config: options.Config = None,
    team: options.Team = None,
    capacity: options.Capacity = None,
    start: options.Start = None,
    sprint: options.Sprint = None,
    goal: options.Goal = None,
    strict_rank: options.StrictRank = False,
    seed: options.Seed = 0,
    time_limit: options.TimeLimit = None,
    as_json: options.Json = False,
) -> None:
    """Say why an issue is in or out, and what taking it would cost.

    \b
    sprintbot why PAY-12 --board 7
    """
    from sprintbot.advice.why import explain
    from sprintbot.cli.flags import board_from_flags
    from sprintbot.flows.drafting import read_board
    from sprintbot.planning import plan

    now = datetime.now(UTC)
    with progress() as step:
        opened = board_from_flags(
            config,
            board,
            csv,
            team,
            capacity=capacity,
            start=start,
            sprint=sprint,
            goal=goal,
            strict_rank=strict_rank or None,
        )
        read = read_board(opened, now=now, progress=step)
        planner = partial(plan, read.backlog, opened.settings, now=now, seed=seed, time_limit=time_limit, progress=step)
        answer = explain(key, read.backlog, read.decisions, planner)
    if as_json:
        show_json(answer)
    else:
        show(Text(safe(answer.detail)))
