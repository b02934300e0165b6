"""Ranks the code pages that a text may be in.

Our files are mostly ASCII with a few names in them, too little for a detector that counts letters over the whole
text. So only the words beyond ASCII are judged: under the right code page they keep to one script, and a real language
spells them.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from connectors.files.languages import Language, languages
from connectors.files.spelling import is_well_spelled, shape_cost, spelling_cost

_SAMPLE_WORDS = 400
_LONGEST_WORD = 80
# The second byte of an East Asian character may be any from 0x40.
_WORD_START = re.compile(rb"[\x40-\x7f]*\Z")
_WORD_REST = re.compile(rb"[\x80-\xff][\x40-\xff]{0,%d}" % (_LONGEST_WORD - 1))

_OLDER_PAGES = ("mac_roman", "cp850")
"""Excel's "CSV (Macintosh)" and "CSV (MS-DOS)", for the languages of cp1252."""
_OLDER_PAGE_RARITY = 5.5
_OTHER_LANGUAGE = 3.0
"""The cost of a word from another language of the same code page, such as a colleague's name."""


def words_beyond_ascii(data: bytes) -> Iterator[bytes]:
    """The first few hundred, each once."""
    seen: set[bytes] = set()
    for rest in islice(_WORD_REST.finditer(data), _SAMPLE_WORDS * 10):
        start = _WORD_START.search(data, max(0, rest.start() - _LONGEST_WORD), rest.start())
        word = data[start.start() if start else rest.start() : rest.end()]
        if word not in seen:
            seen.add(word)
            yield word
        if len(seen) == _SAMPLE_WORDS:
            return


def code_page_costs(words: Sequence[bytes]) -> dict[str, float]:
    """The surprise of these words in each code page, from the likeliest page."""
    pages = dict.fromkeys(language.code_page for language in languages())
    costs = {page: _cost(words, page) for page in pages}
    costs |= {page: _OLDER_PAGE_RARITY + _cost(words, page) for page in _OLDER_PAGES}
    return dict(sorted(costs.items(), key=lambda entry: entry[1]))


def explains(words: Sequence[bytes], page: str) -> bool:
    """Whether one language of this code page spells all the words without a fault."""
    texts = [word.decode(page, "replace") for word in words]
    return any(all(is_well_spelled(text, language) for text in texts) for language in _languages_of(page))


def _languages_of(page: str) -> list[Language]:
    wanted = "cp1252" if page in _OLDER_PAGES else page
    return [language for language in languages() if language.code_page == wanted]


def _cost(words: Sequence[bytes], page: str) -> float:
    """With whichever of the page's languages explains the words best as the file's main one."""
    spoken = _languages_of(page)
    totals = [language.rarity for language in spoken]
    for word in words:
        text = word.decode(page, "replace")
        shape = shape_cost(text)
        costs = [spelling_cost(text, language) for language in spoken]
        borrowed = _OTHER_LANGUAGE + min(cost + language.rarity for cost, language in zip(costs, spoken, strict=True))
        totals = [total + shape + min(cost, borrowed) for total, cost in zip(totals, costs, strict=True)]
    return min(totals)
