"""Guesses the code page of text that is not Unicode.

Our files are mostly ASCII with a few names in them, too little for a detector that counts letters over the whole
text. So only the words beyond ASCII are judged: under the right code page they are spelled in one language.
"""

import re
from collections.abc import Callable
from functools import partial

_SAMPLE_WORDS = 400
_WORD = re.compile(rb"[\x40-\xff]+")
_HIGH = re.compile(rb"[\x80-\xff]")
_PUNCTUATION = "‘’‚“”„«»–—…•€£§°©®™×·¿¡№µ\u00a0"
_SIGN_IN_A_WORD = re.compile(r"[A-Za-z][‚„€§][a-z]")

_LATIN = {
    "cp1252": ("àâçéèêëîïôùûüœ", "äöüßé", "áéíóúñüºª", "áàâãçéêíóôõúºª", "àèéìòù", "åäöé", "æøåé", "áéíóúýþæöð"),
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"),
    "cp1254": ("çğıİöşüâ",),
    "cp1257": ("äöõüšž", "āčēģīķļņšūž", "ąčęėįšųūž"),
}
_OLDER = ("mac_roman", "cp850")
"""Excel's "CSV (Macintosh)" and "CSV (MS-DOS)", for the languages of cp1252."""
# The commonest letters of each script; its other letters count half.
_SCRIPTS = {
    "cp1251": "оеаинтсрвлкмдпуіязч",
    "cp1253": "αοιετσνηυρπκμλςάέίόή",
    "cp1255": "יוהלארתבמשנם",
    "cp1256": "اليمونرتبةعد",
}
# The code page, and the standard and byte range in which its everyday characters lie.
_EAST_ASIAN = {
    "cp949": ("euc_kr", b"\xb0\xa1", b"\xc8\xfe"),
    "cp932": ("shift_jis", b"\x81\x40", b"\x98\x72"),
    "gbk": ("gb2312", b"\xb0\xa1", b"\xd7\xf9"),
    "cp950": ("big5", b"\xa4\x40", b"\xc6\x7e"),
}


def guess_code_page(data: bytes) -> str:
    """The likeliest one; among equals, the more widely used."""
    words = _sample(data)
    judges: list[tuple[str, Callable[[str], float]]] = [
        *((page, partial(_latin, letters)) for page, languages in _LATIN.items() for letters in languages),
        *((page, partial(_script, common)) for page, common in _SCRIPTS.items()),
        *((page, partial(_east_asian, *everyday)) for page, everyday in _EAST_ASIAN.items()),
        *((page, partial(_older, letters)) for page in _OLDER for letters in _LATIN["cp1252"]),
    ]
    return max(judges, key=lambda judge: sum(_score(word, *judge) for word in words))[0]


def _sample(data: bytes) -> set[bytes]:
    words: set[bytes] = set()
    position = 0
    for _ in range(_SAMPLE_WORDS * 10):
        high = _HIGH.search(data, position)
        if not high or len(words) >= _SAMPLE_WORDS:
            break
        for word in _WORD.finditer(data, max(position, high.start() - 2), high.start() + 200):
            if word.end() > high.start():
                words.add(word[0])
                position = word.end()
                break
    return words


def _score(word: bytes, page: str, judge: Callable[[str], float]) -> float:
    try:
        text = word.decode(page)
    except UnicodeDecodeError:
        return -1
    return 0 if _SIGN_IN_A_WORD.search(text) else judge(text)


def _share(text: str, worth: Callable[[str], float]) -> float:
    marks = [1 if char in _PUNCTUATION else worth(char) for char in text if not char.isascii()]
    return sum(marks) / len(marks) if marks else 0


def _latin(letters: str, text: str) -> float:
    if re.search(r"[^\W\x00-\x7f]{4}", text) or (len(text) > 1 and not re.search(r"[A-Za-z]", text)):
        return _share(text, lambda char: 0)
    return _share(text, lambda char: char in letters or char.lower() in letters)


def _older(letters: str, text: str) -> float:
    # Read in these pages, small letters of Windows turn into capitals in the middle of a word.
    return 0 if re.search(r"[a-z][À-Þ]|[À-Þ]{2}", text) else 0.9 * _latin(letters, text)


def _script(common: str, text: str) -> float:
    if re.search(r"[A-Za-z]", text) or not (text[1:] == text[1:].lower() or text.isupper()):
        return _share(text, lambda char: 0)
    return _share(text, lambda char: 1 if char.lower() in common else 0.5 * char.isalpha())


def _east_asian(standard: str, first: bytes, last: bytes, text: str) -> float:
    # One sign in the middle of a Latin word is an accent that has swallowed its neighbour.
    if re.search(r"[a-z][^\x00-\x7f]|[^\x00-\x7f][a-z]", text) and not re.search(r"[^\x00-\x7f]{2}", text):
        return 0
    return 0.98 * _share(text, lambda char: first <= char.encode(standard, "ignore") <= last or char in "，。、（）：")
