"""How much a file may hold. Each limit is far above real use; past it the file is refused."""

from connectors.errors import BadInput

MB = 1024 * 1024

TEXT_BYTES = 64 * MB
"""A configuration, a calendar or an instance."""
TABLE_BYTES = 512 * MB
"""An export or a sheet."""
UNZIPPED_BYTES = 1024 * MB
"""All parts of a workbook together."""
UNZIP_RATIO = 200
"""Sheets shrink 10 to 30 times. Applies to workbooks that unpack to more than `UNZIP_FREE_BYTES`."""
UNZIP_FREE_BYTES = 8 * MB
WORKBOOK_PARTS = 2_000
ROWS = 200_000
"""Rows that hold something, so issues in an export."""
SHEET_ROWS = 1_048_576
"""Excel's own limit, which counts empty rows too."""
COLUMNS = 16_384
CELLS = 100_000_000
"""Empty ones too."""
CELL_CHARACTERS = 4 * MB
TITLE_ROWS = 30
"""The header must be among this many first rows."""
FILTER_CHARACTERS = 30_000
FILTER_DEPTH = 50
DOCUMENT_CHARACTERS = 256 * MB
"""An export in HTML, XML or JSON."""
DOCUMENT_DEPTH = 200
JSON_CONTAINERS = 10_000_000
"""Lists and objects, which are all held at once."""
SPANNED_CELLS = 1_000_000
"""The empty cells that all the `colspan`s of a page stand for."""
RECORD_ELEMENTS = 500_000
"""In one row of HTML or one item of XML. These are held one at a time."""


def too_deep(name: str) -> BadInput:
    return BadInput(f"{name} is nested more than the limit of {DOCUMENT_DEPTH} levels deep. Export it again.")


def too_many_elements(name: str, line: int) -> BadInput:
    return BadInput(f"{name}, line {line}: an issue has more than {RECORD_ELEMENTS:,} parts. Export fewer fields.")


def check_table(name: str, rows: int, cells: int) -> None:
    if rows > ROWS or cells > CELLS:
        limit = f"{ROWS:,} rows" if rows > ROWS else f"{CELLS:,} cells"
        raise BadInput(f"{name} has more than the limit of {limit}. Use a file that holds fewer.")
