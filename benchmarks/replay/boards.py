"""Reads a board to replay: BOARD-sprints.csv and BOARD-issues.csv, with lists split by "|" and times in UTC."""

import csv
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

_DELIVERED = ("Fixed", "Done")


@dataclass(frozen=True)
class RealSprint:
    id: str
    name: str
    start: datetime
    closed: datetime


@dataclass(frozen=True)
class RealIssue:
    """As it was in the end."""

    key: str
    type: str
    summary: str
    components: tuple[str, ...]
    labels: tuple[str, ...]
    parent: str
    priority: str
    points: float | None
    created: datetime | None
    resolved: datetime | None
    resolution: str
    assignee: str
    reporter: str
    blocked_by: tuple[str, ...]
    sprints: tuple[str, ...]
    """The ids of those that held it when they closed."""
    removed_from: tuple[str, ...]
    """The ids of those that lost it before they closed."""

    @property
    def delivered(self) -> bool:
        return self.resolution in _DELIVERED and self.type != "Epic" and bool(self.assignee)

    def delivered_in(self, sprint: RealSprint) -> bool:
        in_time = self.resolved is not None and sprint.start <= self.resolved <= sprint.closed
        return self.delivered and self.sprints[-1:] == (sprint.id,) and in_time


@dataclass(frozen=True)
class RealBoard:
    name: str
    sprints: tuple[RealSprint, ...]
    """From the oldest."""
    issues: tuple[RealIssue, ...]


def board_names(folder: Path) -> list[str]:
    return sorted(path.name.removesuffix("-sprints.csv") for path in folder.glob("*-sprints.csv"))


def read_board(folder: Path, name: str) -> RealBoard:
    sprints = sorted(map(_sprint, _rows(folder / f"{name}-sprints.csv")), key=lambda sprint: sprint.start)
    known = {sprint.id for sprint in sprints}
    return RealBoard(name, tuple(sprints), tuple(_issue(row, known) for row in _rows(folder / f"{name}-issues.csv")))


def _rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _sprint(row: dict[str, str]) -> RealSprint:
    start, closed = map(datetime.fromisoformat, (row["start"], row["closed"] or row["end"]))
    return RealSprint(row["id"], row["name"], start, closed)


def _issue(row: dict[str, str], known_sprints: set[str]) -> RealIssue:
    def several(column: str) -> tuple[str, ...]:
        return tuple(filter(None, row[column].split("|")))

    def moment(column: str) -> datetime | None:
        return datetime.fromisoformat(row[column]) if row[column] else None

    return RealIssue(
        key=row["key"],
        type=row["type"],
        summary=row["summary"],
        components=several("components"),
        labels=several("labels"),
        parent=row["parent"],
        priority=row["priority"],
        points=float(row["points"]) if row["points"] else None,
        created=moment("created"),
        resolved=moment("resolved"),
        resolution=row["resolution"],
        assignee=row["assignee"],
        reporter=row["reporter"],
        blocked_by=several("blocked_by"),
        sprints=tuple(id for id in several("sprints") if id in known_sprints),
        removed_from=several("removed_from"),
    )
