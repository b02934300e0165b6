"""Tells a document from a table by how it starts."""

import re
from typing import Literal, NamedTuple

Markup = Literal["HTML", "XML", "JSON"]

_PROBE = 10_000
_OPENING_TAG = re.compile(r"\s*<(?:[?!]|[a-z][\w:.-]*(?:\s[^<>]*)?>\s*<)", re.IGNORECASE)
_HTML_TAG = re.compile(r"<(?:!doctype html|html|head|body|meta|table|div)[\s>]", re.IGNORECASE)
_XML_ROOT = re.compile(r"<(?:rss|workbook|item)[\s>]", re.IGNORECASE)
# A browser puts a sentence above the XML that it shows, and people copy that too.
_COPIED_XML = re.compile(r"[^<\n]{1,300}\n\s*(?:<!--[^<]*-->\s*)?<rss[\s>]")
_JSON = re.compile(r'[\s\[]*\{\s*"[^"\n]*"\s*:|\s*\[\s*(?:\[\s*\[|"[^"\n]*"\s*,)|\s*(?:\[\s*\]|\{\s*\})\s*$')
_FENCE = re.compile(r"\s*```\w* *\n")
_ABOVE_JSON = re.compile(r"(?:(?://|#).*\n)+|HTTP/[\d.]+ (?:.+\n)+")
_DECLARED = re.compile(r"""<(?:\?xml|meta)\s[^<>]{0,200}?(?:encoding|charset)=["']?([\w-]{1,20})""", re.IGNORECASE)


class MarkedUp(NamedTuple):
    kind: Markup
    text: str


def unwrapped(text: str) -> str:
    """Without the fence of a chat or a wiki, or the comments or HTTP headers above JSON. Lines keep their numbers."""
    if fence := _FENCE.match(text):
        text = "\n" * fence[0].count("\n") + text[fence.end() :].rstrip().removesuffix("```")
    if (above := _ABOVE_JSON.match(text, 0, _PROBE)) and _JSON.match(text[above.end() : above.end() + _PROBE]):
        text = "\n" * above[0].count("\n") + text[above.end() :]
    return text


def markup_of(text: str) -> Markup | None:
    head = text[:_PROBE].lstrip() or text.lstrip()[:_PROBE]
    if _JSON.match(head):
        return "JSON"
    if not _OPENING_TAG.match(head):
        return "XML" if _COPIED_XML.match(head) else None
    if head.startswith("<?xml") and "<html" not in head.lower():
        return "XML"
    page, root = _HTML_TAG.search(head), _XML_ROOT.search(head)
    return "HTML" if page and not (root and root.start() < page.start()) else "XML"


def declared_encoding(text: str) -> str | None:
    found = _DECLARED.search(text, 0, _PROBE)
    return found[1] if found else None
