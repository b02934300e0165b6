"""Plays a sprint many times over. Time is in half days from its start, and work in the board's unit."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

PerRun = NDArray[np.float64]
Runs = NDArray[np.bool_]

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


class _WorkClock:
    """Converts between the sprint's time and the time that one member has worked. Past the end, nobody is away."""

    def __init__(self, present: Sequence[bool]) -> None:
        self.total = sum(present)
        self._worked = np.array([0, *np.cumsum(present), self.total + _FAR])
        self._times = np.array([*range(len(present) + 1), len(present) + _FAR])
        self._halves = np.array([*np.flatnonzero(present), len(present)])

    def worked_by(self, time: PerRun) -> PerRun:
        return np.asarray(np.interp(time, self._times, self._worked))

    def time_of(self, worked: PerRun) -> PerRun:
        whole = np.clip(np.ceil(worked) - 1, 0, self.total).astype(int)
        return np.asarray(self._halves[whole] + worked - whole)


@dataclass
class _IssueProgress:
    """Of one issue, in each run. Work is counted as estimated, however long it took."""

    effort: float
    worked: PerRun
    forgiven: PerRun
    done: Runs
    free: Runs
    """Nothing that it waits for is unfinished."""


def simulate(
    jobs: Sequence[Job], workers: Mapping[str, Worker], luck: PerRun, spread: float, seed: int
) -> dict[str, Runs]:
    """For each issue, the runs that finish it.

    `luck` is the whole team's pace in each run, and `spread` how far a single job strays from its estimate.
    """
    if not jobs:
        return {}
    issues, idle = _play(jobs, workers, luck, spread, seed)
    usual, _ = _play(jobs, workers, np.ones(1), 0, seed)
    progress = list(issues.values())
    done = np.array([one.done for one in progress])
    done = _finish_some(progress, done, ~done, np.zeros(len(luck)))
    # Help makes up for bad luck, but not for a plan that asks too much of somebody.
    done = _finish_some(progress, done, ~done & np.array([one.done for one in usual.values()]), idle)
    return dict(zip(issues, done, strict=True))


def _play(
    jobs: Sequence[Job], workers: Mapping[str, Worker], luck: PerRun, spread: float, seed: int
) -> tuple[dict[str, _IssueProgress], PerRun]:
    """Everybody works through their jobs in the order given. Also returns the work that they had time left for.

    Velocity leaves out what was half done when a sprint closed, and a simulation that left it out again would
    fall short of what the team delivers. So a job counts once half of it is done, if little is left of it.
    """
    runs = len(luck)
    clocks = {member: _WorkClock(worker.present) for member, worker in workers.items()}
    busy = {member: np.zeros(runs) for member in workers}
    ends: dict[str, PerRun] = {}
    done: dict[str, Runs] = {}
    issues = {job.issue: _IssueProgress(0, *np.zeros((2, runs)), *np.ones((2, runs), bool)) for job in jobs}
    for job in jobs:
        clock, issue = clocks[job.member], issues[job.issue]
        speed = np.maximum(workers[job.member].rate * luck, _STANDSTILL) / _surprise(job, spread, seed, runs)
        start = busy[job.member]
        if waits := [ends[key] for key in job.after if key in ends]:
            start = np.maximum(start, clock.worked_by(np.max(waits, axis=0)))
        busy[job.member] = start + job.effort / speed
        worked = np.clip((clock.total - start) * speed, 0, job.effort)
        forgiven = np.minimum(job.effort / 2, _LITTLE * speed * clock.total)
        free = np.all([np.ones(runs, bool), *(done[key] for key in job.after if key in done)], axis=0)
        finished = free & (worked + forgiven >= job.effort)
        end = clock.time_of(busy[job.member])
        for key in {job.issue, job.name}:
            ends[key], done[key] = np.maximum(ends.get(key, 0), end), done.get(key, True) & finished
        issue.effort += job.effort
        issue.worked += worked
        issue.forgiven = np.maximum(issue.forgiven, forgiven)
        issue.done &= finished
        issue.free &= free
    idle = [np.maximum(clocks[name].total - busy[name], 0) * one.rate * luck for name, one in workers.items()]
    return issues, np.sum(idle, axis=0)


def _finish_some(issues: Sequence[_IssueProgress], done: Runs, eligible: Runs, extra: PerRun) -> Runs:
    """Spends `extra`, and the work that lies in unfinished issues, on the eligible ones that are furthest along."""
    effort = np.array([[one.effort] for one in issues])
    worked = np.array([one.worked for one in issues])
    begun = eligible & (worked > 0) & np.array([one.free for one in issues])
    spare = extra + (worked - effort * done).sum(axis=0)
    order = np.argsort(-worked / np.maximum(effort, _STANDSTILL), axis=0, kind="stable")
    needed = np.empty_like(worked)
    np.put_along_axis(needed, order, np.take_along_axis(effort * begun, order, axis=0).cumsum(axis=0), axis=0)
    return np.asarray(done | (begun & (needed - np.array([one.forgiven for one in issues]) <= spare)))


def _surprise(job: Job, spread: float, seed: int, runs: int) -> PerRun:
    """Drawn by the job's name, so that two plans are compared under the same luck. It averages 1."""
    generator = np.random.default_rng([abs(seed), crc32(job.name.encode(errors="replace"))])
    return generator.lognormal(-(spread**2) / 2, spread, runs)
