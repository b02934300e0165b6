"""Numbers and lengths of time as people and spreadsheets write them. The caller adds where the value stands."""

import math
import re
import unicodedata
from collections.abc import Iterable

from connectors.errors import BadInput

_LONGEST = 60
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_FORMS = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+)(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][+-]?\d+)?"
    )
    for mark, group in ((".", ","), (",", "."))
}
_PART = re.compile(r"([\d.,]*\d) ?([^\W\d]+)\.?[ ,]*")
_UNITS = {
    "week": "w wk wks week weeks",
    "day": "d day days",
    "hour": "h hr hrs hour hours",
    "minute": "m min mins minute minutes",
    "second": "s sec secs second seconds",
}
_UNIT_OF = {word: unit for unit, words in _UNITS.items() for word in words.split()}


def parse_number(text: str, *, decimal: str | None = None) -> float:
    """Reads 1.5, 1,5, 1 234,5 and the like. Only `decimal`, the file's decimal mark, settles what 1,234 means."""
    plain = _plain(text)
    if _AMBIGUOUS.fullmatch(plain) and decimal is None:
        whole, part = re.split(r"[.,]", plain)
        raise BadInput(
            f"{text.strip()!r} may have a decimal mark or a thousands mark. Write {whole}{part} or {whole}.{part}0."
        )
    marks = (",", ".") if decimal == "," else (".", ",")
    for mark in marks:
        if len(plain) <= _LONGEST and _FORMS[mark].fullmatch(plain):
            number = float(re.sub(rf"[^\deE+\-{mark}]", "", plain).replace(",", "."))
            if math.isfinite(number):
                return number + 0.0  # Turns -0 into 0.
    raise BadInput(f"{text.strip()[:_LONGEST]!r} is not a number. Write one such as 3 or 0.5.")


def number_text(number: float) -> str:
    """A fourth decimal keeps 1.125 from looking like a number with a thousands mark."""
    return re.sub(r"\.\d{3}$", r"\g<0>0", f"{number:.15g}")


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The decimal mark that these numbers show, or None where they show none or both."""
    shown = set()
    for text in texts:
        plain = _plain(text)[:_LONGEST]
        marks = [mark for mark, form in _FORMS.items() if form.fullmatch(plain)]
        if len(marks) == 1:
            shown.add(marks[0])
    return shown.pop() if len(shown) == 1 else None


def parse_duration(text: str, hours_per_day: float = 8, days_per_week: float = 5) -> float:
    """The hours in "2d 4h", "1 week, 2 days", "1,5h" or "2:30". A bare number is refused, since it has no unit."""
    plain = _plain(text).lower()
    if clock := re.fullmatch(r"(\d{1,6}):([0-5]\d)(?::([0-5]\d))?", plain):
        return int(clock[1]) + int(clock[2]) / 60 + int(clock[3] or 0) / 3600
    parts = _PART.findall(plain) if len(plain) <= _LONGEST else []
    if not parts or _PART.sub("", plain) or any(word not in _UNIT_OF for _, word in parts):
        raise BadInput(f"{text.strip()[:_LONGEST]!r} is not a length of time. Write one such as 2d 4h or 90m.")
    week = hours_per_day * days_per_week
    hours = {"week": week, "day": hours_per_day, "hour": 1, "minute": 1 / 60, "second": 1 / 3600}
    return sum(parse_number(number) * hours[_UNIT_OF[word]] for number, word in parts)


def _plain(text: str) -> str:
    # NFKC would make eleven halves of 1½.
    text = re.sub(r"(\d?) ?½", lambda half: f"{half[1] or 0}.5", text)
    return unicodedata.normalize("NFKC", text).replace("\u2212", "-").strip().removeprefix("'")
