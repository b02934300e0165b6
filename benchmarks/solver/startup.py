"""How long a person waits for a whole command, on the first run and on later ones."""

import os
import re
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from pydantic import BaseModel

from solver import generate
from solver.formats import dump_instance

COMMANDS = ("--help", "demo", "solve board.json", "solve thesis.json")
_SPRINTBOT = (sys.executable, "-X", "importtime", "-c", "from sprintbot.cli import main; main()")


class Startup(BaseModel):
    command: str
    cold: float
    """Seconds with an empty cache of compiled code."""
    warm: float
    says_compiling: bool
    imports: list[str]
    """Which of numba and HiGHS it loads."""


def run(command: str) -> Startup:
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        Path(folder, "board.json").write_text(dump_instance(generate.board(1)))
        Path(folder, "thesis.json").write_text(dump_instance(generate.thesis()))
        cold, said = _timed(command, folder)
        warm, _ = _timed(command, folder)
    imports = [name for name in ("numba", "highspy") if re.search(rf"\| +{name}$", said, re.MULTILINE)]
    return Startup(command=command, cold=cold, warm=warm, says_compiling="Compiling" in said, imports=imports)


def _timed(command: str, folder: str) -> tuple[float, str]:
    environment = os.environ | {"NUMBA_CACHE_DIR": str(Path(folder, "cache"))}
    began = time.perf_counter()
    done = subprocess.run(
        [*_SPRINTBOT, *command.split()], cwd=folder, env=environment, capture_output=True, text=True, check=True
    )
    return time.perf_counter() - began, done.stderr
