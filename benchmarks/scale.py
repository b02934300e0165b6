"""How `propose` grows with the board, beside `backlog`, which only reads it: python -m benchmarks.scale"""

import csv
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from pydantic import BaseModel

RUNS = 3
TEAM = [f"Member {number}" for number in range(1, 9)]
BOARDS = ((1_000, False), (10_000, False), (50_000, False), (5_000, True))
HEADER = "Summary", "Issue key", "Issue Type", "Status", "Priority", "Assignee", "Custom field (Story Points)"


class PlanFigures(BaseModel):
    value: int = 0
    bound: int = 0


def write_export(path: Path, issues: int, chain: bool) -> None:
    """A fifth of the issues is blocked, or with `chain` each by the one before it."""
    luck = random.Random(1)
    with path.open("w", newline="", encoding="utf-8") as file:
        rows = csv.writer(file)
        rows.writerow([*HEADER, "Inward issue link (Blocks)"])
        for number in range(1, issues + 1):
            before = number - (1 if chain else luck.randint(1, 20))
            blocker = f"PAY-{before}" if before > 0 and (chain or luck.random() < 0.2) else ""
            priority = luck.choice(["Highest", "High", "Medium", "Medium", "Medium", "Low"])
            holder = luck.choice(TEAM) if luck.random() < 0.15 else ""
            size = luck.choices(["", 1, 2, 3, 5, 8, 13], [10, 12, 20, 24, 18, 8, 2])[0]
            rows.writerow([f"Sample work {number}", f"PAY-{number}", "Story", "To Do", priority, holder, size, blocker])


def measure(*arguments: str) -> tuple[float, float, PlanFigures]:
    """The median seconds of the whole process, its peak megabytes, and what it printed."""
    times, peaks = [], []
    for _ in range(RUNS):
        with tempfile.TemporaryFile() as output:
            began = time.perf_counter()
            command = [sys.executable, "-m", "sprintbot", *arguments, "--json"]
            process = subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
            if process.returncode:
                sys.exit(f"{' '.join(command)} failed with {process.returncode}.")
            times.append(time.perf_counter() - began)
            peaks.append(usage.ru_maxrss / 1024)
            output.seek(0)
            figures = PlanFigures.model_validate_json(output.read())
    return median(times), max(peaks), figures


def main() -> None:
    print("| Board | `backlog` | `propose` | Gap to the bound |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "export.csv")
        for issues, chain in BOARDS:
            write_export(path, issues, chain)
            read = measure("backlog", "--csv", str(path))
            seconds, peak, plan = measure("propose", "--csv", str(path), "--team", ",".join(TEAM), "--capacity", "96")
            board = f"{issues:,} issues in one chain" if chain else f"{issues:,} issues"
            gap = f"{100 * (plan.bound - plan.value) / plan.bound:.2f}%"
            print(
                f"| {board} | {read[0]:.1f} s, {read[1]:.0f} MB | {seconds:.1f} s, {peak:.0f} MB | {gap} |", flush=True
            )


if __name__ == "__main__":
    main()
