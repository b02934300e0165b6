"""From an export to a Backlog."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, time
from math import inf
from pathlib import Path

from connectors.backlog import Backlog, Board, Issue, OutsideIssue, Progress, Unit
from connectors.errors import BadInput
from connectors.export.blockers import read_blockers
from connectors.export.column_roles import Export
from connectors.export.date_columns import DateColumns
from connectors.export.date_formats import ORDERS
from connectors.export.empty_cells import is_nothing, is_yes
from connectors.export.filters import match_filters
from connectors.export.hierarchy import levels_by_type, read_parents
from connectors.export.issue_rows import identify
from connectors.export.keys import KEY, as_key, key_style
from connectors.export.nesting import levels_by_nesting
from connectors.export.opening import open_export
from connectors.export.people import read_people
from connectors.export.progress import read_resolutions, read_standings
from connectors.export.sizes import read_sizes
from connectors.export.sprints import read_sprint_names, read_sprints
from connectors.files import decimal_mark, parse_number
from connectors.protocol import Connector, ReadRequest, Source
from connectors.traits import KeyStyle, Traits
from connectors.vocabulary.impediments import has_blocked_label, is_on_hold
from connectors.vocabulary.phrasing import count, quoted
from connectors.vocabulary.priorities import order_priorities
from connectors.vocabulary.status_setting import name_key


def connect(source: Source) -> Connector:
    """Checks the settings. The file is opened by each `read`, which raises `BadInput` for any fault in it.

    Args:
        source: `location` is the path of an export, whose name does not matter. `options` may hold `columns` (for each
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
        export = open_export(self.path, self.columns, self.encoding, request)
        dates = DateColumns(export, self.date_order)
        identify(export, dates)
        unit, issues = _issues(export, dates, request)
        sprints = read_sprints(export, dates, issues)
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
            outside={key: export.outside.get(key) or OutsideIssue(key) for key in sorted(outside)},
            people=tuple(dict.fromkeys(issue.assignee for issue in ranked if issue.assignee)),
            snapshot=True,
            notices=tuple(export.notices),
        )


def _issues(export: Export, dates: DateColumns, request: ReadRequest) -> tuple[Unit, list[Issue]]:
    """In the order of the rows."""
    standings = read_standings(export, request.statuses)
    progress = [standing.progress for standing in standings]
    assignees, reporters = read_people(export)
    parents, above = read_parents(export)
    sizes = read_sizes(export, request.estimate_field, above)
    if export.dialect.of_jira:
        levels = levels_by_type(export, above)
    else:
        levels, parents = levels_by_nesting(export, parents, above, sizes.current, progress)
    archived = [
        state != "done" and bool(since) for state, since in zip(progress, export.first("archived"), strict=True)
    ]
    due = dates.read("due", needed=[state != "done" for state in progress])
    fields = {name: export.sheet.every(export.require(name, "a setting")) for name in request.fields}
    labels = _lists(export, "labels")
    by_field = {
        "key": export.keys,
        "summary": export.first("summary"),
        "id": list(map(as_key, export.first("id"))),
        "type": export.first("type"),
        "level": levels,
        "progress": progress,
        "status": [
            f"{status} (archived)" if hidden else status
            for status, hidden in zip(export.first("status"), archived, strict=True)
        ],
        "off_board": archived,
        "resolution": read_resolutions(export),
        "given_up": [standing.given_up for standing in standings],
        "size": sizes.current,
        "original_size": sizes.original,
        "priority": export.one_spelling("priority"),
        "assignee": assignees,
        "reporter": reporters,
        "parent": parents,
        "labels": labels,
        "components": _lists(export, "components"),
        "versions": _lists(export, "versions"),
        "due": [_day(moment) if moment else None for moment in due],
        "created": dates.read("created"),
        # Workflows often leave the date on an issue that was reopened.
        "resolved": [
            moment if state == "done" else None for state, moment in zip(progress, dates.read("resolved"), strict=True)
        ],
        "flagged": _flags(export, labels, progress, request),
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


def _flags(
    export: Export, labels: Sequence[Sequence[str]], progress: Sequence[Progress], request: ReadRequest
) -> list[bool]:
    """Only Jira has a flag of its own. Elsewhere, a label or a status says it too."""
    flags = list(map(is_yes, export.first("flagged")))
    if export.dialect.of_jira:
        return flags
    statuses, stated = export.first("status"), set(map(name_key, request.statuses))
    held = {one for one in set(statuses) if export.dialect.holds_by_status and is_on_hold(one)}
    held = {one for one in held if name_key(one) not in stated}
    return [
        state != "done" and (flag or status in held or has_blocked_label(own))
        for flag, status, own, state in zip(flags, statuses, labels, progress, strict=True)
    ]


def _day(moment: datetime) -> date:
    """Linear keeps a day as midnight UTC, and may write that in the reader's zone."""
    in_utc = moment.astimezone(UTC)
    return in_utc.date() if in_utc.time() == time() else moment.date()


def _restricted(export: Export, levels: Sequence[str], parents: Sequence[str | None]) -> list[bool]:
    """A sub-task has its story's security level."""
    secured = {key for key, name in zip(export.keys, export.first("security"), strict=True) if not is_nothing(name)}
    return [
        key in secured or (level == "subtask" and parent in secured)
        for key, level, parent in zip(export.keys, levels, parents, strict=True)
    ]


def _lists(export: Export, role: str) -> list[tuple[str, ...]]:
    """Jira repeats the column for each value; its exports for spreadsheets join the values in one cell."""
    columns = export.columns(role)
    separator = export.dialect.between_labels if role == "labels" else r";|, "
    joined = role == "labels" or (export.dialect.joins_values and not any(column.repeated for column in columns))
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
    with suppress(BadInput):
        decimal = decimal_mark(ranks[:1000]) or "."
        return sorted(rows, key=lambda row: parse_number(ranks[row], decimal=decimal) if ranks[row] else inf)
    return sorted(rows, key=lambda row: (not ranks[row], ranks[row]))


def _priorities(export: Export, issues: list[Issue]) -> tuple[str, ...]:
    ordered, unknown = order_priorities((one.priority for one in issues if one.priority), export.dialect.priorities)
    if unknown:
        export.note("unknown_priority", f"Could not tell how high {quoted(unknown)} stands, and put it in the middle.")
    return ordered


def _board(export: Export, issues: list[Issue]) -> Board:
    names = Counter(filter(None, export.first("project")))
    projects = Counter(issue.project for issue in issues if issue.project)
    name = names.most_common(1)[0][0] if names else Path(export.sheet.name).stem
    by_size = tuple(project for project, _ in projects.most_common())
    keys = KeyStyle() if export.dialect.of_jira else key_style(export.keys)
    return Board(name, name, projects=by_size, traits=Traits(export.dialect.tracker, keys))
