"""The three published sweeps, and the experiment that chooses gamma for `g`."""

from random import Random
from typing import NamedTuple

from pydantic import BaseModel

from solver import Instance, generate, solve
from solver.model.problem import IndexedProblem
from solver.published import g, greedy, mandatory
from solver.published.best_seen import BestSeen
from solver.published.roster import Roster
from solver.search.stop import Stop


class Point(NamedTuple):
    parameter: str
    share: float
    published: tuple[float, float, float, float]
    """Percent gains: `greedy` over the mandatory tasks alone, then `descent`, `annealing` and `g` over `greedy`."""
    all_times: bool = False
    """Tries another reading of k_t: that it bounds the times of mandatory tasks too."""

    @property
    def label(self) -> str:
        label = f"{self.parameter} {self.share}"
        return f"{label}, all times" if self.all_times else label


POINTS = (
    Point("k_q", 0.01, (650, 87.2, 89.5, 89.4)),
    Point("k_q", 0.05, (204, 56.0, 57.8, 57.5)),
    Point("k_q", 0.1, (73, 29.0, 31.7, 30.1)),
    Point("k_q", 0.2, (15, 9.1, 9.6, 9.3)),
    Point("k_q", 0.3, (2.3, 2.8, 2.8, 2.7)),
    Point("k_p", 0.02, (69.7, 33.0, 34.4, 33.2)),
    Point("k_p", 0.2, (69.2, 31.9, 33.3, 33.2)),
    Point("k_p", 0.6, (63.2, 27.7, 29.2, 28.7)),
    Point("k_t", 0.1, (230, 48.6, 48.8, 48.7)),
    Point("k_t", 0.5, (68.7, 34.5, 35.6, 35.0)),
    Point("k_t", 1.0, (43.4, 22.4, 23.3, 22.2)),
    Point("k_t", 0.1, (230, 48.6, 48.8, 48.7), all_times=True),
    Point("k_t", 1.0, (43.4, 22.4, 23.3, 22.2), all_times=True),
)
GAMMAS = (0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1.0)


class Sweep(BaseModel):
    point: Point
    gains: list[tuple[float, float, float, float]]
    """For each instance, in the order of the published ones."""
    incomplete: int
    """On how many instances the knapsacks left mandatory tasks out."""


class Gamma(BaseModel):
    gamma: float
    gains: list[float]


def run(point: Point, instances: int, restarts: int) -> Sweep:
    gains, incomplete = [], 0
    for seed in range(instances):
        instance = _instance(point, seed)
        start = solve(instance, algorithm="greedy")
        descent, annealing, accelerated = (
            _gain(max(_value(instance, name, restart) for restart in range(runs)), start.value)
            for name, runs in (("descent", 1), ("annealing", restarts), ("g", restarts))
        )
        gains.append((_gain(start.value, start.trace[0].value), descent, annealing, accelerated))
        incomplete += start.status == "incomplete"
    return Sweep(point=point, gains=gains, incomplete=incomplete)


def try_gamma(gamma: float, instances: int) -> Gamma:
    """On other seeds than those of the sweeps, with k_q at 0.01, 0.05 and 0.1 in turn."""
    gains = []
    for seed in range(instances):
        roster = Roster(IndexedProblem.of(generate.thesis(1000 + seed, k_q=(0.01, 0.05, 0.1)[seed % 3])))
        best_seen = BestSeen(Stop())
        mandatory.place(roster, best_seen.stop)
        greedy.fill(roster, best_seen.stop)
        best_seen.note(roster)
        g.improve(roster, best_seen, Random(seed), gamma)
        gains.append(_gain(best_seen.trace[-1].value, best_seen.trace[0].value))
    return Gamma(gamma=gamma, gains=gains)


def _instance(point: Point, seed: int) -> Instance:
    shares = {"k_q": 0.1, "k_p": 0.2, "k_t": 0.5} | {point.parameter: point.share}
    instance = generate.thesis(seed, k_q=shares["k_q"], k_p=shares["k_p"], k_t=shares["k_t"])
    if not point.all_times:
        return instance
    optional = generate.thesis(500 + seed, k_q=0, k_p=0, k_t=shares["k_t"]).tasks
    tasks = tuple(
        task.model_copy(update={"durations": other.durations}) if task.mandatory else task
        for task, other in zip(instance.tasks, optional, strict=True)
    )
    return instance.model_copy(update={"tasks": tasks})


def _value(instance: Instance, algorithm: str, seed: int) -> int:
    result = solve(instance, algorithm=algorithm, seed=seed)
    if result.stopped:
        raise KeyboardInterrupt
    return result.value


def _gain(value: int, base: int) -> float:
    return 100 * (value / base - 1)
