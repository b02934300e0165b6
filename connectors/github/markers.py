"""JSON that people do not see: base64 in an HTML comment, at the very start of a body.

Only there does it count. A quote reply puts ">" before it, and no user's text that sprintbot repeats comes first.
"""

import base64
import json
import re
from typing import Any, NamedTuple
from urllib.parse import quote, unquote

from connectors.http import json_text

_MARKER = re.compile(r"<!-- sprintbot(?::(\S+))? (.*?) ?-->", re.DOTALL)


class BodyMarker(NamedTuple):
    record: str | None
    """The name of the issue's property that it holds. None where it holds the properties of its own body."""
    encoded: str

    def value(self) -> Any:
        """Raises ValueError where it is damaged."""
        try:
            return json.loads(base64.b64decode(self.encoded, validate=True))
        except RecursionError as error:
            raise ValueError from error


def marked(text: str, value: Any, record: str | None = None) -> str:
    name = f":{quote(record)}" if record else ""
    return f"<!-- sprintbot{name} {base64.b64encode(json_text(value).encode(errors='replace')).decode()} -->\n\n{text}"


def marker_in(body: str) -> BodyMarker | None:
    found = _MARKER.match(body)
    return BodyMarker(found[1] and unquote(found[1]), found[2]) if found else None
