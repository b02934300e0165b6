"""Raw results, one file each, saved as they come so that a run can be taken up again."""

import hashlib
import os
import platform
import sys
from collections.abc import Callable, Mapping
from datetime import UTC, datetime
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel

import solver
from benchmarks.solver.cases import FAMILIES

Measured = TypeVar("Measured", bound=BaseModel)

SECTIONS = (*FAMILIES, "alone", "scale", "startup", "sweeps", "gamma")

_SOLVER = Path(solver.__file__).parent
_PUBLISHED_ONLY = ("sweeps", "gamma")
"""These sections hold no times and do not run `auto`, so they outlive changes to it."""


class Measurement(BaseModel):
    made: datetime
    code: str
    machine: str
    settings: dict[str, float]
    result: dict[str, Any]


class MeasurementStore:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def measure(self, section: str, name: str, settings: Mapping[str, float], work: Callable[[], BaseModel]) -> None:
        """Does the work, unless its result is saved from the same code and settings."""
        path = self.folder / section / f"{name}.json"
        if path.exists() and (saved := _read(path)).settings == settings and saved.code == code_of(section):
            return
        print(f"{datetime.now():%X} {section}: {name}", file=sys.stderr, flush=True)
        code, result = code_of(section), work().model_dump()
        saved = Measurement(
            made=datetime.now(UTC), code=code, machine=machine(), settings=dict(settings), result=result
        )
        path.parent.mkdir(parents=True, exist_ok=True)
        path.with_suffix(".part").write_text(saved.model_dump_json())
        path.with_suffix(".part").replace(path)

    def saved(self, section: str) -> list[Measurement]:
        return sorted(map(_read, (self.folder / section).glob("*.json")), key=lambda saved: saved.made)

    def results(self, section: str, kind: type[Measured]) -> list[Measured]:
        return [kind.model_validate(saved.result) for saved in self.saved(section)]

    def forget(self, section: str) -> None:
        for path in (self.folder / section).glob("*.json"):
            path.unlink()


def _read(path: Path) -> Measurement:
    return Measurement.model_validate_json(path.read_bytes())


@cache
def code_of(section: str) -> str:
    """A fingerprint of the solver's code that the section measures."""
    published = ("published/*.py", "model/*.py", "generate/published.py")
    patterns = published if section in _PUBLISHED_ONLY else ("**/*.py",)
    files = sorted(path for pattern in patterns for path in _SOLVER.glob(pattern))
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()[:12]


@cache
def machine() -> str:
    details = Path("/proc/cpuinfo").read_text().splitlines() if sys.platform == "linux" else []
    names = (line.partition(":")[2].strip() for line in details if line.startswith("model name"))
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    libraries = ", ".join(f"{name} {version(name)}" for name in ("ortools", "highspy", "numba", "numpy"))
    return (
        f"{next(names, platform.processor())}, {os.cpu_count()} cores, {memory:.0f} GB, {platform.system()}; "
        f"Python {platform.python_version()}, {libraries}"
    )
