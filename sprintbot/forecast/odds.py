"""What speaks for and against one issue being finished, as a log of odds. docs/forecast.md gives the evidence.

The constants were fitted on the replay of real sprints, and rounded.
"""

from dataclasses import dataclass
from math import log
from typing import Literal

from sprintbot.history.finish_rate import FinishRecord

Obstruction = Literal["open", "unknown"]
"""Open: a blocker that nobody works on, or an absent holder. Unknown: a hidden blocker, a flag or a standstill."""

USUAL_RATE = 0.72
"""The share of what they take on that the replay's boards finish."""
_USUAL_WEIGHS = 10
"""As many issues. A young board's own rate is mostly luck."""
_FADE = 0.9
"""The weight of a sprint, over that of the next."""
_BELIEVED = 0.9
"""How far the board's own rate counts, against the usual one. Its load tells the rest."""
_BELIEVED_IF_FLATTERED = 0.35
"""Where removed work is hidden, a high rate may only show that people tidy a sprint before they close it."""

_AT_THE_USUAL_RATE = 1.3
_PER_SIZE = -0.3
_SMALLEST = 0.25
_CARRIED_OVER = -0.5
_PER_LOAD = -0.4
_LIGHTEST, _HEAVIEST = 0.2, 2
"""Real sprints beyond these loads go no better, or no worse."""
_PER_OVERLOAD = -0.06
_PER_TIME_GONE = 0.25
BLOCKED = -1.5
_PERHAPS_BLOCKED = -0.4
"""These two are judgement: the replay has too few blocked issues to say more than that many are finished anyway."""


@dataclass(frozen=True)
class Circumstances:
    """Of one issue in a sprint."""

    size: float = 1
    """Over that of the board's typical story."""
    carried_over: bool = False
    """A sprint has closed on it. Further ones make no difference on real boards."""
    own_load: float = 0
    """What its member holds up to and with it, over what they finish in their better sprints."""


def of_board(record: FinishRecord) -> float:
    own = _log_odds(_rate(record)) - _log_odds(USUAL_RATE)
    return _AT_THE_USUAL_RATE + (_BELIEVED_IF_FLATTERED if is_flattered(record) else _BELIEVED) * own


def is_flattered(record: FinishRecord) -> bool:
    """Hidden removals can only raise a rate, so a low one is believed."""
    return bool(record.sprints) and not record.shows_removals and _rate(record) > USUAL_RATE


def _rate(record: FinishRecord) -> float:
    weighted = [(_FADE**age, one) for age, one in enumerate(reversed(record.sprints))]
    finished = sum(weight * one.finished for weight, one in weighted) + _USUAL_WEIGHS * USUAL_RATE
    taken_on = sum(weight * one.taken_on for weight, one in weighted) + _USUAL_WEIGHS
    return finished / taken_on


def of_sprint(load: float, time_left: float) -> float:
    """`load` is all its work over what the team usually does in that time, and `time_left` a share of the sprint.

    What is still open late in a sprint is the work that went badly, whatever the load.
    """
    return _PER_LOAD * log(min(max(load, _LIGHTEST), _HEAVIEST)) + _PER_TIME_GONE * log(max(time_left, 0.01))


def of_issue(circumstances: Circumstances, spread: float) -> float:
    """One member's overload counts for little where sprints vary a lot, since people there hand work over."""
    size = _PER_SIZE * log(max(circumstances.size, _SMALLEST))
    return (
        size + _CARRIED_OVER * circumstances.carried_over + _PER_OVERLOAD / spread * log(max(circumstances.own_load, 1))
    )


def obstructed(log_odds: float, obstruction: Obstruction | None) -> float:
    """However well a team does, what waits for work that nobody does is less likely than not."""
    if obstruction == "open":
        return min(log_odds + BLOCKED, _PERHAPS_BLOCKED)
    return log_odds + _PERHAPS_BLOCKED if obstruction else log_odds


def _log_odds(chance: float) -> float:
    return log(chance / (1 - chance))
