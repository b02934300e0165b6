"""From an export to a Backlog."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from connectors.backlog import Backlog, Board, Issue, OutsideIssue, Unit
from connectors.errors import BadInput
from connectors.export.blockers import read_blockers
from connectors.export.column_roles import Export, lay_out
from connectors.export.date_columns import DateColumns
from connectors.export.date_formats import ORDERS
from connectors.export.empty_cells import is_nothing, is_yes
from connectors.export.filters import match_filters
from connectors.export.headings import is_heading
from connectors.export.hierarchy import read_hierarchy
from connectors.export.issue_rows import identify
from connectors.export.keys import KEY, as_key
from connectors.export.people import read_people
from connectors.export.priorities import order_priorities
from connectors.export.progress import read_resolutions, read_standings
from connectors.export.sheet import load_sheet
from connectors.export.sizes import read_sizes
from connectors.export.sprints import order_sprints, read_sprint_names
from connectors.files import open_table
from connectors.protocol import Connector, ReadRequest, Source
from connectors.vocabulary.folding import fold
from connectors.vocabulary.phrasing import count, quoted

_DOCUMENTS = {
    "HTML": "an HTML page, as Jira's Excel, Word and HTML exports are",
    "XML": "an XML document, as Jira's XML export is",
    "JSON": "a JSON document, as the answers of Jira's REST API are",
}


def connect(source: Source) -> Connector:
    """Checks the settings. The file is opened by each `read`, which raises `BadInput` for any fault in it.

    Args:
        source: `location` is the path of a CSV export or an .xlsx workbook. `options` may hold `columns` (for each
            role, a heading or a list of them), `encoding` (in place of a guess) and `date_order` ("dmy", "mdy" or
            "ymd"). The board, the e-mail address and the token are not used.

    Returns:
        A connector that only reads. Its backlog is a `snapshot`, and a request's `history` and `people` are not used.

    Raises:
        BadInput: `date_order` is none of the three, or `columns` is not a mapping.
    """
    columns, order = source.options.get("columns") or {}, source.options.get("date_order")
    date_order = str(order).lower() if order else None
    if date_order and date_order not in ORDERS:
        raise BadInput(f'The setting `date_order` cannot be {order!r}. Use "dmy", "mdy" or "ymd".')
    if not isinstance(columns, Mapping):
        raise BadInput('The setting `columns` must be a table, as in columns = { points = "Effort" }.')
    mapping = {str(role): _headings(given) for role, given in columns.items()}
    return _ExportReader(source.location, mapping, source.options.get("encoding"), date_order)


def _headings(given: object) -> list[str]:
    """An entry of the setting `columns` names one column or several."""
    return list(map(str, given)) if isinstance(given, list | tuple) else [str(given)]


@dataclass(frozen=True)
class _ExportReader:
    path: str
    columns: Mapping[str, list[str]]
    encoding: str | None
    date_order: str | None

    def read(self, request: ReadRequest) -> Backlog:
        request.progress(f"Reading {Path(self.path).name}")
        export = self._open()
        dates = DateColumns(export, self.date_order)
        identify(export, dates)
        unit, issues = _issues(export, dates, request)
        sprints = order_sprints(issues)
        age = {sprint.id: place for place, sprint in enumerate(sprints)}
        for row, names in enumerate(match_filters(export, issues, request.filters)):
            past = tuple(sorted(issues[row].past_sprints, key=age.__getitem__))
            if names or past != issues[row].past_sprints:  # Copying every issue would take a tenth of the reading.
                issues[row] = replace(issues[row], filters=names, past_sprints=past)
        ranked = tuple(issues[row] for row in _rank_order(export))
        priorities = _priorities(export, issues)
        outside = {key for issue in issues for key in issue.blocked_by} - set(export.keys)
        return Backlog(
            board=_board(export, issues),
            unit=unit,
            issues=ranked,
            sprints=sprints,
            priorities=priorities,
            outside={key: OutsideIssue(key) for key in sorted(outside)},
            people=tuple(dict.fromkeys(issue.assignee for issue in ranked if issue.assignee)),
            snapshot=True,
            notices=tuple(export.notices),
        )

    def _open(self) -> Export:
        mapped = {fold(name) for names in self.columns.values() for name in names} - {""}
        table = open_table(
            self.path, encoding=self.encoding, is_heading=lambda cell: is_heading(cell) or fold(cell) in mapped
        )
        if table.markup:
            raise BadInput(
                f"{self.path} is {_DOCUMENTS[table.markup]}. Only CSV files and .xlsx workbooks can be read. "
                "In Jira's search, choose Export, then CSV (all fields)."
            )
        export = lay_out(load_sheet(table, self.path), self.columns)
        if guess := table.guess:
            advice = "If letters look wrong, save it as UTF-8 or give the setting `encoding`."
            sentences = (f"Read the export as {guess.encoding}.", guess.doubt, advice)
            export.note("guessed_encoding", " ".join(filter(None, sentences)))
        return export


def _issues(export: Export, dates: DateColumns, request: ReadRequest) -> tuple[Unit, list[Issue]]:
    """In the order of the rows."""
    standings = read_standings(export, request.statuses)
    progress = [standing.progress for standing in standings]
    assignees, reporters = read_people(export)
    levels, parents = read_hierarchy(export)
    sizes = read_sizes(export, request.estimate_field)
    due = dates.read("due", needed=[state != "done" for state in progress])
    fields = {name: export.sheet.every(export.require(name, "a setting")) for name in request.fields}
    by_field = {
        "key": export.keys,
        "summary": export.first("summary"),
        "id": list(map(as_key, export.first("id"))),
        "type": export.first("type"),
        "level": levels,
        "progress": progress,
        "status": export.first("status"),
        "resolution": read_resolutions(export),
        "given_up": [standing.given_up for standing in standings],
        "size": sizes.current,
        "original_size": sizes.original,
        "priority": export.one_spelling("priority"),
        "assignee": assignees,
        "reporter": reporters,
        "parent": parents,
        "labels": _lists(export, "labels", r"[\s,;]+"),
        "components": _lists(export, "components", r";|, "),
        "versions": _lists(export, "versions", r";|, "),
        "due": [moment.date() if moment else None for moment in due],
        "created": dates.read("created"),
        # Workflows often leave the date on an issue that was reopened.
        "resolved": [
            moment if state == "done" else None for state, moment in zip(progress, dates.read("resolved"), strict=True)
        ],
        "flagged": list(map(is_yes, export.first("flagged"))),
        "restricted": _restricted(export, levels, parents),
        "project": [key.rpartition("-")[0] if KEY.fullmatch(key) else "" for key in map(as_key, export.first("key"))],
        "blocked_by": read_blockers(export, request),
        "past_sprints": read_sprint_names(export),
        "fields": [
            {name: ", ".join(texts[row]) for name, texts in fields.items() if texts[row]}
            for row in range(len(export.keys))
        ],
    }
    rows = zip(*by_field.values(), strict=True)
    return sizes.unit, [Issue(**dict(zip(by_field, row, strict=True))) for row in rows]


def _restricted(export: Export, levels: Sequence[str], parents: Sequence[str | None]) -> list[bool]:
    """A sub-task has its story's security level."""
    secured = {key for key, name in zip(export.keys, export.first("security"), strict=True) if not is_nothing(name)}
    return [
        key in secured or (level == "subtask" and parent in secured)
        for key, level, parent in zip(export.keys, levels, parents, strict=True)
    ]


