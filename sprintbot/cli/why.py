"""`sprintbot why`"""

from datetime import UTC, datetime
from functools import partial
from typing import Annotated

from rich.text import Text
from typer import Argument, Context

from sprintbot.base.plain_text import safe
from sprintbot.cli import options
from sprintbot.cli.console import progress, show, show_json


def why(
    context: Context,
    key: Annotated[str, Argument(metavar="KEY", help="The issue or epic.")],
    board: options.BoardOption = None,
    csv: options.CsvOption = None,
    config: options.ConfigOption = None,
    team: options.TeamOption = None,
    capacity: options.CapacityOption = None,
    start: options.StartOption = None,
    sprint: options.SprintOption = None,
    goal: options.GoalOption = None,
    strict_rank: options.StrictRankOption = False,
    seed: options.SeedOption = 0,
    time_limit: options.TimeLimitOption = None,
    as_json: options.JsonOption = False,
) -> None:
    """Say why an issue is in or out, and what taking it would cost; or when an epic will be done.

    \b
    sprintbot why PAY-12 --board 7
    """
    from sprintbot.advice.proposing import make_proposal
    from sprintbot.advice.why import explain
    from sprintbot.cli.flags import board_from_flags, decision_flags
    from sprintbot.flows.drafting import read_board
    from sprintbot.flows.flags import decisions_from
    from sprintbot.outlook.roadmap import TeamBoard
    from sprintbot.outlook.when import with_outlook
    from sprintbot.planning.choosing.searcher import Searcher
    from sprintbot.reports.documents import explanation_document
    from sprintbot.reports.sentences import word_explanation
    from sprintbot.state.issue_keys import typed_key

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
        )
        read = read_board(opened, now=now, progress=step)
        plan = partial(
            make_proposal,
            read.backlog,
            opened.settings,
            last_draft=read.last_draft,
            now=now,
            seed=seed,
            time_limit=time_limit,
            progress=step,
            advised=False,
        )
        decided = read.decisions.then(decisions_from(flags, read, opened.settings, now))
        asked = key if key in read.issues else read.key_today(typed_key(key, read.backlog.board))
        answer = explain(asked, read.backlog, decided, plan)
        board_state = TeamBoard(read.backlog, opened.settings, decided, read.last_draft)
        answer = with_outlook(answer, board_state, now=now, searcher=Searcher(seed, time_limit, step))
    if as_json:
        show_json(explanation_document(answer))
    else:
        show(Text(safe(word_explanation(answer))))
