"""Decodes a file that does not say how it is encoded, and tells what was guessed and what else it may be."""

import codecs
import re
from collections.abc import Sequence
from dataclasses import dataclass

from connectors.files import limits
from connectors.files.codepage import code_page_costs, explains, words_beyond_ascii
from connectors.files.spelling import looks_garbled
from connectors.safe_text import brief

_PATCHED_UTF8 = "utf-8 with some cp1252"
_STRAY_BYTE = re.compile(r"[\udc80-\udcff]")
_CLOSE_CALL = 5.0
"""A code page that costs at most this much more than the best, about 150 to one, is named as an alternative."""
_MOST_ALTERNATIVES = 2


@dataclass(frozen=True, slots=True)
class AlternativeEncoding:
    """Another encoding that explains the file nearly as well, with a word by which a person can tell."""

    encoding: str
    word_as_read: str
    word: str


@dataclass(frozen=True, slots=True)
class EncodingGuess:
    """A file's encoding was guessed, so its letters beyond ASCII may be wrong, and the user should be told."""

    file: str
    encoding: str
    alternatives: tuple[AlternativeEncoding, ...] = ()
    """From the likeliest. None where the file's words leave little doubt."""

    @property
    def doubt(self) -> str:
        """A sentence that names the alternatives, or nothing."""
        others = [f"{one.encoding}, in which {one.word_as_read!r} is {one.word!r}" for one in self.alternatives]
        return f"It may also be {', or '.join(others)}." if others else ""

    @property
    def warning(self) -> str:
        """The whole message, with the next step."""
        if self.encoding == "utf-8":
            cause = f"{self.file} was read as UTF-8."
        else:
            cause = f"{self.file} is not UTF-8 and was read as {self.encoding}."
        return " ".join(filter(None, (cause, self.doubt, "If names look wrong, save it as UTF-8.")))


def decode_by_guess(data: bytes, name: str) -> tuple[str, EncodingGuess | None]:
    """The text, and the guess behind it. There is none for sound UTF-8."""
    try:
        text = data.decode()
    except UnicodeDecodeError:
        return _decode_legacy(data, name)
    return text, _doubt_utf8(data, name)


def _doubt_utf8(data: bytes, name: str) -> EncodingGuess | None:
    """A word or two in a code page can be valid UTF-8 by chance. True UTF-8 is far commoner, so the reading stands."""
    if data.isascii() or data.startswith(codecs.BOM_UTF8):
        return None
    if not all(looks_garbled(word.decode(errors="replace")) for word in words_beyond_ascii(data)):
        return None
    words = list(words_beyond_ascii(data))
    page = next(iter(code_page_costs(words)))
    if not explains(words, page):
        return None
    return EncodingGuess(name, "utf-8", _alternatives(words, "utf-8", [page]))


def _decode_legacy(data: bytes, name: str) -> tuple[str, EncodingGuess]:
    words = list(words_beyond_ascii(data))
    costs = code_page_costs(words)
    best, *others = costs
    if _is_mostly_utf8(data) and (any(map(_is_sound_utf8, words)) or not explains(words, best)):
        # UTF-8 into which another program has pasted a few bytes of its own.
        text = data.decode(errors="surrogateescape")
        return _STRAY_BYTE.sub(_as_cp1252, text), EncodingGuess(name, _PATCHED_UTF8)
    close = [page for page in others if costs[page] - costs[best] <= _CLOSE_CALL]
    return data.decode(best, "replace"), EncodingGuess(name, best, _alternatives(words, best, close))


def _is_mostly_utf8(data: bytes) -> bool:
    head = data[: 4 * limits.MB]
    valid = head.decode(errors="ignore")
    stray_bytes = len(head) - len(valid.encode())
    beyond_ascii = len(valid) - len(valid.encode("ascii", "ignore"))
    return beyond_ascii >= max(stray_bytes, 1)


def _is_sound_utf8(word: bytes) -> bool:
    text = word.decode(errors="replace")
    return "\ufffd" not in text and not looks_garbled(text)


def _as_cp1252(stray: re.Match[str]) -> str:
    return stray[0].encode(errors="surrogateescape").decode("cp1252", "replace")


def _alternatives(words: Sequence[bytes], chosen: str, pages: Sequence[str]) -> tuple[AlternativeEncoding, ...]:
    """Of `pages`, the first few that read the words in a way of their own."""
    as_read = [word.decode(chosen, "replace") for word in words]
    readings = [as_read]
    found = []
    for page in pages:
        reading = [word.decode(page, "replace") for word in words]
        if reading not in readings:
            readings.append(reading)
            ours, theirs = next(pair for pair in zip(as_read, reading, strict=True) if pair[0] != pair[1])
            found.append(AlternativeEncoding(page, brief(ours, 40), brief(theirs, 40)))
    return tuple(found[:_MOST_ALTERNATIVES])
