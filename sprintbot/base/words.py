"""Numbers, lists and dates as they read in a sentence."""

from collections.abc import Iterable
from datetime import date
from difflib import get_close_matches


def number(value: float) -> str:
    return f"{value:,.2f}".rstrip("0").rstrip(".")


def count(how_many: float, noun: str) -> str:
    return f"{number(how_many)} {noun}{'' if number(how_many) == '1' else 's'}"


def amount(size: float, unit: str) -> str:
    """A size in the board's unit: "1 point", "2.5 hours"."""
    return count(size, unit.removesuffix("s"))


def listing(words: Iterable[str], most: int = 4, last: str = "and") -> str:
    """ "A, B and C", or "A, B, C, D and 3 more"."""
    shown = list(words)
    if len(shown) > most + 1:
        shown = [*shown[:most], f"{len(shown) - most} more"]
    return f"{', '.join(shown[:-1])} {last} {shown[-1]}" if len(shown) > 1 else "".join(shown)


def day(when: date) -> str:
    return f"{when:%a} {when.day} {when:%b}"


def full_date(when: date) -> str:
    return f"{when.day} {when:%b %Y}"


def ordinal(place: int) -> str:
    ending = "th" if place % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(place % 10, "th")
    return f"{place:,}{ending}"


def capitalized(clause: str) -> str:
    return clause[:1].upper() + clause[1:]


def percent(share: float) -> str:
    return f"{number(100 * share)}%"


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that this one may be a slip for."""
    by_lower = {name.lower(): name for name in known}
    near = get_close_matches(word.lower(), by_lower, n=1)
    return by_lower[near[0]] if near else None


def did_you_mean(word: str | None) -> str:
    """A sentence to append, with its leading space, or nothing."""
    return f" Did you mean {word}?" if word else ""


def suggestion(word: str, known: Iterable[str]) -> str:
    return did_you_mean(nearest(word, known))


def sentences(*texts: str | None) -> str:
    """Joins those that are not empty."""
    return " ".join(filter(None, texts))
