"""What each closed sprint delivered in all, as the forecast and the backtest take it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from connectors.backlog import Unit
from sprintbot.base.units import to_size
from sprintbot.history.record import History

BoardGroup = Literal["held_out", "tuning"]
"""Whether a board had a part in choosing the forecast's method."""


@dataclass(frozen=True)
class Delivery:
    sprint: str
    finished: float
    """In the board's unit."""
    days: float
    start: datetime | None = None
    closed: datetime | None = None


@dataclass(frozen=True)
class BoardDeliveries:
    board: str
    unit: Unit
    sprints: Sequence[Delivery]
    """From the oldest."""
    group: BoardGroup = "held_out"


def board_deliveries(history: History) -> BoardDeliveries:
    return BoardDeliveries(history.rhythm.backlog.board.name, history.sizes.unit, deliveries(history))


def deliveries(history: History) -> list[Delivery]:
    """From the oldest. A sprint that held work and finished none counts, since that can happen again.

    In an export it does not, since there it may be one that has yet to start.
    """
    in_export = history.rhythm.backlog.snapshot
    found = []
    for past in history.sprints:
        sprint, grains = past.sprint, past.delivered
        stalled = past.held_work and not past.finished and not in_export
        if stalled or (grains and not past.running):
            closed = sprint.completed or sprint.end
            found.append(Delivery(sprint.name, to_size(grains), history.days_worked(past), sprint.start, closed))
    return found if any(delivery.finished for delivery in found) else []
