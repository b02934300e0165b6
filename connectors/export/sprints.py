"""The sprints that an export names, and their likely order."""

import re
from collections import defaultdict
from collections.abc import Sequence
from statistics import median

from connectors.backlog import Issue, Sprint
from connectors.export.column_roles import Export
from connectors.export.empty_cells import is_nothing
from connectors.vocabulary.folding import fold


def read_sprint_names(export: Export) -> list[tuple[str, ...]]:
    columns = export.columns("sprint")
    alone = {text for column in columns for text in column.values}
    names = {text: _split(text, alone) for text in alone}
    cells = export.sheet.every(columns)
    return [tuple(dict.fromkeys(name for text in texts for name in names[text])) for texts in cells]


def _split(text: str, alone: set[str]) -> list[str]:
    """Exports for spreadsheets join an issue's sprints in one cell, but a name may hold a comma too."""
    parts = [part.strip() for part in re.split(r"[,;\n]", text)]
    if all(part in alone for part in parts) or (len(parts) > 1 and len(set(map(_series, parts))) == 1):
        return [part for part in parts if not is_nothing(part)]
    return [text]


def order_sprints(issues: Sequence[Issue]) -> tuple[Sprint, ...]:
    """From the oldest: within a series by number, and the series by when their issues were resolved or created."""
    resolved: dict[str, list[float]] = defaultdict(list)
    created: dict[str, list[float]] = defaultdict(list)
    names: set[str] = set()
    for issue in issues:
        names.update(issue.past_sprints)
        for name in issue.past_sprints:
            if issue.resolved:
                resolved[_series(name)].append(issue.resolved.timestamp())
            if issue.created:
                created[_series(name)].append(issue.created.timestamp())
    age = {}
    for series in set(map(_series, names)):
        nothing_resolved = not resolved[series]  # Such a series has yet to run, so it comes last.
        age[series] = (nothing_resolved, median(resolved[series] or created[series] or [0]))
    ordered = sorted(names, key=lambda name: (age[_series(name)], _series(name), _numbers(name), name))
    return tuple(Sprint(name, name, "unknown") for name in ordered)


def _series(name: str) -> str:
    return fold(re.split(r"\d", name, maxsplit=1)[0])


def _numbers(name: str) -> list[int]:
    return [int(digits) for digits in re.findall(r"\d{1,9}", name)]
