"""The setting `statuses`, as every connector matches it, words it and offers it."""

import difflib
import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Literal

from connectors.backlog import Notice
from connectors.safe_text import brief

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


def unmatched_statuses(stated: Iterable[str], statuses: Iterable[str], tracker: str) -> Iterator[Notice]:
    names = {name_key(status): status for status in statuses}
    for name in stated:
        if name_key(name) not in names:
            near = difflib.get_close_matches(name_key(name), names, n=1)
            hint = f'Did you mean "{brief(names[near[0]], 80)}"?' if near else f"Write it as {tracker} shows it."
            message = f'The setting statuses names "{brief(name, 80)}", which is no status in {tracker}. {hint}'
            yield Notice("unmatched_setting", message)
