"""Reads files of sprint history, in the three layouts that docs/forecast.md lists."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

from connectors.backlog import Unit
from connectors.files import OnGuess, read_table
from sprintbot.base.errors import BadInput
from sprintbot.history.deliveries import BoardDeliveries, Delivery

TUNING_BOARDS = frozenset(
    {"apache-1", "apache-41", "appcelerator-114", "appcelerator-144", "appcelerator-219", "atlassian-1206"}
    | {"atlassian-441", "atlassian-560", "aurora", "jboss-171", "jboss-490", "mongodb-116", "mongodb-139"}
    | {"mongodb-292", "spring-5", "spring-xd"}
)
"""The first of the 32 public boards by name, and every second one after it. The method was chosen on these alone."""
_SHORTEST, _LONGEST = 3, 60
"""In calendar days. A planned length beyond these is a slip, such as 0 or 5,873."""
_LARGEST = 1e9
_DATES = ("start", "end", "closed")
_ISSUE_LAYOUTS = ({"board", "sprint", "key", "outcome"}, {"board", "sprint", "key", "resolved"})


@dataclass(frozen=True)
class _HistoryLayout:
    unit: Unit
    finished: str
    held: tuple[str, ...]
    """A sprint with nothing under these, and nothing finished, had no work to forecast."""
    length: tuple[str, ...]

    @property
    def columns(self) -> tuple[str, ...]:
        return ("board", "sprint", *self.length, self.finished, *self.held)


_LAYOUTS = (
    _HistoryLayout("points", "completed_points", ("committed_points",), ("planned_days",)),
    _HistoryLayout("points", "completed_points", ("not_completed_points", "removed_points"), _DATES),
    _HistoryLayout("issues", "completed_issues", ("issues",), _DATES),
)


@dataclass(frozen=True)
class _HistoryRow:
    where: str
    cells: dict[str, str]

    def number(self, column: str) -> float:
        try:
            value = float(self.cells.get(column, ""))
        except ValueError:
            value = math.nan
        if not 0 <= value <= _LARGEST:
            raise self._bad(column, f"a number from 0 to {_LARGEST:,.0f}")
        return value

    def moment(self, column: str) -> datetime:
        try:
            value = datetime.fromisoformat(self.cells.get(column, ""))
        except ValueError:
            raise self._bad(column, "a date such as 2027-01-04") from None
        return value if value.tzinfo else value.replace(tzinfo=UTC)

    def _bad(self, column: str, wanted: str) -> BadInput:
        return BadInput(f'{self.where}: {column} is "{self.cells.get(column, "")[:40]}". Make it {wanted}.')


def read_histories(path: Path, on_guess: OnGuess | None = None) -> list[BoardDeliveries]:
    """The boards of a file, or of every CSV file in a folder."""
    files = sorted(path.glob("*.csv")) if path.is_dir() else [path]
    if not files:
        raise BadInput(f"{path} holds no .csv file. Name a file of sprint history, or its folder.")
    return [history for file in dict.fromkeys(map(_sprints_file, files)) for history in _read(file, on_guess)]


def _table(path: Path, on_guess: OnGuess | None = None) -> tuple[set[str], list[_HistoryRow]]:
    rows = read_table(path, on_guess=on_guess)
    header = [cell.strip().lower() for cell in rows[0].cells] if rows else []
    cells = ((row.line, dict(zip(header, map(str.strip, row.cells), strict=False))) for row in rows[1:])
    return set(header), [_HistoryRow(f"{path}, line {line}", named) for line, named in cells]


def _sprints_file(path: Path) -> Path:
    """A file with a row for each issue has no dates of sprints, and its totals are in the file that does."""
    header, _ = _table(path)
    if not any(layout <= header for layout in _ISSUE_LAYOUTS):
        return path
    beside = path.with_name(f"{path.stem.removesuffix('-issues')}-sprints.csv")
    if not beside.is_file():
        raise BadInput(f"{path} lists issues, without the dates of their sprints. Put {beside.name} beside it.")
    return beside


def _read(path: Path, on_guess: OnGuess | None) -> list[BoardDeliveries]:
    header, rows = _table(path, on_guess)
    layout = next((one for one in _LAYOUTS if header.issuperset(one.columns)), None)
    if layout is None:
        known = "".join(f"\n  {', '.join(one.columns)}" for one in _LAYOUTS)
        raise BadInput(
            f"{path} is not a sprint history. For a tracker's export, use --csv. A history has one of these sets of"
            f" columns:{known}"
        )
    boards: dict[str, list[Delivery]] = defaultdict(list)
    for row in rows:
        if row.cells.get("consistent") == "0":
            continue
        if max(row.number(column) for column in (layout.finished, *layout.held)) > 0:
            boards[row.cells.get("board", "")].append(_delivery(row, layout))
    return [
        BoardDeliveries(board, layout.unit, _in_order(sprints), "tuning" if board in TUNING_BOARDS else "held_out")
        for board, sprints in boards.items()
    ]


def _delivery(row: _HistoryRow, layout: _HistoryLayout) -> Delivery:
    start = closed = None
    if layout.length == _DATES:
        start, end, closed = map(row.moment, _DATES)
        days = float(round((end - start) / timedelta(days=1)))
    else:
        days = row.number(*layout.length)
    days = min(max(days, _SHORTEST), _LONGEST)
    return Delivery(row.cells.get("sprint", ""), row.number(layout.finished), days, start, closed)


def _in_order(sprints: Sequence[Delivery]) -> list[Delivery]:
    """By date, or else as in the file."""
    return sorted(sprints, key=lambda one: one.start.timestamp() if one.start else 0)
