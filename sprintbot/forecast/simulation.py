"""Plays a sprint many times over. Work is in the board's unit."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from statistics import NormalDist
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from sprintbot.forecast import odds
from sprintbot.forecast.odds import Circumstances, Obstruction

PerRun = NDArray[np.float64]
Runs = NDArray[np.bool_]

RUNS = 2000
_SHARED_LUCK = 0.8
"""How far a good or a bad sprint moves the log odds of all its issues together."""
_DISORDER = 3
"""Teams keep only loosely to the order of a plan. At 1, the last issue could just overtake the first."""


@dataclass(frozen=True)
class Job:
    """An issue to forecast."""

    key: str
    size: float
    effort: float
    """What it takes of the team's time."""
    circumstances: Circumstances
    after: tuple[str, ...] = ()
    """The jobs that block it."""
    obstruction: Obstruction | None = None
    urgent: bool = False
    """It is done before the others."""


@cache
def sprint_luck() -> PerRun:
    """For each run, how good the sprint is, in standard deviations."""
    return np.array([NormalDist().inv_cdf((run + 0.5) / RUNS) for run in range(RUNS)])


def simulate(jobs: Sequence[Job], log_odds: Sequence[float], most: PerRun, seed: int) -> dict[str, Runs]:
    """For each job, the runs that finish it. Jobs are in the plan's order, and the team can do `most` in each run."""
    if not jobs:
        return {}
    draws = [_draws(job.key, seed) for job in jobs]
    margins = np.array(log_odds)[:, None] + _SHARED_LUCK * sprint_luck() - np.array([hurdle for hurdle, _ in draws])
    turns = np.array([turn for _, turn in draws]) * _DISORDER + np.linspace(0, 1, len(jobs))[:, None]
    turns -= np.array([[job.urgent] for job in jobs]) * (_DISORDER + 1)
    goes_well = margins > 0
    earlier: dict[str, int] = {}
    for index, job in enumerate(jobs):
        if blockers := [earlier[key] for key in job.after if key in earlier]:
            blocked = ~goes_well[blockers].all(axis=0)
            goes_well[index] = margins[index] + blocked * odds.BLOCKED > 0
            turns[index] = np.maximum(turns[index], turns[blockers].max(axis=0))
        earlier[job.key] = index
    done = goes_well & _reached(np.array([job.effort for job in jobs]), goes_well, turns, most)
    return dict(zip(earlier, done, strict=True))


def _reached(efforts: PerRun, goes_well: Runs, turns: PerRun, most: PerRun) -> Runs:
    """Velocity counts whole issues, so one is reached once there is time for half of it: as often over as under."""
    order = np.argsort(turns, axis=0, kind="stable")
    in_turn = efforts[order]
    spent = np.take_along_axis(goes_well, order, axis=0) * in_turn
    reached = np.empty_like(goes_well)
    np.put_along_axis(reached, order, spent.cumsum(axis=0) - spent + in_turn / 2 <= most, axis=0)
    return reached


def generator_for(name: str, seed: int) -> np.random.Generator:
    """The same name and seed give the same draws."""
    return np.random.default_rng([abs(seed), crc32(name.encode(errors="replace"))])


@lru_cache(maxsize=512)
def _draws(key: str, seed: int) -> tuple[PerRun, PerRun]:
    """A hurdle for its odds, and a turn from 0 to 1. Drawn by key, so that two plans meet the same luck."""
    generator = generator_for(key, seed)
    return generator.logistic(size=RUNS), generator.random(RUNS)
