"""How a plan may turn out. Sizes are in the board's unit, and chances run from 0 to 1."""

from dataclasses import dataclass

from sprintbot.base.data import Immutable, Unworded
from sprintbot.base.units import Amount
from sprintbot.model.reasons import Quoted


class Chances(Immutable):
    done_50: float
    done_85: float
    """At least this much is finished in 85% of simulated sprints."""
    chance_all: float
    chance_mandatory: float | None
    """None where nothing is mandatory."""
    chances: dict[str, float]
    """For each chosen issue."""
    at_risk: tuple[str, ...]
    """From the least likely."""


@dataclass(frozen=True)
class ForecastBasis:
    sprints: int
    least: Amount
    most: Amount
    """With `least`: the range of what those sprints finished."""
    default_spread: float | None
    """How much sprints are taken to vary, where they are too few to show it."""
    capacity_too_high: bool
    taken_on: int
    finished: int
    """With `taken_on`: the board's finish rate, in issues."""
    drawn_down: bool
    """That rate is high, but may hide removed work."""


class Forecast(Chances):
    sprints: int
    """How many closed sprints it rests on."""
    basis: Unworded[ForecastBasis | Quoted]
    doubtful: bool = False
    """It rests on a default, or capacity is far above what the team delivers: `basis` must be shown."""
    confidence: float | None = None
    """What the plan was asked to meet."""
    rough: bool = False
    """The board's past is too thin for figures, so its chances are shown in words."""
