"""Sentences as lines of a comment, and a guess at how much room a comment takes."""

import json
import re
from collections.abc import Container, Iterable

from connectors.document import Bullets, Document, Heading, IssueLink, Line, Paragraph, Table, Text
from sprintbot.base.data import KEY_LIKE
from sprintbot.model.directives import BOT_NAME

_A_COMMAND = rf"{BOT_NAME} [^`]+"
ROOM = 28_000
"""What `weight` may come to. Trackers take some 32,000 characters, markup included."""
_FOR_A_LINE, _FOR_A_PART, _FOR_A_LINK = 75, 30, 150


def rich_line(text: str, keys: Container[str], code: str = _A_COMMAND) -> Line:
    """`keys` become links, and what matches `code` between backticks becomes code. People's backticks stay text."""
    line: list[str | Text | IssueLink] = []
    for piece in filter(None, re.split(rf"(`{code}`|{KEY_LIKE})", text)):
        if piece in keys:
            line.append(IssueLink(piece))
        elif re.fullmatch(f"`{code}`", piece):
            line.append(Text(piece[1:-1], "code"))
        elif line and isinstance(line[-1], str):
            line[-1] += piece
        else:
            line.append(piece)
    return tuple(line)


def section(title: str, lines: Iterable[Line]) -> Document:
    items = tuple(lines)
    return (Heading(title), Bullets(items)) if items else ()


def joined(lines: Iterable[Line], separator: str = ", ") -> Line:
    return tuple(part for line in lines for part in (separator, *line))[1:]


def weight(document: Document) -> int:
    """About the characters that it takes in the wordiest markup that a tracker has."""
    return sum(_FOR_A_LINE + sum(map(_weight, line)) for block in document for line in _lines(block))


def _lines(block: Heading | Paragraph | Bullets | Table) -> Iterable[Line]:
    match block:
        case Heading(text):
            return [(text,)]
        case Paragraph(line):
            return [line]
        case Bullets(items):
            return items
        case Table(header, rows):
            return [header, *(cell for row in rows for cell in row)]


def _weight(part: str | Text | IssueLink) -> int:
    if isinstance(part, IssueLink):
        return _FOR_A_LINK
    return (
        _FOR_A_PART + len(json.dumps(part)) if isinstance(part, str) else 2 * _FOR_A_PART + len(json.dumps(part.text))
    )
