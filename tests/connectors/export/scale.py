"""Measures reading an export: `python -m tests.connectors.export.scale ISSUES`. Needs a Unix system."""

import csv
import resource
import sys
import tempfile
import time
from datetime import datetime, timedelta
from pathlib import Path

from connectors.export import connect
from connectors.protocol import ReadRequest, Source

HEADINGS = [
    *["Summary", "Issue key", "Issue id", "Issue Type", "Status", "Priority", "Assignee", "Created", "Updated"],
    *["Labels", "Description", "Inward issue link (Blocks)", "Custom field (Rank)", "Sprint"],
    "Custom field (Story Points)",
    *(f"Custom field (Unused {number})" for number in range(85)),
]


def row(n):
    moment = f"{datetime(2024, 1, 1) + timedelta(minutes=17 * n):%d/%b/%y %I:%M %p}"
    cells = [f"Issue number {n}", f"A-{n}", 10000 + n, "Story", "To Do", "Medium", f"Member {n % 9}", moment, moment]
    cells += ["backend", f"Line {n} of a description,\n" * 10, f"A-{n - 1}", f"0|{n:06x}:", f"Sprint {n % 60}", n % 8]
    return cells + [""] * (len(HEADINGS) - len(cells))


def measure(issues, path):
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerow(HEADINGS)
        csv.writer(file).writerows(map(row, range(1, issues + 1)))
    start = time.process_time()
    backlog = connect(Source(str(path))).read(ReadRequest())
    seconds = time.process_time() - start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    size = path.stat().st_size / 2**20
    print(f"{len(backlog.issues):,} issues, {size:.1f} MB: {seconds:.2f} s of CPU, {peak:.0f} MB of memory")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        measure(int(sys.argv[1]), Path(folder) / "export.csv")
