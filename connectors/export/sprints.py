"""The sprints that an export names, and their likely order."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from datetime import datetime
from itertools import pairwise
from math import inf
from operator import itemgetter
from statistics import median

from connectors.backlog import Issue, Sprint
from connectors.export.column_roles import Export
from connectors.export.date_columns import DateColumns
from connectors.export.empty_cells import is_nothing
from connectors.vocabulary.folding import fold

_LATEST = 21 * 24 * 3600
"""In seconds. Issues are seldom resolved so much later than their sprint."""


def read_sprint_names(export: Export) -> list[tuple[str, ...]]:
    columns = export.columns("sprint")
    alone = {text for column in columns for text in column.values}
    if export.dialect.joins_values:
        names = {text: _split(text, alone) for text in alone}
    else:
        names = {text: [] if is_nothing(text) else [text] for text in alone}
    cells = export.sheet.every(columns)
    return [tuple(dict.fromkeys(name for text in texts for name in names[text])) for texts in cells]


def _split(text: str, alone: set[str]) -> list[str]:
    """Exports for spreadsheets join an issue's sprints in one cell, but a name may hold a comma too."""
    parts = [part.strip() for part in re.split(r"[,;\n]", text)]
    if all(part in alone for part in parts) or (len(parts) > 1 and len(set(map(_series, parts))) == 1):
        return [part for part in parts if not is_nothing(part)]
    return [text]


def read_sprints(export: Export, dates: DateColumns, issues: Sequence[Issue]) -> tuple[Sprint, ...]:
    """From the oldest, with their dates where the file has them."""
    known = dict(export.sprints)
    for name, start, end in zip(
        export.first("sprint"), dates.read("sprint_start"), dates.read("sprint_end"), strict=True
    ):
        if name and start and end:
            known.setdefault(name, Sprint(name, name, "unknown", start, end))
    starts = {name: sprint.start.timestamp() for name, sprint in known.items() if sprint.start}
    names = _by_age(issues, starts)
    # The dated ones keep their places among the others, and take them in the order of their dates.
    dated = iter(sorted((name for name in names if name in starts), key=starts.__getitem__))
    ordered = [next(dated) if name in starts else name for name in names]
    return tuple(known.get(name) or Sprint(name, name, "unknown") for name in ordered)


def _by_age(issues: Sequence[Issue], starts: Mapping[str, float]) -> list[str]:
    """Within a series by number, and the series among each other by when issues were resolved."""
    resolved = {**_usual_time(issues, lambda one: one.resolved), **starts}
    created = _usual_time(issues, lambda one: one.created)
    all_series: dict[str, list[str]] = defaultdict(list)
    for name in sorted({name for issue in issues for name in issue.past_sprints}):
        all_series[_series(name)].append(name)
    ages: dict[str, tuple[float, float, str, int]] = {}
    for series, names in all_series.items():
        ordered = _in_order(names, resolved)
        filed = median([created[name] for name in names if name in created] or [0])
        # A sprint that resolved nothing ran just before the next that did. After the last, it has yet to run.
        age = inf
        for place, name in reversed(list(enumerate(ordered))):
            age = min(age, resolved.get(name, inf))
            ages[name] = (age, filed, series, place)
    return sorted(ages, key=ages.__getitem__)


def _usual_time(issues: Sequence[Issue], time_of: Callable[[Issue], datetime | None]) -> dict[str, float]:
    """By sprint: the median of its issues' times. Those that were in no other sprint tell best."""
    alone: dict[str, list[float]] = defaultdict(list)
    every: dict[str, list[float]] = defaultdict(list)
    for issue in issues:
        if moment := time_of(issue):
            for name in issue.past_sprints:
                every[name].append(moment.timestamp())
                alone[name] += [moment.timestamp()] if len(issue.past_sprints) == 1 else []
    return {name: median(alone[name] or times) for name, times in every.items()}


def _in_order(names: Sequence[str], resolved: Mapping[str, float]) -> list[str]:
    """By number, unless an upper number starts again, as a quarter does in "Q4 Sprint 6" and "Q1 Sprint 1"."""
    runs: dict[tuple[int, ...], list[str]] = defaultdict(list)
    for name in sorted(names, key=_numbers):
        runs[tuple(_numbers(name)[:-1])].append(name)
    by_number = list(runs.values())
    ages = [median([resolved[name] for name in run if name in resolved] or [inf]) for run in by_number]
    dated = [(age, run) for age, run in zip(ages, by_number, strict=True) if age < inf]
    goes_back = any(later < earlier - _LATEST for (earlier, _), (later, _) in pairwise(dated))
    ordered = (
        [run for _, run in sorted(zip(ages, by_number, strict=True), key=itemgetter(0))] if goes_back else by_number
    )
    return [name for run in ordered for name in run]


def _series(name: str) -> str:
    return fold(re.split(r"\d", name, maxsplit=1)[0])


def _numbers(name: str) -> list[int]:
    return [int(digits) for digits in re.findall(r"\d{1,9}", name)]
