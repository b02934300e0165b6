"""Reads files as people save them. Every fault is a `BadInput` that names the cause and the next step."""

from connectors.files.delimited import FileRow
from connectors.files.encoding_guess import EncodingGuess
from connectors.files.numbers import decimal_mark, parse_duration, parse_number
from connectors.files.table import FileTable, open_table, read_table
from connectors.files.text import Decoded, OnGuess, read_decoded, read_text

__all__ = [
    "Decoded",
    "EncodingGuess",
    "FileRow",
    "FileTable",
    "OnGuess",
    "decimal_mark",
    "open_table",
    "parse_duration",
    "parse_number",
    "read_decoded",
    "read_table",
    "read_text",
]
