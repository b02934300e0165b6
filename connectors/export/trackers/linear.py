"""Linear's CSV, of a workspace or of a view."""

from collections import Counter
from collections.abc import Set

from connectors.export.column_roles import Export
from connectors.export.dialect import Dialect
from connectors.export.keys import as_key
from connectors.export.sheet import Sheet
from connectors.export.trackers.cells import report_missing, unguard_summaries
from connectors.vocabulary.folding import fold, glossary, word_set
from connectors.vocabulary.phrasing import quoted

_HEADINGS = {
    "key": "ID, Identifier",
    "id": "UUID",
    "summary": "Title",
    "status": "Status",
    "points": "Estimate",
    "project": "Team",
    "components": "Project",
    "reporter": "Creator",
    "sprint": "Cycle Name, Cycle",
    "cycle_number": "Cycle Number",
    "sprint_start": "Cycle Start",
    "sprint_end": "Cycle End",
    "started": "Started",
    "resolved": "Completed",
    "given_up": "Canceled",
    "archived": "Archived",
    "versions": "Project Milestone, Milestone",
    "parent": "Parent issue",
    "blocked_by": "Blocked by",
    "blocks": "Blocking, Blocks",
}
_TELLING = word_set("""Team, Estimate, Cycle Number, Cycle Name, Cycle Start, Started, Triaged, Completed, Canceled
    Archived, Parent issue, SLA Status, Project Milestone, Duplicate of""")
_PRIORITIES = ("Urgent", "High", "Medium", "Low")
_BY_NUMBER = {"0": "", "nopriority": ""} | {str(number): name for number, name in enumerate(_PRIORITIES, 1)}
_WANTED = {"summary": "Title", "points": "Estimate", "assignee": "Assignee"}

DIALECT = Dialect("Linear", glossary(_HEADINGS), priorities=_PRIORITIES)


def fits(headings: Set[str], sheet: Sheet) -> bool:
    return "id" in headings and bool(headings & {"title", "cyclenumber"}) and len(headings & _TELLING) > 2


def translate(export: Export) -> None:
    report_missing(export, _WANTED, "Export it again, and keep all its columns.")
    unguard_summaries(export)
    for column in export.columns("priority"):
        column.rewrite(lambda name: _BY_NUMBER.get(fold(name), name))
    spellings = {fold(team): team for team, _ in reversed(Counter(export.first("project")).most_common()) if team}
    for column in export.columns("project"):
        column.rewrite(lambda team: spellings.get(fold(team), team))
    teams = sorted(spellings.values())
    if len(teams) > 1:
        advice = (
            f'To plan for one, export its own view, or give the setting `ready_filter` as Team = "{teams[0][:60]}".'
        )
        export.note("several_teams", f"The export holds the issues of the teams {quoted(teams)}. {advice}")
    _cycles(export, by_team=len(teams) > 1)
    _categories(export)


def _cycles(export: Export, by_team: bool) -> None:
    """Each team counts its own cycles, and few cycles have a name."""
    names = []
    for team, number, name in zip(*map(export.first, ("project", "cycle_number", "sprint")), strict=True):
        counted = f"Cycle {as_key(number)}" if number else ""
        if counted and name and as_key(number) not in name:
            name = f"{counted}: {name}"
        names.append(f"{team} {name or counted}".strip() if by_team and (name or counted) else name or counted)
    export.put("sprint", names)


def _categories(export: Export) -> None:
    """Teams name their own statuses, but Linear dates an issue as it enters each category."""
    dated = bool(export.columns("started") and export.columns("resolved"))
    ended, started = export.first("resolved", "given_up"), export.first("started")
    categories = [
        "Done" if end else "In Progress" if start else "To Do" if dated else ""
        for end, start in zip(ended, started, strict=True)
    ]
    export.put("status_category", categories)
    export.put("resolved", ended)
