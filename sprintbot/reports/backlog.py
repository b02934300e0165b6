"""What was read from the board."""

from collections.abc import Sequence
from typing import Any

from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

from connectors.backlog import Backlog, Issue, Notice
from sprintbot.base.plain_text import safe
from sprintbot.base.words import amount, count, listing, number
from sprintbot.history.figures import SprintFigures
from sprintbot.model.warnings.base import from_notice
from sprintbot.reports.layout import section
from sprintbot.reports.past import PastView, past_document
from sprintbot.reports.sentences import word_warning


def backlog_document(backlog: Backlog, past: Sequence[SprintFigures]) -> dict[str, Any]:
    return {
        "format": 1,
        "board": {"id": backlog.board.id, "name": backlog.board.name},
        "unit": backlog.unit,
        "issues": [_entry(issue) for issue in backlog.issues],
        "sprints": past_document(past),
        "warnings": [{"code": one.code, "message": _in_words(one), "keys": one.keys} for one in backlog.notices],
    }


def _in_words(notice: Notice) -> str:
    return word_warning(from_notice(notice))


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
        "progress": issue.progress,
        "given_up": issue.given_up,
        "resolution": issue.resolution or None,
        "reporter": issue.reporter.name if issue.reporter else None,
        "components": issue.components,
        "versions": issue.versions,
    }


class BacklogView:
    """The open issues, a line each. Lines are padded by hand, since a rich table takes minutes over 50,000 rows."""

    def __init__(self, backlog: Backlog, past: PastView, everything: bool = False) -> None:
        self._backlog, self._past, self._everything = backlog, past, everything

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
        yield self._past
        yield from section("Worth a look", map(_in_words, backlog.notices))


def _cells(issue: Issue) -> tuple[str, ...]:
    marks = {"epic": "(epic) ", "subtask": f"({issue.parent or 'no story'}) ", "standard": ""}[issue.level]
    if issue.flagged:
        marks += "(flagged) "
    if issue.off_board and not issue.done:
        marks += "(no column) "
    if issue.given_up:
        marks += "(given up) "
    if issue.blocked_by:
        marks += f"(after {listing(issue.blocked_by, 2)}) "
    size = "" if issue.size is None else number(issue.size)
    holder = issue.assignee.name if issue.assignee else ""
    return tuple(map(safe, (issue.key, size, issue.priority or "", issue.status, holder, marks + issue.summary)))
