"""What a roadmap of 12 sprints costs beside `propose`, and on ten times the issues. python -m benchmarks.roadmap"""

import csv
import json
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

RUNS = 5
SIZES = (1_000, 10_000)
COMMANDS = ("propose", "roadmap")
CRAFTS = {"Backend": (1, 2, 3, 4), "Web": (5, 6), "iOS": (7, 8)}
"""With the numbers of the members who do each."""
_CLOSED, _IN_A_SPRINT, _IN_AN_EPIC = 8, 24, 20
_HEADER = ("Summary", "Issue key", "Issue Type", "Status", "Priority", "Assignee", "Story Points", "Components")


def write_export(path: Path, open_issues: int) -> None:
    """Eight members with three crafts and a past. A fifth of the open stories have a blocker, and a tenth no size."""
    luck, kinds = random.Random(1), [craft for craft, members in CRAFTS.items() for _ in members]
    with path.open("w", newline="", encoding="utf-8") as file:
        rows = csv.writer(file)
        rows.writerow([*_HEADER, "Parent key", "Fix Version/s", "Sprint", "Inward issue link (Blocks)"])
        for number in range(open_issues // _IN_AN_EPIC):
            rows.writerow([f"Sample epic {number}", f"EPIC-{number}", "Epic", "To Do", *[""] * 8])
        for number in range(open_issues + _CLOSED * _IN_A_SPRINT):
            craft, size, past = luck.choice(kinds), luck.choice([1, 2, 3, 3, 5, 5, 8]), number - open_issues
            named = [f"Sample work {number}", f"PAY-{number}", "Story"]
            if past >= 0:
                holder, sprint = f"Member {luck.choice(CRAFTS[craft])}", f"Sprint {1 + past // _IN_A_SPRINT}"
                rows.writerow([*named, "Done", "Medium", holder, size, craft, "", "", sprint, ""])
                continue
            blocker = f"PAY-{number - luck.randint(1, 20)}" if number > 20 and luck.random() < 0.2 else ""
            priority, estimate = luck.choice(["High", *["Medium"] * 8, "Low"]), size if luck.random() < 0.9 else ""
            parent, version = f"EPIC-{number // _IN_AN_EPIC}", f"1.{number // 100}"
            rows.writerow([*named, "To Do", priority, "", estimate, craft, parent, version, "", blocker])


def seconds_of(command: str, export: Path) -> float:
    """Of the whole process."""
    flags = ["--csv", str(export), "--start", "2037-01-05", "--json"]
    began = time.perf_counter()
    done = subprocess.run([sys.executable, "-m", "sprintbot", command, *flags], capture_output=True)
    seconds = time.perf_counter() - began
    if done.returncode:
        sys.exit(done.stderr.decode())
    if command == "roadmap" and sum(bool(one["issues"]) for one in json.loads(done.stdout)["sprints"]) != 12:
        sys.exit("The roadmap did not fill 12 sprints.")
    return seconds


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        exports = {size: Path(folder, f"{size}.csv") for size in SIZES}
        for size, path in exports.items():
            write_export(path, size)
        cases = [(command, size) for size in SIZES for command in COMMANDS]
        # In turns, so that a slow minute of the machine falls on all alike.
        rounds = [{case: seconds_of(case[0], exports[case[1]]) for case in cases} for _ in range(RUNS)]
    seconds = {case: median(one[case] for one in rounds) for case in cases}
    print("| Open issues | `propose` | `roadmap` | Against `propose` | Against 1,000 issues |\n|---|---|---|---|---|")
    for size in SIZES:
        one, twelve = (seconds[command, size] for command in COMMANDS)
        growth = twelve / seconds["roadmap", SIZES[0]]
        print(f"| {size:,} | {one:.1f} s | {twelve:.1f} s | {twelve / one:.1f} | {growth:.1f} |")


if __name__ == "__main__":
    main()
