"""Finds whole words and phrases in a name, so that "Latest" holds no "test" and "Evaluate" no "UAT"."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cached_property, lru_cache

_WORD = re.compile(r"[^\W\d_]+")
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z][a-zA-Z])")
_CONTRACTION = re.compile(r"(?<=n)['’´`](?=t\b)")
_UNSPACED = re.compile(r"[\u0e00-\u0e7f\u3040-\u9fff\uac00-\ud7af]+")
"""Thai, Japanese, Chinese and Korean put no spaces around the words that we look for."""


def words_of(name: str) -> list[str]:
    """Without case, accents, numbers and signs. "ReadyForQA" has three words, and "won't" is one."""
    text = unicodedata.normalize("NFKD", _HUMP.sub(" ", name[:300])).casefold().replace("ı", "i")
    text = unicodedata.normalize("NFC", "".join(sign for sign in text if not unicodedata.combining(sign)))
    return _WORD.findall(_UNSPACED.sub(r" \g<0> ", _CONTRACTION.sub("", text)))


class WordList:
    """A list with commas or line breaks between its entries.

    `prüf*` may go on, and `*prüfung` may end a compound. `livré/e/s` stands for livré, livrée and livrés. `^to` counts
    only at the start of a name.
    """

    def __init__(self, text: str) -> None:
        self._text = text

    @cached_property
    def _needles(self) -> tuple[str, ...]:
        """Made on first use, for most boards have only standard statuses."""
        entries = filter(None, map(str.strip, re.split(r"[,\n]", self._text)))
        return tuple(_needle(form) for entry in entries for form in _forms(entry))

    def found_in(self, name: str) -> bool:
        text = _haystack(name)
        return any(needle in text for needle in self._needles)

    def opens(self, name: str) -> bool:
        return _haystack(name).removeprefix("^").startswith(self._needles)


def _forms(entry: str) -> Iterator[str]:
    base, *endings = entry.split("/")
    yield base
    yield from (base + ending for ending in endings)


def _needle(form: str) -> str:
    text = " ".join(words_of(form))
    before = "^ " if form.startswith("^") else "" if form.startswith("*") or _UNSPACED.match(text[0]) else " "
    after = "" if form.endswith("*") or _UNSPACED.match(text[-1]) else " "
    return before + text + after


@lru_cache(maxsize=64)
def _haystack(name: str) -> str:
    return f"^ {' '.join(words_of(name))} "
