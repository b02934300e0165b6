"""`run --once` on many boards of the test server, beside a smaller and a sequential run: python -m benchmarks.bot"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from importlib import import_module
from pathlib import Path
from typing import Any

ISSUES = 300
LATENCY = 0.05
RUNS = ("10x1@100", "25x8@100", "100x8@100", "10x8@15")
"""Boards, workers, and the requests a second that the server allows."""
COLUMNS = "Boards", "Workers", "Limit", "Run", "Seconds", "A board", "CPU seconds", "Requests", "Writes", "429s", "MB"

# A process starts with its parent's peak memory, and ours holds the whole site. So a small one stands between.
_MEASURE = """
import resource, subprocess, sys
subprocess.call(sys.argv[1:])
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(used.ru_utime + used.ru_stime, used.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10), file=sys.stderr)
"""


def run_once(server: Any, configuration: Path, boards: int) -> list[str]:
    """The figures of one whole process, which must leave a draft on every board."""
    server.forget()
    command = [sys.executable, "-m", "sprintbot", "run", "--once", "--json", "--config", str(configuration)]
    environment = {name: value for name, value in os.environ.items() if not name.startswith("SPRINTBOT_")} | server.env
    began = time.perf_counter()
    done = subprocess.run([sys.executable, "-c", _MEASURE, *command], env=environment, capture_output=True, text=True)
    seconds = time.perf_counter() - began
    reports = json.loads(done.stdout)["boards"] if done.stdout else []
    if sum(report["phase"] == "drafted" and not report["error"] for report in reports) != boards:
        sys.exit(f"Not every board was drafted:\n{done.stderr}")
    cpu, megabytes = map(float, done.stderr.split()[-2:])
    throttled = sum(request.status == 429 for request in server.requests)
    counts = (len(server.requests), len(server.writes), throttled, round(megabytes))
    return [f"{seconds:.1f}", f"{seconds / boards:.2f}", f"{cpu:.1f}", *(f"{one:,}" for one in counts)]


def measure(boards: int, workers: int, limit: int, folder: Path) -> None:
    jira: Any = import_module("tests.jira_server")  # It has no annotations.
    site, lines = jira.Site("cloud"), [f"[bot]\nworkers = {workers}"]
    for seed in range(boards):
        board = jira.big_board(
            site, closed_sprints=6, backlog=ISSUES, seed=seed, name=f"Team {seed}", project=f"T{seed}"
        )
        lines.append(f'[[boards]]\nboard = {board.id}\nwrite = "draft"\nlead_days = 10')
    configuration = folder / "sprintbot.toml"
    configuration.write_text("\n".join(lines), encoding="utf-8")
    with jira.serve(site, checked=False) as server:
        server.latency = LATENCY
        server.rate_limit(limit)
        for run in ("All due", "Idle"):
            cells = [str(boards), str(workers), str(limit), run, *run_once(server, configuration, boards)]
            print("|", " | ".join(cells), "|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runs", nargs="*", default=RUNS, metavar="BOARDSxWORKERS@LIMIT")
    runs = parser.parse_args().runs
    print("|", " | ".join(COLUMNS), "|\n" + "|---" * len(COLUMNS) + "|")
    with tempfile.TemporaryDirectory() as folder:
        for run in runs:
            boards, workers, limit = map(int, run.replace("@", "x").split("x"))
            measure(boards, workers, limit, Path(folder))


if __name__ == "__main__":
    main()
