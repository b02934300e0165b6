"""What all trackers' rich text shares when it is read back as typed lines."""

import re
from collections.abc import Callable, Iterable

from connectors.safe_text import one_line

KEY = r"[A-Za-z][A-Za-z0-9_]*-\d+"
_ISSUE_IN_URL = re.compile(rf"(?:/browse/|/issues/|[?&]selectedIssue=)({KEY})(?![\w-])")
_URL = re.compile(r"https?://[^\s|\]]*[^\s|\].,;)]")
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u2060\ufeff]")


def mention(id: str) -> str:
    return f"@{{{id}}}"


def issue_key(url: str) -> str | None:
    found = _ISSUE_IN_URL.search(url)
    return found[1] if found else None


def tidy(lines: Iterable[str], key_in: Callable[[str], str | None] = issue_key) -> tuple[str, ...]:
    """Plain spaces and hyphens, keys for pasted addresses, and no empty or quoted lines."""
    found = []
    for line in lines:
        line = " ".join(one_line(_INVISIBLE.sub("", line)).replace("\u2011", "-").split())
        if line and not line.startswith(">"):
            found.append(_URL.sub(lambda url: key_in(url[0]) or url[0], line))
    return tuple(found)
