"""How surprising a word is in a language. The costs are on the scale of `Language`."""

import unicodedata
from functools import lru_cache
from itertools import pairwise

from connectors.files.languages import LATIN_CONSONANTS, LATIN_VOWELS, Language, languages

_ASCII_LETTER = 3.0
"""Counted although it is the same in most readings, since an East Asian one takes it into a character."""
_USUAL_SIGN = 6.5
_RARE_SIGN = 10.0
_FOREIGN_LETTER = 13.0
_NO_CHARACTER = 25.0
_MISSPELLING = 6.0
_MIXED_SCRIPTS = 8.0
_LATIN_BESIDE_EAST_ASIAN = 4.0
"""Less than other mixes, since these languages put no space around a Latin word."""
_CAPITAL = 0.8
_BESIDE_ITS_KIND = 1.0

_WORDS_OF_ONE_LETTER = "àáåèéíóöøį"
"""Other alphabets have some too, but never without longer words that tell more."""
_USUAL_SIGNS = "‘’“”„«»–—…•€£§°©®™×·¿¡№µºª\u00a0"
_NO_LETTERS = "ºªµˆˇƒ"
"""Unicode calls them letters, but no word is spelled with them."""
_MAY_PRECEDE_A_LETTER = "‘’“”„‚«»‹¿¡–—…•·°µ´\u00a0"
_MAY_FOLLOW_A_LETTER = "‘’“”«»›–—…·°®™²³ºª´\u00a0"
_MAY_JOIN_LETTERS = "’–—…·´\u00a0"


def shape_cost(word: str) -> float:
    """What is odd in any language: signs within words, heaps of consonants, stray capitals and mixed scripts."""
    cost = 0.0
    for before, character, after in zip(f" {word}", word, f"{word[1:]} ", strict=False):
        if character.isascii():
            continue
        if _is_letter(character):
            cost += _syllable_cost(before, character, after)
        elif _is_misplaced(before, character, after):
            cost += _MISSPELLING
    for first, second in pairwise(word):
        if _is_letter(first) and _is_letter(second) and not (first + second).isascii():
            cost += _pair_cost(first, second)
    if _starts_with_two_capitals(word):
        cost += _MISSPELLING
    return cost


def spelling_cost(word: str, language: Language) -> float:
    """The rarity of the word's characters in this language, and its breaches of the language's rules."""
    costs = language.letter_costs
    cost = sum(costs.get(character) or _cost_in_any_language(character) for character in word)
    return cost + _MISSPELLING * _misspellings(word, language)


def is_well_spelled(word: str, language: Language) -> bool:
    """Whether it has only the language's own letters, and breaks none of its rules."""
    own_letters = all(character.isascii() or character in language.letter_costs for character in word)
    odd_capitals = any(first.islower() and second.isupper() for first, second in pairwise(word))
    return own_letters and not (odd_capitals or _mixes_scripts(word) or _misspellings(word, language))


def looks_garbled(word: str) -> bool:
    """Whether no language writes it: its letters are of two scripts, or it is a scrap of characters that none uses."""
    if _mixes_scripts(word) or any(unicodedata.category(character) in ("Cn", "Co") for character in word):
        return True
    # A longer word may be in a language that we do not know.
    return len(word) <= 2 and any(map(_is_unknown_letter_or_mark, word))


def _mixes_scripts(word: str) -> bool:
    return len({_script(character) for character in word if _is_letter(character)}) > 1


def _is_unknown_letter_or_mark(character: str) -> bool:
    if character.isascii() or character in _USUAL_SIGNS or _script(character) == "EAST ASIAN":
        return False
    is_letter_or_mark = unicodedata.category(character)[0] in "LM"
    return is_letter_or_mark and not any(character in language.letter_costs for language in languages())


def _misspellings(word: str, language: Language) -> int:
    # Greek capitals have no accents, so the rules of its words do not hold for them.
    if not language.misspelling or (word.isupper() and not language.latin):
        return 0
    return len(language.misspelling.findall(word.lower()))


def _cost_in_any_language(character: str) -> float:
    if character.isascii():
        return _ASCII_LETTER if character.isalpha() else _USUAL_SIGN
    if character in _USUAL_SIGNS:
        return _USUAL_SIGN
    if character == "\ufffd" or unicodedata.category(character) in ("Cc", "Cn", "Co"):
        return _NO_CHARACTER
    return _FOREIGN_LETTER if character.isalpha() else _RARE_SIGN


def _is_letter(character: str) -> bool:
    return character.isalpha() and character not in _NO_LETTERS


def _syllable_cost(before: str, letter: str, after: str) -> float:
    """Vowels and consonants mostly take turns, which tells Søren from Sřren, and Dvořák from Dvoøák."""
    neighbours = [one.lower()[0] for one in (before, after) if one.isalpha()]
    letter = letter.lower()[0]
    if not neighbours:
        return 0 if letter in _WORDS_OF_ONE_LETTER or _script(letter) == "EAST ASIAN" else _MISSPELLING
    for kind in (LATIN_VOWELS, LATIN_CONSONANTS):
        if letter in kind:
            return _BESIDE_ITS_KIND * sum(one in kind for one in neighbours) ** 2
    return 0


def _is_misplaced(before: str, sign: str, after: str) -> bool:
    follows, precedes = (_is_letter(one) and _script(one) != "EAST ASIAN" for one in (before, after))
    if follows and precedes:
        return sign not in _MAY_JOIN_LETTERS
    if follows:
        return sign not in _MAY_FOLLOW_A_LETTER
    return precedes and sign not in _MAY_PRECEDE_A_LETTER


def _starts_with_two_capitals(word: str) -> bool:
    """And goes on in small letters, as an Arabic word does in a Cyrillic code page. "PRs" is no such word."""
    start = word[:3]
    return start.isalpha() and not start[:2].isascii() and start[:2].isupper() and start[2:].islower()


def _pair_cost(first: str, second: str) -> float:
    scripts = {_script(first), _script(second)}
    if scripts == {"LATIN", "EAST ASIAN"}:
        return _LATIN_BESIDE_EAST_ASIAN
    if len(scripts) > 1:
        return _MIXED_SCRIPTS
    if second.isupper():
        return _MISSPELLING if first.islower() else _CAPITAL
    return 0


@lru_cache(maxsize=4096)
def _script(letter: str) -> str:
    if unicodedata.east_asian_width(letter) in ("W", "F", "H"):
        return "EAST ASIAN"
    return unicodedata.name(letter, "").partition(" ")[0]
