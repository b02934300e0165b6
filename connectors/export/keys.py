"""Issue keys and ids as they stand in a cell."""

import re
import unicodedata
from collections.abc import Sequence

from connectors.traits import KeyStyle

KEY = re.compile(r"[^\W\d_]\w{0,254}-\d{1,18}")
_ID = re.compile(r"(\d{1,3}(?:[,. ']\d{3})+|\d+)(?:[.,]00?)?")
_NUMBER = re.compile(r"(?:AB#|#)?(\d{1,18})", re.IGNORECASE)
_LINK = re.compile(rf"https?://\S{{1,300}}/browse/({KEY.pattern})(?:[?#]\S*)?")


def as_key(text: str) -> str:
    """A key in capitals, also from its address, or an id without the marks that a spreadsheet gives to numbers."""
    plain = unicodedata.normalize("NFKC", text)
    if "/browse/" in plain and (link := _LINK.fullmatch(plain)):
        return link[1].upper()
    if number := _ID.fullmatch(plain):
        return re.sub(r"\D", "", number[1])
    return plain.upper() if KEY.fullmatch(plain) else plain


def key_style(keys: Sequence[str]) -> KeyStyle:
    """Where keys are like 12 or shop#12, people also type #12. That will do if only one issue has the number."""

    def from_typed(typed: str) -> str | None:
        number = _NUMBER.fullmatch(typed)
        meant = [key for key in keys if key.rpartition("#")[2] == number[1]] if number else []
        return meant[0] if len(meant) == 1 else KeyStyle().from_typed(typed)

    return KeyStyle(from_typed=from_typed)
