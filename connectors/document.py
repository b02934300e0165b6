"""A comment's rich text, which each connector renders for its tracker. Text in it always stays text."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, slots=True)
class Text:
    """Words in a style. A bare `str` in a `Line` is plain text too."""

    text: str
    style: Literal["plain", "strong", "code"] = "plain"


@dataclass(frozen=True, slots=True)
class IssueLink:
    """An issue's key, shown as a link to its page."""

    key: str


Line = tuple[str | Text | IssueLink, ...]
"""Parts that follow each other with nothing between them. A line break in a part becomes a space."""


@dataclass(frozen=True, slots=True)
class Heading:
    """The title of what follows. There is one level."""

    text: str


@dataclass(frozen=True, slots=True)
class Paragraph:
    """One line of running text."""

    line: Line


@dataclass(frozen=True, slots=True)
class Bullets:
    """A list without numbers or nesting. An empty one is left out."""

    items: tuple[Line, ...]


@dataclass(frozen=True, slots=True)
class Table:
    """Rows of cells, with a `Line` in each, under a header that may be empty."""

    header: tuple[str, ...]
    rows: tuple[tuple[Line, ...], ...]


Document = tuple[Heading | Paragraph | Bullets | Table, ...]
"""Blocks from the top."""
