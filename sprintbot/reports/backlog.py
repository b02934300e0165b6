"""What was read from the board."""

from typing import Any

from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

from connectors.backlog import Backlog, Issue
from sprintbot.base.plain_text import safe
from sprintbot.base.words import amount, count, listing, number
from sprintbot.reports.terminal import section


def backlog_document(backlog: Backlog) -> dict[str, Any]:
    return {
        "format": 1,
        "board": {"id": backlog.board.id, "name": backlog.board.name},
        "unit": backlog.unit,
        "issues": [_entry(issue) for issue in backlog.issues],
        "warnings": [{"code": one.code, "message": one.message, "keys": one.keys} for one in backlog.notices],
    }


def _entry(issue: Issue) -> dict[str, Any]:
    return {
        "key": issue.key,
        "summary": issue.summary,
        "type": issue.type,
        "done": issue.done,
        "size": issue.size,
        "priority": issue.priority,
        "assignee": issue.assignee.name if issue.assignee else None,
        "parent": issue.parent,
        "subtask": issue.level == "subtask",
        "blocked_by": issue.blocked_by,
        "status": issue.status,
        "flagged": issue.flagged,
        "labels": issue.labels,
        "due": issue.due.isoformat() if issue.due else None,
    }


class BacklogView:
    """The open issues, a line each. Lines are padded by hand, since a rich table takes minutes over 50,000 rows."""

    def __init__(self, backlog: Backlog, everything: bool = False) -> None:
        self._backlog, self._everything = backlog, everything

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        backlog = self._backlog
        unfinished = [issue for issue in backlog.issues if not issue.done]
        sizes = [issue.size for issue in unfinished if issue.size]
        estimated = f", {len(sizes):,} of them estimated at {amount(sum(sizes), backlog.unit)}" if sizes else ""
        read = f": {count(len(backlog.issues), 'issue')} read, {len(unfinished):,} open{estimated}."
        yield Text.assemble((safe(backlog.board.name), "bold"), read)
        rows = [_cells(issue) for issue in (backlog.issues if self._everything else unfinished)]
        if rows:
            rows.insert(0, ("Key", "Size", "Priority", "Status", "Assignee", "Summary"))
            widths = [min(max(len(row[at]) for row in rows), 16 if at else 40) for at in range(5)]
            yield Text()
        for line, row in enumerate(rows):
            cells = (cell[:width].ljust(width) for cell, width in zip(row, widths, strict=False))
            yield Text("  ".join((*cells, row[5])), "" if line else "bold", no_wrap=True, overflow="crop")
        yield from section("Worth a look", (notice.message for notice in backlog.notices))


def _cells(issue: Issue) -> tuple[str, ...]:
    marks = {"epic": "(epic) ", "subtask": f"({issue.parent}) ", "standard": ""}[issue.level]
    if issue.flagged:
        marks += "(flagged) "
    if issue.blocked_by:
        marks += f"(after {listing(issue.blocked_by, 2)}) "
    size = "" if issue.size is None else number(issue.size)
    holder = issue.assignee.name if issue.assignee else ""
    return tuple(map(safe, (issue.key, size, issue.priority or "", issue.status, holder, marks + issue.summary)))
