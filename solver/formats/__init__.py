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
"""The two formats, which docs/instances.md describes."""


def parse_instance(text: str) -> Instance:
    """Reads an instance in either format.

    Args:
        text: The decoded content of a file.

    Returns:
        The instance. From the classic format, its tasks and members are named by their numbers, from 1.

    Raises:
        FormatError: The text is empty, malformed or too large, or the instance breaks a rule of the model.
    """
    return documents.parse_instance(text) if _format_of(text) == "json" else classic.parse(text)


def parse_schedule(text: str, instance: Instance) -> tuple[Assignment, ...]:
    """Reads a saved result in either format, for use as a warm start.

    Args:
        text: The decoded content of a file.
        instance: Gives names to the numbers of the classic format. Numbers that it lacks are passed over.

    Returns:
        The assignments. They may be stale: they are not checked against the instance's rules.

    Raises:
        FormatError: The text is empty or malformed.
    """
    return documents.parse_schedule(text) if _format_of(text) == "json" else classic_result.parse(text, instance)


def dump_instance(instance: Instance, form: Format = "json") -> str:
    """Writes an instance as text that `parse_instance` reads.

    Args:
        instance: What to write.
        form: The format. The classic one keeps no names.

    Returns:
        The text, which ends with a line break.

    Raises:
        FormatError: The format is the classic one, and the instance needs the wider model, as with breaks or limits.
    """
    return documents.dump_instance(instance) if form == "json" else classic.dump(instance)


def dump_result(result: Result, instance: Instance, form: Format = "json") -> str:
    """Writes a result as text that `parse_schedule` reads.

    Args:
        result: What `solve` returned.
        instance: The instance that was solved, which gives the classic format its numbers.
        form: The format. The classic one keeps only the value and the schedule.

    Returns:
        The text, which ends with a line break.

    Raises:
        KeyError: The format is the classic one, and the result names a task or member that the instance lacks.
    """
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
