"""Recognises columns whose headings we do not know, by what they hold and where they stand."""

import re
from collections.abc import Callable, Iterator, Mapping
from itertools import pairwise

from connectors.export.date_formats import is_date, read_date
from connectors.export.headings import is_other, is_sum, names_an_id, unwrap
from connectors.export.keys import KEY
from connectors.export.sheet import Column, Sheet
from connectors.vocabulary.folding import fold, has_stem, word_set
from connectors.vocabulary.priorities import is_priority
from connectors.vocabulary.status_names import is_standard_status
from connectors.vocabulary.type_names import level_named

LEXORANK = re.compile(r"\d\|[0-9a-z]+:[0-9a-z]*", re.IGNORECASE)
_SAMPLE = 300
_SPRINT = word_set("sprint, спринт, スプリント, 스프린트, 冲刺, 衝刺")
_IMPEDIMENT = word_set("Impediment, Hindernis, Obstacle, Impedimento, Препятствие")

_ENGLISH_KEYS = word_set("Issue key, Work item key")

_ColumnTest = Callable[[Column], object]


def guess_roles(sheet: Sheet, known: Mapping[str, list[Column]]) -> dict[str, Column]:
    taken = {column for columns in known.values() for column in columns}
    taken |= {column for column in sheet.columns if is_other(column.heading)}
    found = {role: columns[0] for role, columns in known.items() if columns}
    guessed = {}
    for role, test in _tests(sheet, set(known), found):
        if role in known or role in guessed:
            continue
        # A custom field may look like anything, but a rank and a flag are like nothing else.
        fits = (
            column
            for column in sheet.columns
            if column.values and column not in taken and (role in ("rank", "flagged") or not unwrap(column.heading)[0])
        )
        if column := next(filter(test, fits), None):
            guessed[role] = found[role] = column
            taken.add(column)
    return guessed


def mostly(column: Column, test: Callable[[str], object], share: float = 0.9) -> bool:
    sample = column.values[:: len(column.values) // _SAMPLE + 1]
    return bool(sample) and sum(bool(test(value)) for value in sample) >= share * len(sample)


def _tests(sheet: Sheet, known: set[str], found: Mapping[str, Column]) -> Iterator[tuple[str, _ColumnTest]]:
    """`found` grows while this runs, so a test may build on those before it."""
    headed = [column for column in sheet.columns if column.heading]  # People put in the others.

    def full(column: Column) -> bool:
        return len(column.values) >= 0.8 * len(sheet.lines)

    def varied(column: Column) -> bool:
        return full(column) and len(set(column.values)) >= 0.7 * len(column.values)

    def after(role: str, places: int) -> _ColumnTest:
        place = headed.index(found[role]) + places if found.get(role) in headed else -1
        return lambda column: 0 <= place < len(headed) and column is headed[place]

    yield "key", lambda column: varied(column) and mostly(column, KEY.fullmatch, 0.8)
    beside_key = after("key", 1)
    yield "id", lambda column: beside_key(column) and varied(column) and mostly(column, _is_id)
    yield "rank", lambda column: mostly(column, LEXORANK.fullmatch)
    yield "flagged", lambda column: mostly(column, is_impediment, 1)
    yield "type", lambda column: full(column) and mostly(column, level_named, 0.5)
    yield "status", lambda column: full(column) and mostly(column, is_standard_status, 0.5)
    yield "priority", lambda column: full(column) and mostly(column, is_priority)
    yield "sprint", lambda column: not varied(column) and mostly(column, _is_sprint, 0.7)
    yield "summary", lambda column: varied(column) and mostly(column, _is_sentence, 0.6)
    ids = set(found["id"].values) if "id" in found else set()
    if "parent_id" not in found:
        yield "parent", lambda column: mostly(column, _is_id) and mostly(column, ids.__contains__, 0.5)
    if _has_all_fields(headed, found):
        # We know every English heading, so there a column that we miss was taken out.
        if fold(found["key"].heading) not in _ENGLISH_KEYS:
            yield from _fixed_places(headed, found, after)
    elif "key" not in known and len(people := _people(sheet)) > 1:
        # Jira's default list of issues shows the assignee, then the reporter.
        yield "assignee", lambda column: column is people[0]
        yield "reporter", lambda column: column is people[1]


def _people(sheet: Sheet) -> list[Column]:
    """Cloud puts a column of account ids after each column of people."""
    return [
        names
        for names, ids in pairwise(sheet.columns)
        if names_an_id(ids.heading)
        and names.rows == ids.rows
        and not mostly(ids, _is_id)
        and not is_other(names.heading)
    ]


def _has_all_fields(columns: list[Column], found: Mapping[str, Column]) -> bool:
    return len(columns) >= 20 and columns[:3] == [found.get(role) for role in ("summary", "key", "id")]


def _fixed_places(
    columns: list[Column], found: Mapping[str, Column], after: Callable[[str, int], _ColumnTest]
) -> Iterator[tuple[str, _ColumnTest]]:
    """An export of all fields has the same order in every language."""
    yield "type", after("parent" if found.get("parent") is columns[3] else "id", 1)
    yield "status", after("type", 1)
    # Where the project's name was taken out, its type or its lead stands in that place.
    people = {names for names, ids in pairwise(columns) if names_an_id(ids.heading)}
    project = after("status", 2)
    yield "project", lambda column: project(column) and column not in people and not mostly(column, _is_project_type)
    yield "resolution", after("priority", 1)
    yield "assignee", after("priority", 2)
    yield "reporter", after("assignee", 2 if found.get("assignee") in people else 1)
    yield "created", lambda column: mostly(column, is_date)
    updated, resolved = after("created", 1), after("created", 3)
    yield "updated", lambda column: updated(column) and mostly(column, is_date)
    yield "resolved", lambda column: resolved(column) and mostly(column, is_date)
    yield "due", lambda column: mostly(column, _is_midnight, 1)
    yield "status_category", lambda column: _groups(column, found.get("status"))
    sums = [place for place, column in enumerate(columns) if is_sum(column.heading)]
    if len(sums) == 3 and sums[0] > 4:
        yield "original_estimate", lambda column: column is columns[sums[0] - 4] and mostly(column, str.isdigit)
        yield "remaining_estimate", lambda column: column is columns[sums[0] - 3] and mostly(column, str.isdigit)


def _groups(column: Column, status: Column | None) -> bool:
    """Whether the column sorts the statuses into at most three groups with the names of categories."""
    if not status or column.rows != status.rows or len(set(column.values)) > 3:
        return False
    pairs = set(zip(status.values, column.values, strict=True))
    return len(pairs) == len(set(status.values)) and mostly(column, is_standard_status, 0.5)


def _is_midnight(text: str) -> bool:
    """Jira writes a time after a due date, though it has none."""
    moment = read_date(text, "dmy") or read_date(text, "mdy")
    return ":" in text and moment is not None and moment.hour == moment.minute == 0


def is_impediment(text: str) -> bool:
    return len(text) < 15 and has_stem(text, _IMPEDIMENT)


def _is_project_type(text: str) -> bool:
    return text in ("software", "business", "service_desk", "product_discovery")


def _is_id(text: str) -> bool:
    return text.isdigit() and len(text) >= 5


def _is_sprint(text: str) -> bool:
    return len(text) <= 40 and has_stem(text, _SPRINT) and any(map(str.isdigit, text))


def _is_sentence(text: str) -> bool:
    return len(text) <= 255 and (" " in text or not text.isascii()) and not is_date(text)
