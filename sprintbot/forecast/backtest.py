"""Replays closed sprints, each from only what was known before it, and scores the forecast beside two simple rules."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Literal

from connectors.backlog import Unit
from sprintbot.base.data import Immutable
from sprintbot.forecast.dates_backtest import DatesTested, backtest_dates
from sprintbot.forecast.pace import Shape, daily_pace, known_before, spread_of
from sprintbot.forecast.people_backtest import PeopleBacktest
from sprintbot.history.deliveries import BoardDeliveries, BoardGroup, Delivery


@dataclass(frozen=True)
class Method:
    figure: Callable[[Sequence[Delivery], float], float]
    """From the sprints before, and the length of the next."""
    shape: Shape
    """For each method, the one that does best on the tuning boards."""


FORECAST = "forecast"
METHODS = {
    FORECAST: Method(lambda known, days: daily_pace(known) * days, Shape()),
    "last_velocity": Method(lambda known, days: known[-1].finished, Shape(1.5, 0.25)),
    "mean_of_three": Method(lambda known, days: fmean(one.finished for one in known[-3:]), Shape(1.4, 0.25)),
}


class Foretold(Immutable):
    done_50: float
    done_85: float


class Replay(Immutable):
    sprint: str
    finished: float
    foretold: dict[str, Foretold]
    """By method."""


class Score(Immutable):
    reached_50: float
    reached_85: float
    """The share of sprints that finished the 85% figure or more. A figure of 0 is always reached."""
    reached_85_above_zero: float | None
    """The same, among the sprints whose figure was above 0."""
    pinball: float
    """The mean loss of the two figures, over the board's mean sprint. Boards weigh the same."""


class Summary(Immutable):
    boards: int
    sprints: int
    scores: dict[str, Score]
    gain: float | None
    """How far the forecast's pinball loss is below the better simple rule's, as a share of that."""


class BoardReplay(Immutable):
    board: str
    unit: Unit
    group: BoardGroup
    summary: Summary
    replays: tuple[Replay, ...]


class Backtest(Immutable):
    format: Literal[1] = 1
    summaries: dict[BoardGroup, Summary]
    """`held_out` is every board that had no part in choosing the method."""
    boards: tuple[BoardReplay, ...]
    too_short: tuple[str, ...]
    """Boards with no sprint to replay."""
    dates: dict[BoardGroup, tuple[DatesTested, ...]]
    """Empty for a group whose history is too short to see a date come."""
    people: PeopleBacktest | None = None
    """None for files of sprint history, which do not say who did what."""


def backtest(histories: Sequence[BoardDeliveries], methods: dict[str, Method] = METHODS) -> Backtest:
    replayed = [(history, tuple(_replays(history.sprints, methods))) for history in histories]
    boards = tuple(
        BoardReplay(board=one.board, unit=one.unit, group=one.group, summary=_summary([replays]), replays=replays)
        for one, replays in replayed
        if replays
    )
    groups = sorted({board.group for board in boards})
    return Backtest(
        summaries={group: _summary([one.replays for one in boards if one.group == group]) for group in groups},
        boards=boards,
        dates={group: backtest_dates([one.sprints for one in histories if one.group == group]) for group in groups},
        too_short=tuple(one.board for one, replays in replayed if not replays),
    )


def _replays(sprints: Sequence[Delivery], methods: dict[str, Method]) -> Iterator[Replay]:
    for index, sprint in enumerate(sprints):
        if known := known_before(sprints, index):
            spread = spread_of(known)
            foretold = {name: _foretell(one, known, sprint.days, spread) for name, one in methods.items()}
            yield Replay(sprint=sprint.sprint, finished=sprint.finished, foretold=foretold)


def _foretell(method: Method, known: Sequence[Delivery], days: float, spread: float) -> Foretold:
    done_50, done_85 = (method.figure(known, days) * method.shape.luck(spread, share) for share in (0.5, 0.15))
    return Foretold(done_50=round(done_50, 2), done_85=round(done_85, 2))


def _summary(boards: Sequence[Sequence[Replay]]) -> Summary:
    scores = {name: _score(boards, name) for name in boards[0][0].foretold}
    rival = min((score.pinball for name, score in scores.items() if name != FORECAST), default=0)
    gain = round(1 - scores[FORECAST].pinball / rival, 4) if rival else None
    return Summary(boards=len(boards), sprints=sum(map(len, boards)), scores=scores, gain=gain)


def _score(boards: Sequence[Sequence[Replay]], method: str) -> Score:
    pairs = [(one.finished, one.foretold[method]) for replays in boards for one in replays]
    above_zero = [finished >= said.done_85 for finished, said in pairs if said.done_85]
    losses = (
        fmean(_pinball(one.finished, one.foretold[method]) for one in replays)
        / (fmean(one.finished for one in replays) or 1)
        for replays in boards
    )
    return Score(
        reached_50=round(fmean(finished >= said.done_50 for finished, said in pairs), 4),
        reached_85=round(fmean(finished >= said.done_85 for finished, said in pairs), 4),
        reached_85_above_zero=round(fmean(above_zero), 4) if above_zero else None,
        pinball=round(fmean(losses), 5),
    )


def _pinball(finished: float, said: Foretold) -> float:
    misses = ((0.5, finished - said.done_50), (0.15, finished - said.done_85))
    return fmean(max(share * miss, (share - 1) * miss) for share, miss in misses)