def _lists(export: Export, role: str, separator: str) -> list[tuple[str, ...]]:
    """Jira repeats the column for each value; its exports for spreadsheets join the values in one cell."""
    columns = export.columns(role)
    joined = role == "labels" or not any(column.repeated for column in columns)
    lists = []
    for texts in export.sheet.every(columns):
        parts = [part for text in texts for part in re.split(separator, text)] if joined else texts
        lists.append(tuple(sorted({part.strip() for part in parts} - {""})))
    return lists


def _rank_order(export: Export) -> list[int]:
    ranks = [rank.lower() for rank in export.first("rank")]
    rows = range(len(ranks))
    if not any(ranks):
        if ranks:
            export.note("no_rank", "The export has no ranks, so the order of its rows stands for the backlog's.")
        return list(rows)
    if unranked := [row for row in rows if not ranks[row]]:
        export.note("no_rank", f"Put {count(len(unranked), 'issue')} without a rank last.", unranked)
    if all(re.fullmatch(r"(-?\d{1,30}([.,]\d+)?)?", rank) for rank in ranks):
        return sorted(rows, key=lambda row: float(ranks[row].replace(",", ".") or "inf"))
    return sorted(rows, key=lambda row: (not ranks[row], ranks[row]))


def _priorities(export: Export, issues: list[Issue]) -> tuple[str, ...]:
    ordered, unknown = order_priorities(issue.priority for issue in issues if issue.priority)
    if unknown:
        export.note("unknown_priority", f"Could not tell how high {quoted(unknown)} stands, and put it in the middle.")
    return ordered


def _board(export: Export, issues: list[Issue]) -> Board:
    names = Counter(filter(None, export.first("project")))
    projects = Counter(issue.project for issue in issues if issue.project)
    name = names.most_common(1)[0][0] if names else Path(export.sheet.name).stem
    return Board(name, name, projects=tuple(project for project, _ in projects.most_common()))
