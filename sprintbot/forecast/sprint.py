"""The forecast of one sprint: what the board has finished of what it took on, played out on given work."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from sprintbot.forecast import odds
from sprintbot.forecast.pace import ENOUGH, Shape
from sprintbot.forecast.simulation import RUNS, Job, PerRun, Runs, simulate, sprint_luck
from sprintbot.history.deliveries import Delivery
from sprintbot.history.finish_rate import FinishRecord
from sprintbot.model.forecast import Chances

AT_RISK = 0.7
"""An issue with a lower chance is named."""
EVEN = 0.5
"""Where the past is thin, only those below this are: the others differ from a usual issue by nothing that is known."""
_TELLING = 0.25
"""At this spread, a team's own commitment and its past say as much about what it can do."""
_SLACK = 1.5
"""Real teams have time for more than they take on: most of what they leave is held up by something else."""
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

    def chances(self, rough: bool) -> Chances:
        each, totals, mandatory = {key: self.chance_of([key]) for key in self.done}, self.totals, self.work.mandatory
        risky = (key for key in each if each[key] < (EVEN if rough else AT_RISK))
        return Chances(
            done_50=reached_in(totals, 0.5),
            done_85=reached_in(totals, 0.85),
            chance_all=self.chance_of(self.done),
            chance_mandatory=self.chance_of(mandatory) if mandatory else None,
            chances=each,
            at_risk=tuple(sorted(risky, key=each.__getitem__)),
        )


def is_rough(past: Sequence[Delivery], record: FinishRecord) -> bool:
    """Whether the board's past is too thin for a chance to be given as a figure."""
    return len(past) < ENOUGH or record.taken_on < _FEW_ISSUES


def reached_in(totals: PerRun, share_of_runs: float) -> float:
    return round(float(np.quantile(totals, round(1 - share_of_runs, 2), method="lower")), 2)


def play(work: Workload, prospects: Prospects, seed: int = 0) -> PlayedSprint:
    pace = max(prospects.pace, _LITTLE)
    effort = prospects.older_work + sum(job.effort for job in work.jobs)
    shared = odds.of_board(prospects.record) + odds.of_sprint(effort / pace, prospects.time_left)
    each = [
        odds.obstructed(shared + odds.of_issue(job.circumstances, prospects.spread), job.obstruction)
        for job in work.jobs
    ]
    # A draft above the team's pace says nothing of what the team can do. What people put in themselves does.
    most = _most(pace, prospects.spread, max(work.committed, min(effort, pace))) - prospects.older_work
    return PlayedSprint(work, simulate(work.jobs, each, np.maximum(most, 0), seed))


def _most(pace: float, spread: float, taken_on: float) -> PerRun:
    """What the team has time for in each run. An unsteady team often knows that better than its past shows."""
    believed = spread**2 / (spread**2 + _TELLING**2)
    usual = pace * max(_SLACK * taken_on / pace, 1) ** believed
    return np.asarray(usual * Shape().luck_at(spread, sprint_luck()))
