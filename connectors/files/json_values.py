"""The values of a JSON file: one, or several that follow each other, as saved pages and JSON Lines do."""

import json
import re
from typing import Any

from connectors.errors import BadInput
from connectors.files import limits

_BETWEEN = re.compile(r"[\s,]*")


def json_values(text: str, name: str) -> list[Any]:
    if text.count("{") + text.count("[") > limits.JSON_CONTAINERS:
        raise BadInput(
            f"{name} has more than the limit of {limits.JSON_CONTAINERS:,} lists and objects. "
            "Save fewer issues, or fewer fields."
        )
    decoder, values, place = json.JSONDecoder(strict=False), [], 0
    while (place := _past_separators(text, place)) < len(text):
        try:
            value, place = decoder.raw_decode(text, place)
        except RecursionError:
            raise limits.too_deep(name) from None
        except json.JSONDecodeError as error:
            raise _broken(error, name) from None
        except ValueError:
            raise BadInput(f"{name} holds a number of thousands of digits. Save it again.") from None
        values.append(value)
    _check_depth(values, name)
    return values


def _past_separators(text: str, place: int) -> int:
    found = _BETWEEN.match(text, place)
    return found.end() if found else place


def _broken(error: json.JSONDecodeError, name: str) -> BadInput:
    # A cut may fall within a word such as "null", where the error is placed at the word's start.
    if error.msg.startswith("Unterminated") or re.fullmatch(r"[\w\\.+-]{0,6}\s*", error.doc[error.pos :]):
        return BadInput(f"{name} is JSON that is cut off in line {error.lineno}. Save or download it again.")
    return BadInput(
        f"{name} is not valid JSON at line {error.lineno}, column {error.colno}: {error.msg.lower()}. "
        "Save it again, or mend that line."
    )


def _check_depth(values: list[Any], name: str) -> None:
    level = [value for value in values if isinstance(value, dict | list)]
    for _ in range(limits.DOCUMENT_DEPTH):
        within = (one.values() if isinstance(one, dict) else one for one in level)
        level = [value for held in within for value in held if isinstance(value, dict | list)]
    if level:
        raise limits.too_deep(name)
