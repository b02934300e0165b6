"""Time and memory as instances grow. Each runs in a process of its own, so that the peak is its own."""

import resource
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from pydantic import BaseModel

from solver import generate, solve

FAMILIES = ("large", "thesis")
SIZES = ((25, 2_500), (50, 5_000), (100, 10_000))
GIVE_UP_SECONDS = 90


class Scale(BaseModel):
    family: str
    members: int
    tasks: int
    seconds: float
    finished: bool
    megabytes: float
    gap: float | None
    """None where mandatory work is left out."""


def run(family: str, members: int, tasks: int) -> Scale:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(_measure, family, members, tasks).result()


def _measure(family: str, members: int, tasks: int) -> Scale:
    make = getattr(generate, family)
    # Loading the libraries is the same for every size, and would flatter the growth.
    solve(make(members=10, tasks=500), effort=0.1)
    result = solve(make(members=members, tasks=tasks), time_limit=GIVE_UP_SECONDS)
    return Scale(
        family=family,
        members=members,
        tasks=tasks,
        seconds=result.seconds,
        finished=result.stopped is None,
        megabytes=_peak_bytes() / 10**6,
        gap=1 - result.value / result.bound if result.bound and result.status != "incomplete" else None,
    )


def _peak_bytes() -> int:
    if sys.platform == "linux":
        # getrusage would report the parent's peak there, if that is higher.
        return 1024 * int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0])
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
