"""Issue keys and ids as they stand in a cell."""

import re
import unicodedata

KEY = re.compile(r"[^\W\d_]\w{0,254}-\d{1,18}")
_ID = re.compile(r"(\d{1,3}(?:[,. ']\d{3})+|\d+)(?:[.,]00?)?")
_LINK = re.compile(rf"https?://\S{{1,300}}/browse/({KEY.pattern})(?:[?#]\S*)?")


def as_key(text: str) -> str:
    """A key in capitals, also from its address, or an id without the marks that a spreadsheet gives to numbers."""
    plain = unicodedata.normalize("NFKC", text)
    if "/browse/" in plain and (link := _LINK.fullmatch(plain)):
        return link[1].upper()
    if number := _ID.fullmatch(plain):
        return re.sub(r"\D", "", number[1])
    return plain.upper() if KEY.fullmatch(plain) else plain
