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
from connectors.export.empty_cells import is_nothing
from connectors.vocabulary.folding import fold

_LATEST = 21 * 24 * 3600
"""In seconds. Issues are seldom resolved so much later than their sprint."""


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
    """From the oldest: within a series by number, and the series among each other by when issues were resolved."""
    resolved, created = _usual_time(issues, lambda one: one.resolved), _usual_time(issues, lambda one: one.created)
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
    return tuple(Sprint(name, name, "unknown") for name in sorted(ages, key=ages.__getitem__))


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
