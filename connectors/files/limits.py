"""How much a file may hold. Each limit is far above real use; past it the file is refused."""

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
