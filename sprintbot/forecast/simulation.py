"""Plays a sprint many times over. Time is in half days from its start, and work in the board's unit."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

RUNS = 2000
_LITTLE = 0.2
"""Of what the member does in the sprint."""
_STANDSTILL = 1e-9
_FAR = 1e12


@dataclass(frozen=True)
class Worker:
    present: Sequence[bool]
    """For each half day of the sprint."""
    rate: float
    """The work of one half day in a usual sprint."""


@dataclass(frozen=True)
class Job:
    """What one member does of an issue in one go."""

    issue: str
    name: str
    """A sub-task's key, or the issue's."""
    member: str
    effort: float
    after: tuple[str, ...] = ()
    """Issues and sub-tasks. One that is no job is no obstacle."""


class _Clock:
    """Converts between the sprint's time and the time that one member has worked. Past the end, nobody is away."""

    def __init__(self, present: Sequence[bool]) -> None:
        self.total = sum(present)
        self._worked = np.array([0, *np.cumsum(present), self.total + _FAR])
        self._times = np.array([*range(len(present) + 1), len(present) + _FAR])
        self._halves = np.array([*np.flatnonzero(present), len(present)])

    def worked_by(self, time: Floats) -> Floats:
        return np.interp(time, self._times, self._worked)

    def time_of(self, worked: Floats) -> Floats:
        whole = np.clip(np.ceil(worked) - 1, 0, self.total).astype(int)
        return np.asarray(self._halves[whole] + worked - whole)


def simulate(
    jobs: Sequence[Job], workers: Mapping[str, Worker], luck: Floats, spread: float, seed: int
) -> dict[str, NDArray[np.bool_]]:
    """For each issue, the runs that finish it. Everybody works through their jobs in the order given.

    `luck` is the whole team's pace in each run, and `spread` how far a single job strays from its estimate.
    Velocity leaves out what was half done when a sprint closed, and a simulation that left it out again would
    fall short of what the team delivers. So a job counts once half of it is done, if little is left of it.
    """
    clocks = {member: _Clock(worker.present) for member, worker in workers.items()}
    busy = {member: np.zeros(len(luck)) for member in workers}
    ends: dict[str, Floats] = {}
    done: dict[str, NDArray[np.bool_]] = {}
    for job in jobs:
        clock = clocks[job.member]
        speed = np.maximum(workers[job.member].rate * luck, _STANDSTILL)
        effort = job.effort * _surprise(job, spread, seed, len(luck))
        start = busy[job.member]
        if waits := [ends[key] for key in job.after if key in ends]:
            start = np.maximum(start, clock.worked_by(np.max(waits, axis=0)))
        busy[job.member] = start + effort / speed
        forgiven = np.minimum(effort / 2, _LITTLE * speed * clock.total)
        in_time = start + (effort - forgiven) / speed <= clock.total
        # Work of no size is done whenever what it waits for is.
        finished = np.all([in_time | (not job.effort), *(done[key] for key in job.after if key in done)], axis=0)
        end = clock.time_of(busy[job.member])
        for key in {job.issue, job.name}:
            ends[key], done[key] = np.maximum(ends.get(key, 0), end), done.get(key, True) & finished
    return {job.issue: done[job.issue] for job in jobs}


def _surprise(job: Job, spread: float, seed: int, runs: int) -> Floats:
    """Drawn by the job's name, so that two plans are compared under the same luck. It averages 1."""
    generator = np.random.default_rng([abs(seed), crc32(job.name.encode(errors="replace"))])
    return generator.lognormal(-(spread**2) / 2, spread, runs)
