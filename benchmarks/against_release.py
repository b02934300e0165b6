"""Times the whole `propose` beside an earlier commit, turn by turn: python -m benchmarks.against_release [COMMIT]"""

import argparse
import csv
import os
import random
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from importlib import import_module
from pathlib import Path
from statistics import median

ROOT = Path(__file__).resolve().parent.parent
FIRST_RELEASE = "0f5db33c"
RUNS = 3
_CRAFTS = ("Backend", "Backend", "Backend", "Web", "Web", "Web", "iOS", "Tests")
"""Of each member."""
_HEADINGS = ("Summary", "Issue key", "Issue Type", "Status", "Priority", "Assignee", "Reporter", "Components", "Sprint")


def write_export(path: Path, issues: int, done: int) -> None:
    """A team of eight with crafts, which finished 24 issues a sprint. A fifth of the open issues is blocked."""
    luck = random.Random(1)
    with path.open("w", newline="", encoding="utf-8") as file:
        rows = csv.writer(file)
        rows.writerow([*_HEADINGS, "Resolved", "Custom field (Story Points)", "Inward issue link (Blocks)"])
        for number in range(1, issues + 1):
            member, sprint, past = luck.randrange(len(_CRAFTS)), number // 24, number <= done
            resolved = datetime(2020, 1, 6, 10) + timedelta(days=14 * sprint + luck.randrange(10))
            blocker = number - luck.randint(1, 20)
            rows.writerow(
                [
                    f"Sample work on part {luck.randrange(300)}",
                    f"PAY-{number}",
                    "Story",
                    "Done" if past else "To Do",
                    luck.choice(["Highest", "High", "Medium", "Medium", "Medium", "Low"]),
                    f"Member {member + 1}" if past or luck.random() < 0.15 else "",
                    "Member 9",
                    _CRAFTS[member],
                    f"Sprint {sprint + 1}" if past else "",
                    f"{resolved:%Y-%m-%d %H:%M}" if past else "",
                    luck.choices(["", 1, 2, 3, 5, 8, 13], [10, 12, 20, 24, 18, 8, 2])[0],
                    f"PAY-{blocker}" if blocker > done and luck.random() < 0.2 else "",
                ]
            )


def race(trees: Sequence[Path], flags: Sequence[str], environment: Mapping[str, str]) -> list[float]:
    """The median seconds of each tree."""
    times: list[list[float]] = [[] for _ in trees]
    for _ in range(RUNS):
        for tree, own in zip(trees, times, strict=True):
            began = time.perf_counter()
            command = [str(tree / ".venv/bin/python"), "-m", "sprintbot", "propose", "--json", *flags]
            ended = subprocess.run(command, cwd=tree, env={**os.environ, **environment}, capture_output=True, text=True)
            if not ended.stdout:
                sys.exit(f"No plan from {tree}: {ended.stderr}")
            own.append(time.perf_counter() - began)
    return list(map(median, times))


def _row(board: str, before: float, now: float) -> None:
    print(f"| {board} | {before:.2f} s | {now:.2f} s | {now / before:.2f} |", flush=True)


def _check_out(commit: str, folder: Path) -> Path:
    """A folder that holds a checkout will do in place of a commit."""
    if Path(commit).is_dir():
        return Path(commit).resolve()
    archive = folder / "release.tar"
    subprocess.run(["git", "archive", "--output", archive, commit], cwd=ROOT, check=True)
    with tarfile.open(archive) as files:
        files.extractall(folder / "release")
    return folder / "release"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit", nargs="?", default=FIRST_RELEASE)
    parser.add_argument("--boards", type=int, default=20, help="how many boards of a team with crafts")
    arguments = parser.parse_args()
    # The tests have no type annotations.
    jira, crafts = import_module("tests.jira_server"), import_module("tests.jira_server.crafts")
    print(f"| Board | {arguments.commit} | Now | Ratio |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        trees, export = (_check_out(arguments.commit, Path(folder)), ROOT), Path(folder, "export.csv")
        for tree in trees:
            # Each runs with the libraries that it has locked.
            subprocess.run([sys.executable, "scripts/run.py", "python", "-c", ""], cwd=tree, check=True)
        for done in (2_400, 7_200):
            write_export(export, 10_000, done)
            _row(f"An export of 10,000 issues, {done:,} of them done", *race(trees, ["--csv", str(export)], {}))
        pairs = []
        for seed in range(arguments.boards):
            site = jira.Site("cloud")
            board = crafts.CraftBoard(site, seed).board
            with jira.serve(site, checked=False) as server:
                pairs.append(race(trees, ["--board", str(board.id)], server.env))
        if pairs:
            _row(f"{len(pairs)} boards with crafts, in all", *map(sum, zip(*pairs, strict=True)))
            _row("The worst of those", *max(pairs, key=lambda pair: pair[1] / pair[0]))


if __name__ == "__main__":
    main()
