"""Compares words whatever their case, accents, spacing and punctuation."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import TypeVar

T = TypeVar("T")


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text[:300]).casefold())).replace("ı", "i")


def word_set(text: str) -> frozenset[str]:
    """A list with commas or line breaks between its entries."""
    return frozenset(filter(None, map(fold, re.split(r"[,\n]", text))))


def glossary(lists: Mapping[T, str]) -> dict[str, T]:
    """From each word to its meaning."""
    return {word: meaning for meaning, text in lists.items() for word in word_set(text)}


def has_stem(text: str, stems: Iterable[str]) -> bool:
    folded = fold(text)
    return any(stem in folded for stem in stems)
