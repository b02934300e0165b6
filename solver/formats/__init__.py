"""Instances and schedules as text: JSON, or the classic format with one value on each line.

The readers take decoded text and tell the two formats apart by its content. Every fault is a `FormatError`.
"""

from typing import Literal

from solver.formats import classic, classic_result, documents
from solver.formats.errors import FormatError, shown
from solver.model.instance import Instance
from solver.model.result import Assignment, Result

__all__ = ["Format", "FormatError", "dump_instance", "dump_result", "parse_instance", "parse_schedule"]

Format = Literal["json", "classic"]


def parse_instance(text: str) -> Instance:
    return documents.parse_instance(text) if _format_of(text) == "json" else classic.parse(text)


def parse_schedule(text: str, instance: Instance) -> tuple[Assignment, ...]:
    """A saved result, as a warm start. It may be stale: it is not checked against the instance's rules."""
    return documents.parse_schedule(text) if _format_of(text) == "json" else classic_result.parse(text, instance)


def dump_instance(instance: Instance, form: Format = "json") -> str:
    """The classic format has no names, and refuses an instance that needs the wider model."""
    return documents.dump_instance(instance) if form == "json" else classic.dump(instance)


def dump_result(result: Result, instance: Instance, form: Format = "json") -> str:
    return documents.dump_result(result) if form == "json" else classic_result.dump(result, instance)


def _format_of(text: str) -> Format:
    content = text.lstrip()
    if not content:
        raise FormatError("line 1: the file is empty")
    if content[0] in "{[":
        return "json"
    if content[0] in "+-0123456789":
        return "classic"
    line = text.count("\n", 0, len(text) - len(content)) + 1
    first = content[:100].partition("\n")[0]
    raise FormatError(f"line {line}: {shown(first)} begins neither JSON ({{) nor the classic format (a number)")
