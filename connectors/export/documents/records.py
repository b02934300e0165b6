"""Gathers a sheet from a document's records, each of which has only the fields that it fills."""

import re
import unicodedata
from collections.abc import Iterable

from connectors.errors import BadInput
from connectors.export.column_roles import Export
from connectors.export.sheet import Column, Sheet
from connectors.files import limits
from connectors.vocabulary.folding import fold

Cell = tuple[str, str]
"""A heading and a value. A field with several values gives a cell for each."""

_SURROGATE = re.compile("[\ud800-\udfff]")


def tidy(text: str) -> str:
    """As a table's cell would be. JSON can spell half of a character, which could not be printed."""
    if text.isascii():
        return text.strip()
    return unicodedata.normalize("NFC", _SURROGATE.sub("\ufffd", text)).replace("\u00a0", " ").strip()


class SheetBuilder:
    def __init__(self, name: str, headings: Iterable[str] = ()) -> None:
        """`headings` are there even if no record has them."""
        self.sheet = Sheet(name, [], [])
        self._columns: dict[str, Column] = {}
        self._cells = 0
        for heading in headings:
            self._column(heading)

    def add(self, line: int, cells: Iterable[Cell]) -> None:
        self.sheet.lines.append(line)
        self.add_to(len(self.sheet.lines) - 1, cells)

    def add_to(self, row: int, cells: Iterable[Cell]) -> None:
        for heading, text in cells:
            column = self._column(heading)
            if value := tidy(text):
                column.add(row, value)
                self._cells += 1
        limits.check_table(self.sheet.name, row + 1, self._cells)

    def alias(self, heading: str, *names: str) -> None:
        self.sheet.aliases |= {fold(name): self._column(heading) for name in names if fold(name)}

    def _column(self, heading: str) -> Column:
        if heading not in self._columns:
            if len(self._columns) == limits.COLUMNS:
                raise BadInput(f"{self.sheet.name} has more than {limits.COLUMNS:,} fields. Save it with fewer.")
            self._columns[heading] = Column(tidy(heading))
            self.sheet.columns.append(self._columns[heading])
        return self._columns[heading]


def report_part(export: Export, found: int, total: int, advice: str, more: bool = False) -> None:
    """`total` is how many issues the file says that there are; with `more`, it only says that some follow."""
    if total > found or more:
        part = f"{found:,} of {total:,} issues" if total > found else "only the first pages of its search"
        export.note("partial_export", f"The file holds {part}. {advice}")
