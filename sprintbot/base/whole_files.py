"""Writing a file that must never be found half written."""

from pathlib import Path
from uuid import uuid4


def write_whole(file: Path, text: str) -> None:
    """A reader finds the old text or the new, even if this process is killed."""
    partial = file.with_suffix(f".{uuid4().hex}.partial")
    try:
        partial.write_text(text, encoding="utf-8")
        partial.replace(file)
    finally:
        partial.unlink(missing_ok=True)
