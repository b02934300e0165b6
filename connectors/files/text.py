"""From a path to text: the one place where bytes are decoded."""

import codecs
import os
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from connectors.errors import BadInput
from connectors.files import limits
from connectors.files.encoding_guess import EncodingGuess, decode_by_guess

FilePath = str | os.PathLike[str]
OnGuess = Callable[[EncodingGuess], object]
"""Called once where a file's encoding had to be guessed, so that the caller can warn."""

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a ZIP archive or an Office document",
    b"\xd0\xcf\x11\xe0": "an old or password-protected Office document",
    b"%PDF-": "a PDF document",
    b"\x1f\x8b": "a gzip archive",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_PROBE = 8192


@dataclass(frozen=True, slots=True)
class Decoded:
    text: str
    """In NFC, with every line ending as a line feed."""
    encoding: str
    guess: EncodingGuess | None = None
    """Set where the file is not clean Unicode and no encoding was given."""

    @property
    def guessed(self) -> bool:
        return self.guess is not None


def read_text(
    path: FilePath, *, encoding: str | None = None, limit: int = limits.TEXT_BYTES, on_guess: OnGuess | None = None
) -> str:
    """The text of a file or a pipe of at most `limit` bytes. A byte-order mark outranks `encoding`."""
    decoded = read_decoded(path, encoding=encoding, limit=limit)
    if decoded.guess and on_guess:
        on_guess(decoded.guess)
    return decoded.text


def read_decoded(path: FilePath, *, encoding: str | None = None, limit: int = limits.TEXT_BYTES) -> Decoded:
    """As `read_text`, with the encoding that was used."""
    return decode(read_bytes(path, limit), str(path), encoding)


def read_bytes(path: FilePath, limit: int) -> bytes:
    file = Path(os.path.expanduser(path))  # noqa: PTH111 - Path.expanduser fails on names like ~$lock.xlsx
    too_large = BadInput(f"{path} is larger than the limit of {limit / limits.MB:g} MB. Use a file that holds less.")
    try:
        if file.is_dir():
            raise BadInput(f"{path} is a folder. Give the path of a file in it.")
        if file.stat().st_size > limit:
            raise too_large
        data = bytearray()
        with file.open("rb") as stream:
            while chunk := stream.read(limits.MB):
                data += chunk
                if len(data) > limit:
                    raise too_large
    except FileNotFoundError:
        raise BadInput(f"There is no file {path}. Check its name and folder.") from None
    except PermissionError:
        raise BadInput(f"{path} may not be read. Close the program that has it open, or check its rights.") from None
    except (OSError, ValueError) as error:
        raise BadInput(f"{path} cannot be read ({getattr(error, 'strerror', error)}). Check the path.") from None
    return bytes(data)


def decode(data: bytes, name: str, encoding: str | None = None) -> Decoded:
    for magic, kind in _NOT_TEXT.items():
        if data.startswith(magic):
            raise BadInput(f"{name} is {kind}, not text. Save or unpack it as a text file, and use that.")
    found = _decode_raw(data, name, encoding)
    if len(_CONTROL.findall(found.text, 0, _PROBE)) > 1 + min(len(found.text), _PROBE) // 100:
        raise BadInput(f"{name} holds binary data, not text. Check that it is the right file, or save it as UTF-8.")
    return Decoded(_tidy(found.text), found.encoding, found.guess)


def _decode_raw(data: bytes, name: str, encoding: str | None) -> Decoded:
    marked = next((codec for bom, codec in _BOMS if data.startswith(bom)), None)
    known = marked or encoding or _wide_encoding(data[:_PROBE])
    # A file that is marked as UTF-8 may still hold bytes that another program has pasted in.
    if known and marked != "utf-8":
        return Decoded(_decode_as(data, name, known), known)
    text, guess = decode_by_guess(data, name)
    return Decoded(text, guess.encoding if guess else "utf-8", guess)


def _wide_encoding(head: bytes) -> str | None:
    """UTF-16 and UTF-32 show without a mark, since every ASCII sign comes with zero bytes at fixed places."""
    zeros = [head[place::4].count(0) / max(len(head[place::4]), 1) for place in range(4)]
    if min(zeros[2:]) > 0.9 > zeros[0]:
        return "utf-32-le"
    if min(zeros[:2]) > 0.9 > zeros[3]:
        return "utf-32-be"
    even, odd = zeros[0] + zeros[2], zeros[1] + zeros[3]
    if head.count(0) > 1 and max(even, odd) > max(0.1, 3 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _decode_as(data: bytes, name: str, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeError as error:
        raise BadInput(
            f"{name} is not valid {encoding} at byte {getattr(error, 'start', 0):,}: it is damaged, cut off or in "
            "another encoding. Save it again as UTF-8, or correct the setting `encoding`."
        ) from None
    except (LookupError, ValueError):
        raise BadInput(f"{encoding!r} is not an encoding. Set `encoding` to one such as utf-8 or cp1252.") from None


def _tidy(text: str) -> str:
    # Marks also turn up inside files that were joined; Ctrl-Z ends a file from DOS tools.
    text = text.removeprefix("ï»¿").replace("\ufeff", "").replace("\x00", "").removesuffix("\x1a")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return unicodedata.normalize("NFC", text)
