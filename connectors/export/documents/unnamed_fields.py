"""Jira's JSON calls a custom field customfield_10016 unless it was asked for names. Its values then tell what it is."""

import re

from connectors.estimate_choice import POINT_SCALE
from connectors.export.column_guessing import LEXORANK, is_impediment, mostly
from connectors.export.column_roles import Export
from connectors.export.headings import unwrap
from connectors.export.keys import KEY
from connectors.export.sheet import Column
from connectors.vocabulary.phrasing import quoted
from connectors.vocabulary.type_names import level_named

_NUMBER = re.compile(r"\d{1,9}(\.\d+)?")


def guess_unnamed_fields(export: Export, estimates: bool) -> None:
    """`estimates` says whether the field of points is still to be found."""
    taken = export.columns_with_a_role()
    free = [column for column in export.sheet.columns if column.values and column not in taken]
    if ranks := [column for column in free if mostly(column, LEXORANK.fullmatch)]:
        export.roles.setdefault("rank", ranks[:1])
    unnamed = [column for column in free if _id(column).startswith("customfield_")]
    numbers = [
        column for column in unnamed if mostly(column, _NUMBER.fullmatch, 1) and any(map(_number, column.values))
    ]
    found = {
        "flagged": [column for column in unnamed if mostly(column, is_impediment, 1)],
        "epic_link": [
            column for column in unnamed if mostly(column, KEY.fullmatch, 1) and _holds_epics(export, column)
        ],
        "points": _points(export, numbers) if estimates else [],
    }
    guessed = {role: columns[0] for role, columns in found.items() if columns and role not in export.roles}
    export.roles |= {role: [column] for role, column in guessed.items()}
    sentences = []
    if guessed:
        read = ", ".join(f"{_id(column)} as {role}" for role, column in guessed.items())
        sentences.append(f"Going by their values, read {read}.")
    if others := [_id(column) for column in numbers if estimates and column is not guessed.get("points")]:
        sentences.append(f"If {quoted(others)} holds the estimates, name it in the setting `estimate_field`.")
    if sentences:
        cause = "The file does not name its custom fields; save the search with expand=names."
        export.note("guessed_columns", " ".join((cause, *sentences)))
    export.replaced.update(numbers)


def _id(column: Column) -> str:
    return unwrap(column.heading)[1][:60]


def _number(text: str) -> float:
    return float(text) if _NUMBER.fullmatch(text) else 0


def _points(export: Export, numbers: list[Column]) -> list[Column]:
    """The fullest first. They must look like the cards of planning poker, and far outnumber any estimates of time."""
    timed = sum(_number(text) > 0 for text in export.first("original_estimate", "remaining_estimate"))
    likely = [
        column
        for column in numbers
        if len(column.values) > 2 * timed
        and mostly(column, lambda text: _number(text) in POINT_SCALE or _number(text) in range(11), 0.8)
    ]
    return sorted(likely, key=lambda column: -len(column.values))


def _holds_epics(export: Export, column: Column) -> bool:
    """None of the keys is known to be a story's or a sub-task's."""
    types = dict(zip(export.first("key"), export.first("level", "type"), strict=True))
    return all(level_named(types.get(key, "")) in (None, "epic") for key in set(column.values))
