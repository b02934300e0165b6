"""The forecast of one sprint: what the team's past allows, played out on given work and people."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from sprintbot.forecast.pace import Shape, spread_of
from sprintbot.forecast.simulation import RUNS, Job, Worker, simulate
from sprintbot.history.deliveries import Delivery
from sprintbot.model.forecast import Chances

AT_RISK = 0.7
"""An issue with a lower chance is named."""
_MOST_JOB_SPREAD = 0.5


@dataclass(frozen=True)
class Workload:
    jobs: Sequence[Job]
    """In the order in which they are begun. Older work that only takes time is among them."""
    sizes: Mapping[str, float]
    """By key, the issues to forecast."""
    stuck: Collection[str] = ()
    """Issues that wait for something that nobody works on."""
    mandatory: Sequence[str] = ()
    """One of these that is not in `sizes` has no chance."""


class Forecaster:
    """Forecasts any number of workloads, all under the same luck."""

    def __init__(self, past: Sequence[Delivery], seed: int = 0) -> None:
        self._seed = seed
        spread, shape = spread_of(past), Shape()
        self._luck = np.array([shape.luck(spread, (run + 0.5) / RUNS) for run in range(RUNS)])
        self._job_spread = min(spread, _MOST_JOB_SPREAD)

    def chances(self, work: Workload, workers: Mapping[str, Worker]) -> Chances:
        played = simulate(work.jobs, workers, self._luck, self._job_spread, self._seed)
        done = {key: np.zeros(RUNS, bool) if key in work.stuck else played[key] for key in work.sizes}
        totals = np.zeros(RUNS)
        for key, size in work.sizes.items():
            totals += np.where(done[key], size, 0)

        def chance_of_all(keys: Collection[str]) -> float:
            if any(key not in done for key in keys):
                return 0
            return round(float(np.all([done[key] for key in keys], axis=0).mean()), 3)

        def reached_in(share_of_runs: float) -> float:
            return round(float(np.quantile(totals, round(1 - share_of_runs, 2), method="lower")), 2)

        each = {key: chance_of_all([key]) for key in done}
        return Chances(
            done_50=reached_in(0.5),
            done_85=reached_in(0.85),
            chance_all=chance_of_all(done),
            chance_mandatory=chance_of_all(work.mandatory) if work.mandatory else None,
            chances=each,
            at_risk=tuple(sorted((key for key in each if each[key] < AT_RISK), key=each.__getitem__)),
        )
