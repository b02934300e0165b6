"""A document as the HTML that Azure stores. Text in it stays text."""

import re
from collections.abc import Callable
from html import escape

from connectors.azure.failures import NAME
from connectors.azure.keys import ids_of
from connectors.document import Bullets, Document, Heading, IssueLink, Line, Paragraph, Table, Text
from connectors.safe_text import one_line
from connectors.shortening import shorten

_LIMIT = 100_000
"""Characters. A comment's own limit is not documented, and a long text field takes ten times this."""
_TAGS = {"strong": "b", "code": "code"}
# Where plain text would become a mention, a link to a work item or a pull request, or a link to a page.
_TRIGGERS = re.compile(r"@(?=\S)|[#!](?=\d)|:(?=//)|\bwww(?=\.)", re.IGNORECASE)
_WORD_JOINER = "\u2060"


def render(document: Document, item_url: Callable[[int], str]) -> str:
    """`item_url` gives the page of the work item with an id."""

    def html(document: Document) -> str:
        return "".join(_block(block, item_url) for block in document)

    return html(shorten(document, lambda shorter: len(html(shorter)) <= _LIMIT, NAME))


def _block(block: Heading | Paragraph | Bullets | Table, item_url: Callable[[int], str]) -> str:
    def element(tag: str, line: Line) -> str:
        # Neighbouring words are joined first, since a trigger may span them.
        return f"<{tag}>{''.join(_part(part, item_url) for part in _joined(line))}</{tag}>"

    match block:
        case Heading(text):
            return element("h3", (text,))
        case Paragraph(line):
            return element("p", line)
        case Bullets(items):
            return f"<ul>{''.join(element('li', item) for item in items)}</ul>" if items else ""
        case Table(header, rows):
            cells = [[element("th", (name,)) for name in header], *([element("td", c) for c in row] for row in rows)]
            return f"<table>{''.join(f'<tr>{joined}</tr>' for row in cells if (joined := ''.join(row)))}</table>"


def _joined(line: Line) -> list[Text | IssueLink]:
    parts: list[Text | IssueLink] = []
    for part in (Text(part) if isinstance(part, str) else part for part in line):
        last = parts[-1] if parts else None
        if isinstance(part, Text) and isinstance(last, Text) and part.style == last.style:
            parts[-1] = Text(last.text + part.text, part.style)
        else:
            parts.append(part)
    return parts


def _part(part: Text | IssueLink, item_url: Callable[[int], str]) -> str:
    if isinstance(part, IssueLink):
        # An ordinary link: Azure's own kind would add a line to the discussion of each item that is named.
        ids = ids_of([part.key])
        return f'<a href="{escape(item_url(ids[0]))}">{_inert(part.key)}</a>' if ids else _inert(part.key)
    tag = _TAGS.get(part.style)
    return f"<{tag}>{_inert(part.text)}</{tag}>" if tag else _inert(part.text)


def _inert(text: str) -> str:
    """An invisible character breaks each trigger. It is taken out again where a command is copied from here."""
    return escape(_TRIGGERS.sub(rf"\g<0>{_WORD_JOINER}", one_line(text)), quote=False)
