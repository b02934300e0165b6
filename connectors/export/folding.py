"""Compares words whatever their case, accents, spacing and punctuation."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import TypeVar

T = TypeVar("T")

KEY = re.compile(r"[^\W\d_]\w{0,254}-\d{1,18}")
_ID = re.compile(r"(\d{1,3}(?:[,. ']\d{3})+|\d+)(?:[.,]00?)?")
_LINK = re.compile(rf"https?://\S{{1,300}}/browse/({KEY.pattern})(?:[?#]\S*)?")
_SHOWN = 5


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text[:300]).casefold())).replace("ı", "i")


def words(text: str) -> frozenset[str]:
    """A list with commas or line breaks between its entries."""
    return frozenset(filter(None, map(fold, re.split(r"[,\n]", text))))


def glossary(lists: Mapping[T, str]) -> dict[str, T]:
    """From each word to its meaning."""
    return {word: meaning for meaning, text in lists.items() for word in words(text)}


def has_stem(text: str, stems: Iterable[str]) -> bool:
    folded = fold(text)
    return any(stem in folded for stem in stems)


def as_key(text: str) -> str:
    """A key in capitals, also from its address, or an id without the marks that a spreadsheet gives to numbers."""
    plain = unicodedata.normalize("NFKC", text)
    if "/browse/" in plain and (link := _LINK.fullmatch(plain)):
        return link[1].upper()
    if number := _ID.fullmatch(plain):
        return re.sub(r"\D", "", number[1])
    return plain.upper() if KEY.fullmatch(plain) else plain


def quoted(names: Iterable[str]) -> str:
    """The first few, for a message."""
    distinct = list(dict.fromkeys(names))
    more = f" and {len(distinct) - _SHOWN:,} more" if len(distinct) > _SHOWN else ""
    return ", ".join(repr(name[:60]) for name in distinct[:_SHOWN]) + more


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
