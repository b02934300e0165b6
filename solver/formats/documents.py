"""Instances and results as JSON."""

import json
import re
from collections import Counter
from collections.abc import Iterable
from difflib import get_close_matches
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from solver.formats.errors import FormatError, shown
from solver.formats.limits import size_fault
from solver.model.instance import LARGEST, Instance, Limit, Member, Task, Whole
from solver.model.result import Assignment, Result

Parsed = TypeVar("Parsed", bound=BaseModel)

_REPEATED = object()
"""Stands for the value of a key that is given twice. No field accepts it, so validation finds its place."""
_PARTS: dict[str | int, type[BaseModel]] = {"members": Member, "tasks": Task, "limits": Limit}
_NUMBER = f"a whole number from 0 to {LARGEST:,}"
_EXPECTED = {
    "int_type": _NUMBER,
    "greater_than_equal": _NUMBER,
    "less_than_equal": _NUMBER,
    "bool_type": "true or false",
    "string_type": "text in quotes",
    "string_too_short": "a name of at least one character",
    "tuple_type": "a list in [ ]",
    "too_long": "a pair, [from, up to]",
    "model_type": "an object in { }",
    "dict_type": "an object in { }",
}


class _SavedAssignment(BaseModel):
    task: str
    member: str
    start: Whole
    end: Whole


class _SavedResult(BaseModel):
    schedule: tuple[_SavedAssignment, ...]


def parse_instance(text: str) -> Instance:
    document = _load(text)
    lists = (document.get(part) for part in ("members", "tasks", "limits"))
    if fault := size_fault(*(len(found) if isinstance(found, list) else 0 for found in lists)):
        raise FormatError(f"members, tasks and limits: {fault}")
    return _checked(Instance, document)


def parse_schedule(text: str) -> tuple[Assignment, ...]:
    return tuple(Assignment(**dict(entry)) for entry in _checked(_SavedResult, _load(text)).schedule)


def dump_instance(instance: Instance) -> str:
    return _dump(instance.model_dump(mode="json", exclude_defaults=True))


def dump_result(result: Result) -> str:
    return _dump(result.model_dump(mode="json"))


def _dump(document: dict[str, Any]) -> str:
    """A line for each member and task, which suits both reading and comparing."""

    def field(value: object) -> str:
        if isinstance(value, list) and value:
            return "[\n" + ",\n".join(f"    {json.dumps(item)}" for item in value) + "\n  ]"
        return json.dumps(value)

    return "{\n" + ",\n".join(f'  "{key}": {field(value)}' for key, value in document.items()) + "\n}\n"


def _load(text: str) -> dict[str, Any]:
    try:
        document = json.loads(text, object_pairs_hook=_object, parse_int=_integer, parse_float=_decimal)
    except json.JSONDecodeError as error:
        problem = error.msg.removesuffix(" at").removesuffix(" starting")
        raise FormatError(f"line {error.lineno}, column {error.colno}: not valid JSON ({problem})") from None
    except RecursionError:
        raise FormatError(f"line {_line_of_deep_nesting(text)}: lists or objects are nested far too deep") from None
    if not isinstance(document, dict):
        raise FormatError("line 1: the file must hold one object in { }, not a list")
    return document


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        found |= {key: _REPEATED for key, times in Counter(key for key, _ in pairs).items() if times > 1}
    return found


def _integer(digits: str) -> int | float:
    """Python refuses to convert thousands of digits. As a float they are refused in their field instead."""
    return int(digits) if len(digits) < 30 else float(digits)


def _decimal(digits: str) -> int | float:
    """Many programs write 5 as 5.0."""
    number = float(digits)
    return int(number) if number.is_integer() and abs(number) <= LARGEST else number


def _line_of_deep_nesting(text: str) -> int:
    depth = 0
    for mark in re.finditer(r'"(?:[^"\\]|\\.)*+"|[\[\]{}]', text):
        if mark[0] in ("[", "{"):
            depth += 1
        elif mark[0] in ("]", "}"):
            depth -= 1
        if depth > 10:
            return text.count("\n", 0, mark.start()) + 1
    return 1


def _checked(model: type[Parsed], document: dict[str, Any]) -> Parsed:
    try:
        return model.model_validate(document)
    except ValidationError as error:
        faults = error.errors(include_url=False)
    # A misspelt key is also a missing one, and the spelling is the news.
    first = next((one for one in faults if one["type"] == "extra_forbidden"), faults[0])
    raise FormatError(": ".join(filter(None, (_field(first["loc"]), _problem(first)))))


def _field(place: Iterable[str | int]) -> str:
    field = ""
    for step in place:
        if isinstance(step, int):
            field += f"[{step}]"
        elif not (field.endswith(".value") and step in ("number", "list")):
            field += f".{step}" if step.isidentifier() and len(step) < 40 else f".{shown(step)}"
    return field.removeprefix(".")


def _problem(fault: ErrorDetails) -> str:
    kind, place, found = fault["type"], fault["loc"], fault["input"]
    if kind == "extra_forbidden":
        known = list((_PARTS[place[0]] if len(place) > 1 else Instance).model_fields)
        near = get_close_matches(str(place[-1])[:40].lower(), known, n=1)
        return f"unknown key; did you mean {near[0]}?" if near else f"unknown key; the keys are {', '.join(known)}"
    if found is _REPEATED:
        return "the key is given twice; keep one"
    if kind == "missing":
        return "missing"
    if kind in _EXPECTED:
        return f"must be {_EXPECTED[kind]}, not {_described(found)}"
    return fault["msg"].removeprefix("Value error, ")[:400]


def _described(value: object) -> str:
    if isinstance(value, list):
        return f"a list of {len(value)}"
    if isinstance(value, dict):
        return "an object"
    return shown(value) if isinstance(value, str) else json.dumps(value)
