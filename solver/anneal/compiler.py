"""Compiles the kernels once, keeps them in numba's cache, and runs them on two threads.

numba notices a change only in the file of the entry point: after editing `state.py` or `lists.py`, touch the
kernels' files, `ordering.py` and `packing.py`.
"""

import os
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from solver.model.arrays import Ints
from solver.search.budget import SolverRun

F = TypeVar("F", bound=Callable[..., Any])

# The kernels allocate nothing, so they can do without numba's reference counting, which would halve their speed.
_OPTIONS: dict[str, Any] = {"error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


def inlined(function: F) -> F:
    """Compiles a part of a kernel."""
    options: dict[str, Any] = _OPTIONS | {"forceinline": True, "no_cpython_wrapper": True}
    return cast(F, numba.njit(**options)(function))


def kernel(function: F) -> F:
    """Compiles an entry point. numba caches it beside the source, or else in the user's cache folder."""
    try:
        return cast(F, numba.njit(cache=True, nogil=True, **_OPTIONS)(function))
    except RuntimeError:  # neither folder can be written
        return cast(F, numba.njit(nogil=True, **_OPTIONS)(function))


class _Declined(BaseException):
    """Not an `Exception`, which numba would report as a fault in the code it was compiling."""


class _Gate(event.Listener):
    def __init__(self, closed: Callable[[], bool]) -> None:
        self._closed, self._thread = closed, threading.current_thread()

    def on_start(self, _: Any) -> None:
        if threading.current_thread() is self._thread and self._closed():
            raise _Declined

    def on_end(self, _: Any) -> None:
        pass


def _unless(closed: Callable[[], bool], stage: str, load: Callable[[], None]) -> bool:
    try:
        with event.install_listener(stage, _Gate(closed)):
            load()
    except _Declined:
        return False
    return True


def ready(entry: Any, load: Callable[[], None], run: SolverRun) -> bool:
    """Gets a kernel from the cache, or has it compiled. False where the search is stopped first.

    `load` is a module's function that calls the kernel `entry` with nothing to do.
    """
    if _unless(lambda: True, "numba:compile", load):
        return True
    run.say("Compiling the search. This takes some seconds, and only the first time.")
    if entry.stats.cache_path is not None:
        _compile_apart(load, run)
    return not run.stop() and _unless(run.stop, "numba:run_pass", load)


def _compile_apart(load: Callable[[], None], run: SolverRun) -> None:
    """A compiler cannot be interrupted, but another process can be left to finish, which serves the next run too."""
    paths = os.pathsep.join([str(Path(__file__).parents[2]), *filter(None, sys.path)])
    command = [sys.executable, "-P", "-c", f"from {load.__module__} import {load.__name__} as load; load()"]
    quiet = subprocess.DEVNULL
    try:
        process = subprocess.Popen(
            command, stdin=quiet, stdout=quiet, stderr=quiet, env={**os.environ, "PYTHONPATH": paths}
        )
    except OSError:
        return
    waiter = threading.Thread(target=process.wait, daemon=True)
    waiter.start()
    while waiter.is_alive() and not run.stop():
        time.sleep(0.02)


def run_all(jobs: Sequence[Callable[[], object]], halt: Ints, run: SolverRun) -> None:
    """Runs jobs that do not depend on each other, and sets their `halt` flag once the search is stopped."""
    with ThreadPoolExecutor(2) as pool:
        futures = [pool.submit(job) for job in jobs]
        try:
            while wait(futures, timeout=0.02).not_done and not run.stop():
                pass
        finally:
            halt[0] = not all(future.done() for future in futures)
    for future in futures:
        future.result()
