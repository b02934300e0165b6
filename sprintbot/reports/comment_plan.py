"""Who does what, as the comment shows it. A large plan takes a shorter form, which still names everyone."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from connectors.document import Document, Heading, IssueLink, Line, Paragraph, Table
from sprintbot.base.words import number
from sprintbot.model.team_proposal import TeamIssue, TeamPart, TeamProposal
from sprintbot.reports.rich_text import joined, rich_line
from sprintbot.reports.sentences.fit import NO_PRECEDENT, fit_mark

_SUMMARY_LENGTH = 100
_MOST_LINKS = 30
_ASSUMED = "A size with ~ is assumed, since the issue has no estimate."
_UNPRECEDENTED = f'"{NO_PRECEDENT.capitalize()}" means that this member has done nothing like it lately.'


class PlanRow(NamedTuple):
    name: str
    mark: str
    key: str
    summary: str
    size: str


def plan_rows(proposal: TeamProposal) -> Iterator[PlanRow]:
    names = proposal.names

    def row(work: TeamIssue | TeamPart, key: str, summary: str, size: str) -> PlanRow:
        return PlanRow(names.get(work.assignee, work.assignee), fit_mark(work.fit), key, summary, size)

    shown = (issue for issue in proposal.selected if issue.key not in proposal.hidden)
    for issue in sorted(shown, key=lambda issue: issue.rank):
        helpers = {part.assignee for part in issue.parts if not part.key} - {issue.assignee}
        shared = f" (with {', '.join(sorted(names.get(id, id) for id in helpers))})" if helpers else ""
        guess = "~" if issue.size_assumed else ""
        yield row(issue, issue.key, short(issue.summary) + shared, guess + number(issue.size))
        for part in issue.parts:
            if part.key and part.key != issue.key:
                summary = f"{short(part.summary)} (part of {issue.key})"
                yield row(part, part.key, summary, f"({guess}{number(part.size)})")


def plan_tables(proposal: TeamProposal) -> Iterator[Document]:
    """From the fullest form to the shortest."""
    rows = sorted(plan_rows(proposal), key=lambda row: row.name.casefold())
    unseen = _unseen([issue.key for issue in proposal.selected if issue.key in proposal.hidden])
    if not rows:
        yield unseen
        return
    legend = [_ASSUMED] if any(issue.size_assumed for issue in proposal.selected) else []
    marks = [_UNPRECEDENTED] if any(row.mark for row in rows) else []

    def form(table: Table, *notes: str) -> Document:
        return (Heading("The plan"), table, *(Paragraph((note,)) for note in notes), *unseen)

    yield form(_by_issue(rows), *legend, *marks)
    yield from (form(_by_person(rows, linked), *legend) for linked in (True, False))


def _unseen(keys: list[str]) -> Document:
    said = f"In the plan, and shown by key alone since not everyone here may see them: {', '.join(keys)}."
    return (Paragraph(rich_line(said, keys if len(keys) <= _MOST_LINKS else ())),) if keys else ()


def short(summary: str) -> str:
    return summary if len(summary) <= _SUMMARY_LENGTH else f"{summary[: _SUMMARY_LENGTH - 1]}…"


def _by_issue(rows: list[PlanRow]) -> Table:
    cells = (
        ((f"{row.name} ({row.mark})" if row.mark else row.name,), (IssueLink(row.key),), (row.summary,), (row.size,))
        for row in rows
    )
    return Table(("Who", "Issue", "Summary", "Size"), tuple(cells))


def _by_person(rows: list[PlanRow], linked: bool) -> Table:
    work: dict[str, list[PlanRow]] = defaultdict(list)
    for row in rows:
        work[row.name].append(row)

    def size(row: PlanRow) -> str:
        return f" ({row.size.strip('()')})" if row.size else ""

    def issues(own: list[PlanRow]) -> Line:
        if linked:
            return joined((IssueLink(row.key), size(row)) for row in own)
        return (", ".join(row.key + size(row) for row in own),)

    return Table(("Who", "Issues, with their sizes"), tuple(((name,), issues(own)) for name, own in work.items()))
