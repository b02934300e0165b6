"""`sprintbot backtest`"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from sprintbot.base.errors import BadInput
from sprintbot.base.progress import ShowProgress
from sprintbot.base.words import count, listing
from sprintbot.cli import options
from sprintbot.cli.console import progress, show, show_json, tell_guess

if TYPE_CHECKING:
    from sprintbot.flows.opening import OpenBoard
    from sprintbot.forecast.people_backtest import PeopleBacktest
    from sprintbot.history.deliveries import BoardDeliveries


def backtest(
    history: Annotated[
        Path | None, Argument(help="A file of sprint history, or a folder of them.", show_default=False)
    ] = None,
    board: options.BoardOption = None,
    csv: options.CsvOption = None,
    config: options.ConfigOption = None,
    sprints: Annotated[
        int,
        Option(
            min=4, max=100, metavar="N", help="Closed sprints to read from the board.", rich_help_panel=options.SOURCE
        ),
    ] = 30,
    as_json: options.JsonOption = False,
) -> None:
    """Replay closed sprints, to see how well the forecast and the choice of people would have done.

    \b
    sprintbot backtest --board 7
    sprintbot backtest --csv export.csv
    sprintbot backtest history/ --json
    """
    from sprintbot.cli.flags import board_from_flags
    from sprintbot.forecast.backtest import backtest as replay
    from sprintbot.forecast.pace import ENOUGH
    from sprintbot.reports.backtest import BacktestView

    if history and csv:
        raise BadInput("Give a sprint history or --csv with an export, not both.")
    with progress() as step:
        if history:
            histories, people = _from_files(history, board), None
        else:
            histories, people = _from_board(board_from_flags(config, board, csv), sprints, step)
        result = replay(histories).but(people=people)
    if not result.boards:
        most = max((len(one.sprints) for one in histories), default=0)
        raise BadInput(
            f"Too little history to replay: found {count(most, 'closed sprint')}, and a replay needs {ENOUGH} that"
            " closed before it began, with work finished. Try again when more have closed."
        )
    if as_json:
        show_json(result)
    else:
        show(BacktestView(result))


def _from_files(path: Path, board: str | None) -> list["BoardDeliveries"]:
    from sprintbot.forecast.history_files import read_histories

    histories = read_histories(path, tell_guess)
    named = [one for one in histories if board in (None, one.board)]
    if histories and not named:
        raise BadInput(f"{path} has no board {board}. It has {listing((one.board for one in histories), 40)}.")
    return named


def _from_board(
    opened: "OpenBoard", sprints: int, step: ShowProgress
) -> tuple[list["BoardDeliveries"], "PeopleBacktest"]:
    from sprintbot.advice.replaying import draft_again
    from sprintbot.board.request import read_request
    from sprintbot.forecast.people_backtest import backtest_people
    from sprintbot.history.deliveries import board_deliveries
    from sprintbot.history.record import board_history

    backlog = opened.connector.read(read_request(opened.settings.but(history=sprints), step))
    step("Drafting past sprints again")
    history = board_history(backlog, opened.settings)
    people = backtest_people(history, sprints, lambda sprint: draft_again(sprint, opened.settings))
    return [board_deliveries(history)], people
