"""A CSV file or a workbook as rows: finds the separator, the sheet and the header."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice

from connectors.errors import BadInput
from connectors.files import limits, workbook
from connectors.files.delimited import FileRow, split_rows
from connectors.files.encoding_guess import EncodingGuess
from connectors.files.markup import MarkedUp, Markup, declared_encoding, markup_of, unwrapped
from connectors.files.text import Decoded, FilePath, OnGuess, decode, read_bytes

IsHeading = Callable[[str], bool]
_RowSource = Callable[[], Iterator[FileRow]]
"""One way to read a file, by one separator or one sheet. Each call starts from the top."""
_SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t ]*(?=\n)', re.IGNORECASE)

_PACKED_LINE = re.compile(r'\A[^\n]*;\n|^"(?=(?:[^,\n]*+,){3})(?:[^"\n]|"")*+";*$', re.MULTILINE)


@dataclass(frozen=True)
class FileTable:
    rows: Iterator[FileRow]
    """Read as they are asked for, once. Empty rows are left out."""
    guess: EncodingGuess | None = None
    ends_mid_line: bool = False
    """No line ending follows the last row, as in a file that is cut off."""
    workbook: bool = False
    document: MarkedUp | None = None
    """The file is such a document, whatever its name says, and has no rows."""


def read_table(
    path: FilePath, *, encoding: str | None = None, is_heading: IsHeading | None = None, on_guess: OnGuess | None = None
) -> list[FileRow]:
    """The rows that hold something, of a delimited file or an .xlsx workbook.

    `is_heading` knows the names of columns. It picks the separator or the sheet, and the rows then start at the
    header, without any title above it. Where it knows no cell, they start at the first row of a usual width.
    """
    table = open_table(path, encoding=encoding, is_heading=is_heading)
    if table.document:
        raise BadInput(f"{path} holds {table.document.kind}, not a table that can be read. Save it as CSV or as .xlsx.")
    if table.guess and on_guess:
        on_guess(table.guess)
    return list(table.rows)


def open_table(path: FilePath, *, encoding: str | None = None, is_heading: IsHeading | None = None) -> FileTable:
    """As `read_table`, without holding every cell at once."""
    name = str(path)
    data = read_bytes(path, limits.TABLE_BYTES)
    if data.startswith(b"PK\x03\x04"):
        sheets = workbook.sheets(data, name)
        sheets += [_unpacked(sheet, name) for sheet in sheets if _is_packed(sheet)]
        return FileTable(_best(sheets, is_heading, name), workbook=True)
    decoded = decode(data, name, encoding)
    text, separators = unwrapped(decoded.text), _SEPARATORS
    if markup := markup_of(text):
        return _document(markup, decoded, data, name)
    if (declared := _DECLARED.match(text)) and declared[1] not in '" ':
        text, separators = text[declared.end() :], declared[1]
    sources: list[_RowSource] = [partial(split_rows, text, separator, name) for separator in separators]
    if _PACKED_LINE.search(text, 0, limits.MB) and _is_packed(by_semicolons := partial(split_rows, text, ";", name)):
        sources.insert(0, _unpacked(by_semicolons, name))
    rows = _best(sources, is_heading, name)
    return FileTable(rows, decoded.guess, ends_mid_line=not text.endswith("\n"))


def from_the_header(rows: Iterator[FileRow], is_heading: IsHeading, name: str) -> Iterator[FileRow]:
    """Without any title above it, and within the limits."""
    head = list(islice(rows, limits.TITLE_ROWS))
    return _limited(chain(head[_title_rows(head, is_heading) :], rows), name)


def _document(kind: Markup, decoded: Decoded, data: bytes, name: str) -> FileTable:
    if len(decoded.text) > limits.DOCUMENT_CHARACTERS:
        limit = limits.DOCUMENT_CHARACTERS // limits.MB
        raise BadInput(f"{name} is larger than the limit of {limit} MB for {kind}. Export fewer issues, or use CSV.")
    if decoded.guess and kind != "JSON" and (declared := declared_encoding(decoded.text)):
        # An editor that saves it in another encoding leaves the declaration as it was.
        with suppress(BadInput):
            decoded = decoded if declared.lower().startswith("utf") else decode(data, name, declared)
    return FileTable(iter(()), decoded.guess, document=MarkedUp(kind, unwrapped(decoded.text)))


def _is_packed(source: _RowSource) -> bool:
    """Where Excel expects semicolons, it puts each line of a file with commas into one cell, and saves it so."""
    head = _head(source)
    return bool(head) and not any(head[0].cells[1:]) and head[0].cells[0].count(",") > 2


def _unpacked(source: _RowSource, name: str) -> _RowSource:
    def rows() -> Iterator[FileRow]:
        lines: list[str] = []
        for row in source():
            skipped = row.line - 1 - len(lines)  # Kept as empty lines, so that messages name the file's own.
            lines += [""] * skipped
            lines.append(";".join(row.cells).rstrip(";"))
        yield from split_rows("\n".join(lines), ",", name)

    return rows


def _best(sources: list[_RowSource], is_heading: IsHeading | None, name: str) -> Iterator[FileRow]:
    if not sources:
        return
    heads = [_head(source) for source in sources]
    best = max(range(len(heads)), key=lambda index: _merit(heads[index], is_heading))
    title = _title_rows(heads[best], is_heading) if is_heading else 0
    yield from _limited(islice(sources[best](), title, None), name)


def _limited(rows: Iterator[FileRow], name: str) -> Iterator[FileRow]:
    cells = 0
    for count, row in enumerate(rows):
        cells += len(row.cells)
        limits.check_table(name, count, cells)
        yield row


def _head(source: _RowSource) -> list[FileRow]:
    rows = []
    with suppress(BadInput):  # A wrong separator breaks the quoting. A real fault comes up again in the full pass.
        for row in islice(source(), limits.TITLE_ROWS):
            rows.append(row)
    return rows


def _merit(head: list[FileRow], is_heading: IsHeading | None) -> tuple[int, float, int]:
    """Known headings, then the share of the rows that agree on a width, then that width."""
    known = max((_headings(row, is_heading) for row in head), default=0) if is_heading else 0
    widths = Counter(len(row.cells) for row in head if len(row.cells) > 1)
    width, rows = max(widths.items(), key=lambda pair: pair[1], default=(0, 0))
    return known, rows / (len(head) + 1), width


def _headings(row: FileRow, is_heading: IsHeading) -> int:
    return sum(is_heading(cell) for cell in set(row.cells) if 0 < len(cell) < 200)


def _title_rows(head: list[FileRow], is_heading: IsHeading) -> int:
    known = [_headings(row, is_heading) for row in head]
    if max(known, default=0) > 1:
        best = known.index(max(known))
        return next((index for index in range(best - 1) if _heads_rows(head[index:], is_heading)), best)
    filled = [sum(map(bool, row.cells)) for row in head]
    return next((index for index, count in enumerate(filled) if count > max(filled) * 0.6), 0)


def _heads_rows(rows: list[FileRow], is_heading: IsHeading) -> bool:
    """Of joined files, the first may have fewer known headings. Its header and rows are no title."""
    first, second = rows[:2]
    known, filled = _headings(first, is_heading), sum(map(bool, first.cells))
    is_header = known > 2 or (known == 2 and filled < 4)
    return is_header and len(second.cells) == len(first.cells) and _headings(second, is_heading) < 2
