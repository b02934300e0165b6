"""Splits text into rows and cells, at a separator that the caller has chosen."""

import csv
import re
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from connectors.errors import BadInput
from connectors.files import limits


class FileRow(NamedTuple):
    line: int
    """Where the row starts in its file or sheet, from 1."""
    cells: list[str]
    """Without the spaces around them."""


def split_rows(text: str, separator: str, name: str) -> Iterator[FileRow]:
    """Every row that holds something. A quote that is not closed is an error, for it would swallow other rows."""
    csv.field_size_limit(max(csv.field_size_limit(), limits.CELL_CHARACTERS))
    record: list[str] = []
    lines = _lines(text, record)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    line = 1
    while True:
        try:
            cells = next(reader, None)
        except csv.Error:
            cells = _read_loosely(record, lines, separator, f"{name}, line {line}")
        if cells is None:
            return
        if len(cells) > limits.COLUMNS:
            raise BadInput(f"{name}, line {line} has more than {limits.COLUMNS:,} columns. Save it with fewer.")
        cells = list(map(str.strip, cells))
        if any(cells):
            yield FileRow(line, cells)
        line += len(record)
        record.clear()


def _lines(text: str, seen: list[str]) -> Iterator[str]:
    """Line by line, since StringIO would copy the text at four bytes a character."""
    start = 0
    while start < len(text):
        end = text.find("\n", start) + 1 or len(text)
        seen.append(text[start:end])
        yield seen[-1]
        start = end


def _read_loosely(record: list[str], lines: Iterator[str], separator: str, where: str) -> list[str]:
    """Takes spaces after a closing quote, and stray quotes that stay within their line."""
    try:
        cells = next(csv.reader(chain(list(record), lines), delimiter=separator, skipinitialspace=True))
    except csv.Error:
        raise BadInput(
            f"{where}: a cell has more than {limits.CELL_CHARACTERS:,} characters. Look for a quote that is not closed."
        ) from None
    if len(record) == 1 and record[0].count('"') % 2 == 0:
        return cells
    try:
        tight = re.sub(r'"[ \u00a0]+', '"', "".join(record))
        next(csv.reader([tight], delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        raise BadInput(
            f"{where}: a quote opens and is not closed, so the file is cut off or was edited by hand. "
            "Save or download it again, or mend that line."
        ) from None
    return cells
