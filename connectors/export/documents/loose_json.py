"""Reads JSON that any program may have written, where a value can be of any type."""

from typing import Any

from connectors.files.numbers import number_text
from connectors.jira import parse


def as_object(value: Any) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def as_list(value: Any) -> list[Any]:
    """A single value is a list of one."""
    return value if isinstance(value, list) else [] if value is None else [value]


def as_text(value: Any) -> str:
    if isinstance(value, float):
        return number_text(value)
    try:
        return parse.field_text(value)
    except (AttributeError, TypeError, RecursionError):  # Rich text that is not as Jira writes it.
        return ""
