"""The rows of an HTML page's tables, one at a time. Nothing in the page is run or fetched."""

import re
from collections.abc import Iterator
from html.parser import HTMLParser
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement

from connectors.errors import BadInput
from connectors.files import limits

_EMPTY = {"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr"}
_APART = {"br", "div", "li", "p", "td", "th", "tr"}
_BLANK = Element("td")
_UNSEEN = {"script", "style"}


class HtmlRow(NamedTuple):
    line: int
    table: str
    """Its table's id."""
    attributes: dict[str, str]
    cells: list[Element]
    """One for each column: empty ones follow a cell that spans several. A table within a cell is part of that cell."""


def html_rows(text: str, name: str, main_table: str) -> Iterator[HtmlRow]:
    """Those of the outermost tables, and of the one with the id `main_table` wherever it lies."""
    reader = _RowParser(name, main_table)
    # Word and Excel write <![if …]>, on whose kin the parser fails.
    text = text.replace("<![", "<!")
    for start in range(0, len(text), limits.MB):
        try:
            reader.feed(text[start : start + limits.MB])
        except ValueError:
            raise BadInput(f"{name} holds a character code of thousands of digits. Export it again.") from None
        if len(reader.rawdata) > limits.CELL_CHARACTERS:
            raise BadInput(f"{name}, line {reader.getpos()[0]}: a tag opens and is not closed. Export it again.")
        yield from reader.found
        reader.found.clear()
    # The parser is never closed, since some Pythons take quadratic time over unfinished tags.
    if reader.tables:
        raise BadInput(f"{name} is an HTML table that is cut off before its end. Download or export it again.")


def text_of(element: Element) -> str:
    return " ".join("".join(element.itertext()).split())


class _RowParser(HTMLParser):
    def __init__(self, name: str, main_table: str) -> None:
        super().__init__()
        self.found: list[HtmlRow] = []
        self.tables = 0
        """How many are open."""
        self._name, self._main_table, self._table = name, main_table, ""
        self._open: list[Element] = []
        """The row, its cell, and what is open within that."""
        self._pieces: list[str] = []
        self._line = self._elements = self._spanned = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = {key: value or "" for key, value in attrs}
        self._keep_text(" " if tag in _APART else "")
        if tag == "table":
            if not self.tables or attributes.get("id") == self._main_table:
                self._end_row()
                self.tables, self._table = 0, attributes.get("id", "")
            self.tables += 1
            if self.tables > limits.DOCUMENT_DEPTH:
                raise limits.too_deep(self._name)
        if self.tables == 1 and tag == "tr":
            self._start_row(attributes)
        elif self.tables == 1 and tag in ("td", "th"):
            if not self._open:
                self._start_row({})
            del self._open[1:]  # HTML lets end tags be left out.
            self._add(tag, attributes)
        elif len(self._open) > 1:
            self._add(tag, attributes)

    def handle_endtag(self, tag: str) -> None:
        self._keep_text(" " if tag in _APART else "")
        if self.tables == 1 and tag in ("tr", "table"):
            self._end_row()
        elif self.tables == 1 and tag in ("td", "th"):
            del self._open[1:]
        elif places := [place for place, one in enumerate(self._open) if place > 1 and one.tag == tag]:
            del self._open[places[-1] :]
        if tag == "table" and self.tables:
            self.tables -= 1

    def handle_data(self, data: str) -> None:
        if len(self._open) > 1 and self._open[-1].tag not in _UNSEEN:
            self._pieces.append(data)

    def _keep_text(self, ending: str) -> None:
        """Each run of text becomes a leaf of its own, so that none is ever copied to add to it."""
        if len(self._open) > 1 and (self._pieces or ending):
            self._count()
            SubElement(self._open[-1], "#text").text = "".join(self._pieces) + ending
        self._pieces.clear()

    def _start_row(self, attributes: dict[str, str]) -> None:
        self._end_row()
        self._open, self._line, self._elements = [Element("tr", attributes)], self.getpos()[0], 0

    def _end_row(self) -> None:
        if self._open:
            self.found.append(HtmlRow(self._line, self._table, self._open[0].attrib, self._cells(self._open[0])))
        self._open = []

    def _cells(self, row: Element) -> list[Element]:
        cells: list[Element] = []
        for cell in row:
            span = re.match(r"\s*0*(\d{1,9})", cell.get("colspan", "")) if cell is not row[-1] else None
            blanks = max(int(span[1]) - 1, 0) if span else 0
            self._spanned += blanks
            if len(cells) + blanks >= limits.COLUMNS or self._spanned > limits.SPANNED_CELLS:
                raise BadInput(
                    f"{self._name}, line {self._line}: cells span more columns than the limit. Export it again."
                )
            cells += [cell, *[_BLANK] * blanks]
        return cells

    def _add(self, tag: str, attributes: dict[str, str]) -> None:
        self._count()
        if tag in _APART and len(self._open) > 2 and self._open[-1].tag == tag != "div":
            self._open.pop()
        element = SubElement(self._open[-1], tag, attributes)
        if tag not in _EMPTY:
            self._open.append(element)
        if len(self._open) > limits.DOCUMENT_DEPTH:
            raise limits.too_deep(self._name)

    def _count(self) -> None:
        self._elements += 1
        if self._elements > limits.RECORD_ELEMENTS:
            raise limits.too_many_elements(self._name, self._line)
