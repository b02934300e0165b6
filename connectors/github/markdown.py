"""A document as GitHub's Markdown, in which text stays text."""

import re
from collections.abc import Callable, Iterator
from itertools import groupby

from connectors.document import Bullets, Document, Heading, IssueLink, Line, Paragraph, Table, Text
from connectors.safe_text import one_line

IssueUrl = Callable[[str], str]

# GitHub finds mentions, references, addresses, emoji and commits after it has read the Markdown, so no backslash
# stops it. It passes over code.
_COMES_ALIVE = re.compile(r"[@#][\w\[]|://|www\.|gh-\d|:(?!\d\d:)[\w+-]+:|\b(?!\d+\b)[0-9a-f]{7,40}\b", re.IGNORECASE)
_WORD = re.compile(r"""([^\s<>()"'.,;!?](?:[^\s<>]*[^\s<>)"'.,;!?])?)""")
_MARKUP = re.compile(r"[\\`*_\[\]~$#]")
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})
_OPENS_BLOCK = re.compile(r"^(\d*)([-+=.)])")


def render(document: Document, url: IssueUrl) -> str:
    return "\n\n".join(filter(None, (_block(block, url) for block in document)))


def _block(block: Heading | Paragraph | Bullets | Table, url: IssueUrl) -> str:
    match block:
        case Heading(text):
            return f"### {_line((text,), url)}"
        case Paragraph(line):
            return _line(line, url)
        case Bullets(items):
            return "\n".join(f"- {_line(item, url)}" for item in items)
        case Table(header, rows):
            width = max(map(len, (header, *rows)))
            cells = [[_line(cell, url) for cell in row] for row in (tuple((name,) for name in header), *rows)]
            cells.insert(1, ["---"] * width)
            return "\n".join(_row(row, width) for row in cells) if rows and width else ""


def _row(cells: list[str], width: int) -> str:
    padded = [*cells, *[""] * (width - len(cells))]
    return "| " + " | ".join(cell.replace("|", r"\|") for cell in padded) + " |"


def _line(line: Line, url: IssueUrl) -> str:
    # Neighbours are joined first: apart, "@" and "name" look harmless, and two code spans would run together.
    parts = _joined(piece for part in _joined(line) for piece in _defused(part))
    return _OPENS_BLOCK.sub(r"\1\\\2", "".join(_part(part, url) for part in parts).strip())


def _joined(parts: Line | Iterator[Text | IssueLink]) -> Iterator[Text | IssueLink]:
    styled = (Text(part) if isinstance(part, str) else part for part in parts)
    shown = (part for part in styled if isinstance(part, IssueLink) or part.text)
    for style, run in groupby(shown, lambda part: part.style if isinstance(part, Text) else None):
        if style:
            yield Text(one_line("".join(part.text for part in run if isinstance(part, Text))), style)
        else:
            yield from run


def _defused(part: Text | IssueLink) -> Iterator[Text | IssueLink]:
    if isinstance(part, IssueLink) or part.style == "code":
        yield part
    else:
        for text in _WORD.split(part.text):
            word = text.rstrip(":") if _COMES_ALIVE.search(text) else ""
            yield from (Text(word, "code"), Text(text.removeprefix(word), part.style))


def _part(part: Text | IssueLink, url: IssueUrl) -> str:
    if isinstance(part, IssueLink):
        return f"[{_code(part.key)}]({url(part.key)})"
    if part.style == "code":
        return _code(part.text)
    # A "!" at the end would turn a link that follows into an image.
    text = re.sub(r"!$", r"\\!", _MARKUP.sub(r"\\\g<0>", part.text).translate(_ENTITIES))
    return re.sub(r"\S(?:.*\S)?", r"**\g<0>**", text) if part.style == "strong" else text


def _code(text: str) -> str:
    fence = "`" * (1 + max(map(len, re.findall(r"`+", text)), default=0))
    space = " " if "`" in text else ""
    return f"{fence}{space}{text}{space}{fence}"
