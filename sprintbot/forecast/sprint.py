"""The forecast of one sprint: what the board has finished of what it took on, played out on given work."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from sprintbot.forecast import odds
from sprintbot.forecast.pace import ENOUGH
from sprintbot.forecast.simulation import RUNS, Job, PerRun, Runs, simulate, sprint_luck
from sprintbot.history.deliveries import Delivery
from sprintbot.history.finish_rate import FinishRecord
from sprintbot.model.forecast import Chances

AT_RISK = 0.7
"""An issue with a lower chance is named."""
_TELLING = 0.25
"""At this spread, a team's own commitment and its past say as much about what it can do."""
_STRETCH = 0.5
"""A usual sprint can hold this many spreads more than the team's mean, which its unfinished work pulls down."""
_RANGE = 0.6
_LITTLE = 1e-6
_FEW_ISSUES = 20


@dataclass(frozen=True)
class Prospects:
    """What a team has going for it in one sprint, whatever is planned."""

    record: FinishRecord
    pace: float
    """What it usually does of planned work in the time that is left."""
    spread: float
    older_work: float = 0
    """Carry-over, which takes its time first."""
    time_left: float = 1
    """As a share of the sprint."""


@dataclass(frozen=True)
class Workload:
    jobs: Sequence[Job]
    """In the plan's order."""
    mandatory: Sequence[str] = ()
    """One of these that is no job has no chance."""
    committed: float = 0
    """The effort that people put in themselves."""


@dataclass(frozen=True)
class PlayedSprint:
    work: Workload
    done: Mapping[str, Runs]

    @property
    def totals(self) -> PerRun:
        return self.total_of({job.key: job.size for job in self.work.jobs})

    def total_of(self, sizes: Mapping[str, float]) -> PerRun:
        """What each run finishes of these issues."""
        totals = np.zeros(RUNS)
        for key, size in sizes.items():
            totals += self.done[key] * size
        return totals

    def chance_of(self, keys: Collection[str]) -> float:
        """That all of them are finished."""
        if any(key not in self.done for key in keys):
            return 0
        return round(float(np.all([self.done[key] for key in keys], axis=0).mean()), 3)

    def chances(self) -> Chances:
        each, totals, mandatory = {key: self.chance_of([key]) for key in self.done}, self.totals, self.work.mandatory
        return Chances(
            done_50=reached_in(totals, 0.5),
            done_85=reached_in(totals, 0.85),
            chance_all=self.chance_of(self.done),
            chance_mandatory=self.chance_of(mandatory) if mandatory else None,
            chances=each,
            at_risk=tuple(sorted((key for key in each if each[key] < AT_RISK), key=each.__getitem__)),
        )


def is_rough(past: Sequence[Delivery], record: FinishRecord) -> bool:
    """Whether the board's past is too thin for a chance to be given as a figure."""
    return len(past) < ENOUGH or record.taken_on < _FEW_ISSUES


def reached_in(totals: PerRun, share_of_runs: float) -> float:
    return round(float(np.quantile(totals, round(1 - share_of_runs, 2), method="lower")), 2)


def play(work: Workload, prospects: Prospects, seed: int = 0) -> PlayedSprint:
    pace = max(prospects.pace, _LITTLE)
    load = (prospects.older_work + sum(job.effort for job in work.jobs)) / pace
    shared = odds.of_board(prospects.record) + odds.of_sprint(load, prospects.time_left)
    own = (odds.of_issue(job.traits, prospects.spread) + odds.of_obstruction(job.obstruction) for job in work.jobs)
    most = _most(pace, prospects.spread, work.committed) - prospects.older_work
    return PlayedSprint(work, simulate(work.jobs, [shared + one for one in own], np.maximum(most, 0), seed))


def _most(pace: float, spread: float, committed: float) -> PerRun:
    """What the team can do in each run. An unsteady team often knows that better than its past shows."""
    believed = spread**2 / (spread**2 + _TELLING**2)
    usual = pace * max(committed / pace, 1) ** believed
    return np.asarray(usual * np.exp(spread * (_STRETCH + _RANGE * sprint_luck())))
