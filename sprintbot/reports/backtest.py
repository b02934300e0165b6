"""A backtest in the terminal: the sprints of one board, or a line for each of many, the scores, and who did what."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from rich.console import Console, ConsoleOptions, RenderResult
from rich.table import Table
from rich.text import Text

from sprintbot.base.plain_text import safe
from sprintbot.base.words import count, listing, number
from sprintbot.forecast.backtest import FORECAST, Backtest, BoardReplay, Summary
from sprintbot.forecast.dates_backtest import ROADMAP, SAMPLING, DatesTested
from sprintbot.forecast.people_backtest import TEAM_SPRINTS, PeopleBacktest

_METHODS = {FORECAST: "Forecast", "last_velocity": "Last velocity", "mean_of_three": "Mean of three"}
_DATING = {ROADMAP: "roadmap", SAMPLING: "throughput sampling"}
_GROUPS = {"held_out": "Held out", "tuning": "Used to choose the method"}
_FEW = 30
"""With fewer sprints, a share of 85% is known to no better than 13 points either way."""
_FEW_ISSUES = 100
"""With fewer, a share of a half is known to no better than 10 points either way."""


@dataclass(frozen=True)
class BacktestView:
    backtest: Backtest

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        boards = self.backtest.boards
        yield from _sprints(boards[0]) if len(boards) == 1 else _boards(boards)
        for group, summary in self.backtest.summaries.items():
            titled = len(boards) > 1 or group == "tuning"
            title = f"{_GROUPS[group]}: {count(summary.boards, 'board')}, " if titled else ""
            yield Text()
            yield Text(f"{title}{count(summary.sprints, 'sprint')} replayed", "bold")
            yield _scores(summary)
            yield Text(_verdict(summary))
            yield from _dates(self.backtest.dates[group])
        if self.backtest.too_short:
            yield Text(safe(f"Too few sprints to replay: {listing(self.backtest.too_short)}."))
        if self.backtest.people:
            yield Text()
            yield from _people(self.backtest.people)


def _sprints(board: BoardReplay) -> RenderResult:
    yield Text.assemble((safe(board.board), "bold"), f", in {board.unit}. Each method gives its 50% / 85% figure.")
    rows = (
        (
            one.sprint,
            number(one.finished),
            *(f"{said.done_50:,.1f} / {said.done_85:,.1f}" for said in one.foretold.values()),
            "missed" if one.finished < one.foretold[FORECAST].done_85 else "",
        )
        for one in board.replays
    )
    yield _table(("Sprint", "Finished", *_METHODS.values(), ""), rows)


def _boards(boards: Sequence[BoardReplay]) -> RenderResult:
    rows = (
        (
            f"{one.board} (tuning)" if one.group == "tuning" else one.board,
            str(one.summary.sprints),
            _share(one.summary.scores[FORECAST].reached_85),
            *(f"{score.pinball:.3f}" for score in one.summary.scores.values()),
        )
        for one in sorted(boards, key=lambda one: (one.group, one.board))
    )
    yield _table(("Board", "Sprints", "Reached 85%", "Loss: forecast", "last", "mean of 3"), rows)


def _scores(summary: Summary) -> Table:
    rows = (
        (
            _METHODS[name],
            *map(_share, (one.reached_50, one.reached_85, one.reached_85_above_zero)),
            f"{one.pinball:.3f}",
        )
        for name, one in summary.scores.items()
    )
    return _table(("", "Reached 50%", "Reached 85%", "where above 0", "Pinball loss"), rows)


def _verdict(summary: Summary) -> str:
    text = f"The 85% figure was reached in {_share(summary.scores[FORECAST].reached_85)} of sprints."
    if summary.gain is not None:
        side = "below" if summary.gain >= 0 else "above"
        text += f" The forecast's loss is {_share(abs(summary.gain))} {side} that of the better simple rule."
    return f"{text} So few sprints give only a rough idea." if summary.sprints < _FEW else text


def _dates(tested: Sequence[DatesTested]) -> RenderResult:
    yield Text()
    if not tested:
        yield Text("There are too few sprints to test a roadmap's dates, which needs about ten.")
        return
    yield Text("When will this much work be done?", "bold")
    rows = (
        (
            f"{one.ahead} sprints' work, {count(one.cases, 'case')}: {_DATING[name]}",
            *map(_share, (score.held_50, score.held_85)),
            f"{score.sprints_85:.1f} sprints off",
        )
        for one in tested
        for name, score in one.scores.items()
    )
    yield _table(("", "50% date held", "85% date held", "85% date"), rows)


def _people(people: PeopleBacktest) -> RenderResult:
    if not people.issues:
        yield Text(
            f"There is too little history to test who is given what. That needs {TEAM_SPRINTS} sprints in which at"
            " least two people finished work, and a later one in which they finished issues that were planned for it."
        )
        return
    yield Text(f"Who does it: {count(people.issues, 'issue')} in {count(people.sprints, 'sprint')}", "bold")
    shares = {"The draft": people.draft, "A random member": people.random, "The busiest member": people.busiest}
    yield _table(("", "Named who did it"), ((name, _share(share)) for name, share in shares.items()))
    text = "The draft was sure of none of them."
    if people.sure:
        text = f"The draft was sure of {_share(people.sure)} of them, and right on {_share(people.right_when_sure)}"
        text += " of those."
    yield Text(f"{text} So few issues give only a rough idea." if people.issues < _FEW_ISSUES else text)


def _share(share: float | None) -> str:
    return "-" if share is None else f"{share:.1%}"


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> Table:
    table = Table(box=None, pad_edge=False, header_style="dim")
    for index, heading in enumerate(headings):
        table.add_column(heading, justify="right" if index else "left", overflow="fold")
    for row in rows:
        table.add_row(*(Text(safe(cell)) for cell in row))
    return table
