"""The setting `statuses`, as every connector matches it, words it and offers it."""

import json
from collections.abc import Mapping
from typing import Literal

StatusSetting = Literal["todo", "started", "done", "given_up"]

READINGS: dict[StatusSetting, str] = {
    "todo": "not started",
    "started": "started",
    "done": "done",
    "given_up": "given up",
}
"""Each meaning in the words of a notice."""


def name_key(name: str) -> str:
    return " ".join(name.casefold().split())


def statuses_line(meanings: Mapping[str, str]) -> str:
    """The setting that names these statuses outright."""
    entries = (f'{_toml_text(name)} = "{meaning}"' for name, meaning in meanings.items())
    return f"statuses = {{ {', '.join(entries)} }}"


def _toml_text(text: str) -> str:
    """JSON escapes all that TOML forbids in a string, but for one character."""
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")
