"""What trying options costs: `propose` with ten decisions beside none. python -m benchmarks.decisions"""

import csv
import json
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping
from datetime import date, timedelta
from pathlib import Path
from statistics import median

RUNS = 5
ISSUES = 1_000
TEAM = [f"Member {number}" for number in range(1, 9)]
START = date(2037, 1, 5)
HEADER = ("Summary", "Issue key", "Issue Type", "Status", "Priority", "Assignee", "Story Points", "Labels", "Due date")
TROUBLES = ("none", "mandatory work", "overloads and due dates")


def write_export(path: Path, trouble: str) -> list[str]:
    """The same board each time, but for what people ask of some issues. Returns the flags that go with it."""
    luck, pins = random.Random(1), []
    with path.open("w", newline="", encoding="utf-8") as file:
        rows = csv.writer(file)
        rows.writerow([*HEADER, "Inward issue link (Blocks)"])
        for number in range(1, ISSUES + 1):
            key, label, due = f"PAY-{number}", "", ""
            blocker = f"PAY-{number - luck.randint(1, 20)}" if number > 40 and luck.random() < 0.2 else ""
            priority = luck.choice(["Highest", "High", "Medium", "Medium", "Medium", "Low"])
            holder = luck.choice(TEAM) if luck.random() < 0.15 else ""
            size = luck.choice([1, 2, 3, 3, 5, 5, 8])
            if number <= 20:
                # Five members hold four issues of 5 points each, and have time for two.
                holder, size = TEAM[number % 5], 5
                label = "sprint-must" if trouble == "mandatory work" else ""
                pins += ["--pin", key] if trouble == "overloads and due dates" else []
            elif number <= 25:
                holder, size = TEAM[5 + number % 2], 3
                due = str(START + timedelta(days=1)) if trouble == "overloads and due dates" else ""
            rows.writerow([f"Sample work {number}", key, "Story", "To Do", priority, holder, size, label, due, blocker])
    return ["--csv", str(path), "--team", ",".join(TEAM), "--capacity", "96", "--start", str(START), *pins]


def propose(flags: list[str], environment: Mapping[str, str] | None = None) -> tuple[float, int, int]:
    """The seconds of the whole process, its decisions and their options."""
    began = time.perf_counter()
    command = [sys.executable, "-m", "sprintbot", "propose", *flags, "--json"]
    done = subprocess.run(command, env=environment, capture_output=True)
    seconds = time.perf_counter() - began
    if done.returncode not in (0, 3):
        sys.exit(done.stderr.decode())
    decisions = json.loads(done.stdout)["decisions"]
    return seconds, len(decisions), sum(len(one["options"]) for one in decisions)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        boards = {trouble: write_export(Path(folder, f"{at}.csv"), trouble) for at, trouble in enumerate(TROUBLES)}
        limited = {f"{trouble}, `--time-limit 0.1`": [*boards[trouble], "--time-limit", "0.1"] for trouble in TROUBLES}
        boards |= limited
        # In turns, so that a slow minute of the machine falls on all alike.
        rounds = [{name: propose(flags) for name, flags in boards.items()} for _ in range(RUNS)]
    seconds = {name: median(one[name][0] for one in rounds) for name in boards}
    print("| Troubles | Decisions | Options | Time | Against none |\n|---|---|---|---|---|")
    for name, (_, decisions, options) in rounds[0].items():
        print(f"| {name} | {decisions} | {options} | {seconds[name]:.1f} s | {seconds[name] / seconds['none']:.2f} |")


if __name__ == "__main__":
    main()
