"""What `gh project item-list --format json` prints, as the table that a view would export."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from connectors.export.column_roles import Export
from connectors.export.date_formats import ORDERS, read_date
from connectors.export.documents.loose_json import as_list, as_object, as_text
from connectors.export.documents.records import Cell, SheetBuilder, report_part
from connectors.export.trackers.github import DIALECT
from connectors.values import amount, dig

_LONGEST = 10_000
"""In days."""


def fits(values: list[Any]) -> bool:
    empty = all(dig(value, "items") == [] and "totalCount" in value for value in values)
    return empty or any(isinstance(dig(item, "content"), dict) for item in _items(values))


def load(values: list[Any], name: str) -> Export:
    builder = SheetBuilder(name, ("Title", "URL", "Assignees", "Status"))
    items = _items(values)
    for number, item in enumerate(items, 1):
        builder.add(number, _cells(as_object(item)))
    export = Export(builder.sheet, DIALECT)
    total = max(int(amount(dig(value, "totalCount")) or 0) for value in values)
    report_part(export, len(items), total, f"Run `gh project item-list` again with --limit {total}.")
    return export


def _items(values: list[Any]) -> list[Any]:
    return [item for value in values for item in as_list(as_object(value).get("items", value))]


def _cells(item: dict[str, Any]) -> Iterator[Cell]:
    yield "Title", as_text(item.get("title") or dig(item, "content", "title"))
    yield "URL", as_text(dig(item, "content", "url"))
    for key, value in item.items():
        if "startDate" in as_object(value):
            yield from _iteration(value)
        elif key not in ("id", "title", "content"):
            # gh turns the first letter of a field's name to lower case.
            yield key[:1].upper() + key[1:], as_text(dig(value, "title") or value)


def _iteration(value: dict[str, Any]) -> Iterator[Cell]:
    yield "Iteration", as_text(value.get("title"))
    start, days = as_text(value["startDate"]), amount(value.get("duration"))
    readings = {moment for order in ORDERS if (moment := read_date(start, order))}
    if len(readings) != 1 or not days or days > _LONGEST:
        yield "Iteration start", start  # A date in doubt is reported with the others.
        return
    first = readings.pop().date()
    # Noon is on the same day in nearly every zone.
    yield "Iteration start", f"{first} 12:00"
    yield "Iteration end", f"{first + timedelta(days=days - 1)} 12:00"
