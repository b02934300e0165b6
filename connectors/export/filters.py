"""Which issues match each of the user's filters."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, partial

from connectors.backlog import Issue
from connectors.export.column_roles import Export
from connectors.export.empty_cells import is_nothing
from connectors.export.jql import RowsByValue, comparable, matching_rows
from connectors.vocabulary.folding import fold

_CATEGORIES = {"todo": ("To Do", "new"), "started": ("In Progress", "indeterminate"), "done": ("Done",)}
_JQL_NAMES = {"affectedversion": "Affects versions"}

# Values that an issue answers to, besides the text of its cells.
_ALSO: dict[str, Callable[[Issue], Iterable[str | None]]] = {
    "key": lambda issue: (issue.key, issue.id),
    "id": lambda issue: (issue.key, issue.id),
    "labels": lambda issue: issue.labels,
    "components": lambda issue: issue.components,
    "sprint": lambda issue: issue.past_sprints,
    "assignee": lambda issue: (issue.assignee.id,) if issue.assignee else (),
    "reporter": lambda issue: (issue.reporter.id,) if issue.reporter else (),
    "versions": lambda issue: issue.versions,
    "parent": lambda issue: (issue.parent,),
    "epic_link": lambda issue: (issue.parent if issue.level == "standard" else None,),
    "project": lambda issue: (issue.key.rpartition("-")[0],),
    "status_category": lambda issue: _CATEGORIES[issue.progress],
    "flagged": lambda issue: ("Impediment",) if issue.flagged else (),
}
# An export of all fields leaves these out where no issue has a value.
_OFTEN_ABSENT = ("labels", "components", "versions", "sprint", "flagged", "parent", "epic_link")


def match_filters(export: Export, issues: Sequence[Issue], filters: Mapping[str, str]) -> list[frozenset[str]]:
    matched = {}
    for name, query in filters.items():
        matched[name] = matching_rows(name, query, cache(partial(_index, export, issues, name)), len(issues))
    return [frozenset(name for name in matched if row in matched[name]) for row in range(len(issues))]


def _index(export: Export, issues: Sequence[Issue], name: str, field: str) -> RowsByValue:
    role = export.role_named(field)
    if role in _ALSO and role not in ("assignee", "reporter"):
        columns = [*export.columns(role), *(one for one in export.sheet.named(field) if one in export.replaced)]
    else:
        columns = export.require(_JQL_NAMES.get(fold(field), field), f"the filter {name!r}")
    index: dict[str, set[int]] = defaultdict(set)
    for row, (issue, texts) in enumerate(zip(issues, export.sheet.every(columns), strict=True)):
        also = _ALSO[role](issue) if role in _ALSO else ()
        for text in (*texts, *also):
            if text and not is_nothing(text):
                index[comparable(text)].add(row)
    if role in _OFTEN_ABSENT and not columns and not index:
        export.note(
            "filter_field_absent", f"The export has no column {field!r}, so the filter {name!r} finds it empty."
        )
    return index
