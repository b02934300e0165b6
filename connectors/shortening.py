"""Shortens a document to a tracker's limit. Long lists give way first, since the ending says how to steer the bot."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import replace

from connectors.document import Bullets, Document, Heading, IssueLink, Line, Paragraph, Table, Text
from connectors.safe_text import clip

_LONGEST_TEXT = 1000
_MOST_PARTS = 100


def shorten(document: Document, fits: Callable[[Document], bool], tracker: str) -> Document:
    if fits(document):
        return document
    why = f"shortened to fit {tracker}'s limit."
    shortened = Paragraph((f"… {why}",))
    clipped = tuple(map(_clipped, document))
    if fits((*clipped, shortened)):
        return (*clipped, shortened)
    longest = max(map(_length, clipped))
    rows = _most(longest, lambda count: fits(_with_rows(clipped, count, why)))
    if rows > 0:
        return _with_rows(clipped, rows, why)
    blocks = _with_rows(clipped, 1, why)
    ending = blocks[-1:] if fits((shortened, *blocks[-1:])) else ()
    count = _most(len(blocks) - 1, lambda count: fits((*blocks[:count], shortened, *ending)))
    return (*blocks[:count], shortened, *ending)


def _most(limit: int, fits: Callable[[int], bool]) -> int:
    """The largest count up to `limit` that fits, or 0."""
    return bisect_left(range(1, limit + 1), True, key=lambda count: not fits(count))


def _length(block: Heading | Paragraph | Bullets | Table) -> int:
    if isinstance(block, Bullets):
        return len(block.items)
    return len(block.rows) if isinstance(block, Table) else 0


def _with_rows(document: Document, count: int, why: str) -> Document:
    blocks: list[Heading | Paragraph | Bullets | Table] = []
    for block in document:
        if isinstance(block, Bullets):
            blocks.append(Bullets(block.items[:count]))
        elif isinstance(block, Table):
            blocks.append(replace(block, rows=block.rows[:count]))
        else:
            blocks.append(block)
        if (dropped := _length(block) - count) > 0:
            blocks.append(Paragraph((f"… and {dropped:,} more; {why}",)))
    return tuple(blocks)


def _clipped(block: Heading | Paragraph | Bullets | Table) -> Heading | Paragraph | Bullets | Table:
    match block:
        case Heading(text):
            return Heading(clip(text, _LONGEST_TEXT))
        case Paragraph(line):
            return Paragraph(_clipped_line(line))
        case Bullets(items):
            return Bullets(tuple(map(_clipped_line, items)))
        case Table(header, rows):
            return Table(header, tuple(tuple(map(_clipped_line, row)) for row in rows))


def _clipped_line(line: Line) -> Line:
    def clipped(part: str | Text | IssueLink) -> str | Text | IssueLink:
        if isinstance(part, Text):
            return replace(part, text=clip(part.text, _LONGEST_TEXT))
        return clip(part, _LONGEST_TEXT) if isinstance(part, str) else part

    parts = tuple(map(clipped, line[:_MOST_PARTS]))
    return (*parts, "…") if len(line) > _MOST_PARTS else parts
