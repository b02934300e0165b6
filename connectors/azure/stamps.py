"""JSON as visible text, since Azure strips HTML comments and rewrites all other markup."""

import base64
import json
import re
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from html import unescape
from typing import Any

_WORD = 76
_UNPACKED_LIMIT = 4_000_000


@dataclass(frozen=True)
class Stamp:
    """Reads `(sprintbot KIND: BASE64)`, where the JSON is compressed, which also makes any damage show."""

    kind: str

    @property
    def pattern(self) -> re.Pattern[str]:
        space = r"(?:\s|&nbsp;|&#160;)+"
        return re.compile(rf"\(sprintbot{space}{self.kind}:((?:<[^<>]*>|[^()<])*)\)?")

    def text(self, values: Mapping[str, Any]) -> str:
        packed = base64.b64encode(zlib.compress(json.dumps(values, separators=(",", ":")).encode(), 9)).decode()
        words = (packed[first : first + _WORD] for first in range(0, len(packed), _WORD))
        return f"(sprintbot {self.kind}: {' '.join(words)})"

    @staticmethod
    def values(found: re.Match[str]) -> dict[str, Any] | None:
        """None where it is damaged. Tags, entities, spaces and Markdown's backslashes may have come into it."""
        packed = re.sub(r"[^A-Za-z0-9+/=]", "", unescape(re.sub(r"<[^<>]*>", "", found[1])))
        try:
            unpacker = zlib.decompressobj()
            values = json.loads(unpacker.decompress(base64.b64decode(packed), _UNPACKED_LIMIT))
        except (ValueError, RecursionError, zlib.error):
            return None
        return values if isinstance(values, dict) and unpacker.eof and found[0].endswith(")") else None


RECORD = Stamp("record")
"""In a description: the properties of its work item."""
MARK = Stamp("mark")
"""The last line of a comment: its properties."""
