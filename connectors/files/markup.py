"""Tells a document from a table, so that it is refused for what it is and not for its quotes."""

import re
from typing import Literal

Markup = Literal["HTML", "XML", "JSON"]

_PROBE = 10_000
_OPENING_TAG = re.compile(r"\s*<(?:[?!]|[a-z][\w:.-]*(?:\s[^<>]*)?>\s*<)", re.IGNORECASE)
_HTML_TAG = re.compile(r"<(?:!doctype html|html|head|body|meta|table|div)[\s>]", re.IGNORECASE)
_XML_ROOT = re.compile(r"<(?:rss|workbook)[\s>]", re.IGNORECASE)
_JSON = re.compile(r'\s*(?:\[\s*)?\{\s*"[^"\n]*"\s*:|\s*(?:\[\s*\]|\{\s*\})\s*$')


def markup_of(text: str) -> Markup | None:
    head = text[:_PROBE]
    if _JSON.match(head):
        return "JSON"
    if not _OPENING_TAG.match(head):
        return None
    return "HTML" if _HTML_TAG.search(head) and not _XML_ROOT.search(head) else "XML"
