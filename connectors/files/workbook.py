"""The sheets of an .xlsx workbook, as rows of text."""

import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime, time, timedelta
from functools import partial
from typing import Any

from connectors.errors import BadInput
from connectors.files import limits
from connectors.files.delimited import FileRow
from connectors.files.numbers import number_text


def sheets(data: bytes, name: str) -> list[Callable[[], Iterator[FileRow]]]:
    """For each sheet, the visible ones first, a function that reads it from the top."""
    with _reading(name):
        _check_archive(data, name)
        import openpyxl  # Slow to import, and most runs do without it.

        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        ordered = sorted(book.worksheets, key=lambda sheet: sheet.sheet_state != "visible")
    return [partial(_rows, sheet, name) for sheet in ordered]


@contextmanager
def _reading(name: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They are about styles and extensions, which we do not read.
            yield
    except BadInput:
        raise
    except Exception as error:  # A damaged workbook makes openpyxl raise errors of every kind.
        raise BadInput(f"{name} is a damaged workbook or is cut off. Save it again, as .xlsx or as CSV.") from error


def _check_archive(data: bytes, name: str) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
    size = sum(part.file_size for part in parts)  # zipfile never unpacks more than a part declares.
    allowed = min(limits.UNZIPPED_BYTES, max(limits.UNZIP_FREE_BYTES, limits.UNZIP_RATIO * len(data)))
    if size > allowed or len(parts) > limits.WORKBOOK_PARTS:
        raise BadInput(
            f"{name} unpacks to {size // limits.MB:,} MB in {len(parts):,} parts, which is past the limit for a "
            "workbook of its size. Save the sheet as CSV."
        )
    if not any(re.fullmatch(r"xl/workbook\d*\.xml", part.filename) for part in parts):
        raise BadInput(f"{name} is an archive, but not an .xlsx workbook. Unpack it, or save it as .xlsx or as CSV.")


def _rows(sheet: Any, name: str) -> Iterator[FileRow]:
    sheet.reset_dimensions()  # Some programs declare a wrong size, which would cut rows off.
    rows = sheet.iter_rows(values_only=True)
    width = 0
    for line in range(1, limits.SHEET_ROWS + 2):
        with _reading(name):
            values = next(rows, None)
        if values is None:
            return
        cells = ["" if value is None else _text(value) for value in values]
        if any(cells):
            width = max(width, len(cells))  # A sheet does not store the empty cells that end a row.
            yield FileRow(line, cells + [""] * (width - len(cells)))
    raise BadInput(f"{name} has more than {limits.SHEET_ROWS:,} rows. Save the sheet as CSV.")


def _text(value: object) -> str:
    if isinstance(value, datetime):
        return value.date().isoformat() if value.time() == time() else value.isoformat(" ", "seconds")
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, float):
        return number_text(value)
    return unicodedata.normalize("NFC", str(value)).replace("_x000D_", "").strip()
