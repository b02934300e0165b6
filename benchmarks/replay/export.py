"""Writes the export that Jira would have given at the start of a sprint."""

import csv
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Protocol

from benchmarks.replay.boards import RealIssue, RealSprint

_FIRST_ID = 10_000


class BoardThen(Protocol):
    @property
    def issues(self) -> Sequence[RealIssue]: ...

    @property
    def sprints(self) -> Sequence[RealSprint]: ...


@contextmanager
def exported(case: BoardThen) -> Iterator[tuple[Path, Path]]:
    """The export, and an empty configuration to keep the user's own out of it."""
    with TemporaryDirectory() as folder:
        export, no_settings = Path(folder, "Jira.csv"), Path(folder, "sprintbot.toml")
        write_export(case, export)
        no_settings.touch()
        yield export, no_settings


def write_export(case: BoardThen, path: Path) -> None:
    issues = case.issues
    ids = {issue.key: str(id) for id, issue in enumerate(issues, _FIRST_ID)}
    sprint_names = {sprint.id: sprint.name for sprint in case.sprints}
    rows = [_cells(issue, ids, sprint_names) for issue in issues]
    # Jira repeats a column for each value of the issue that has most.
    widths = {heading: max(1, *(len(row[heading]) for row in rows)) for heading in rows[0]}
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(heading for heading, width in widths.items() for _ in range(width))
        for row in rows:
            writer.writerow(cell for heading, width in widths.items() for cell in (row[heading] + [""] * width)[:width])


def _cells(issue: RealIssue, ids: dict[str, str], sprint_names: dict[str, str]) -> dict[str, list[str]]:
    return {
        "Summary": [issue.summary],
        "Issue key": [issue.key],
        "Issue id": [ids[issue.key]],
        "Issue Type": [issue.type or "Story"],
        "Status": ["Done" if issue.resolved else "To Do"],
        "Resolution": [issue.resolution],
        "Priority": [issue.priority],
        "Assignee": [issue.assignee],
        "Reporter": [issue.reporter],
        "Created": [_as_jira_writes(issue.created)],
        "Resolved": [_as_jira_writes(issue.resolved)],
        "Components": list(issue.components),
        "Labels": list(issue.labels),
        "Sprint": [sprint_names[id] for id in issue.sprints],
        "Parent": [ids.get(issue.parent, "")],
        "Custom field (Story Points)": ["" if issue.points is None else str(issue.points)],
        "Inward issue link (Blocks)": [key for key in issue.blocked_by if key in ids],
    }


def _as_jira_writes(moment: datetime | None) -> str:
    return f"{moment:%d/%b/%y} {moment.hour % 12 or 12}:{moment:%M %p}" if moment else ""
