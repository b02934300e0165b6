"""Makes text from elsewhere safe to show."""

import re

# Control codes, lone surrogates, and the marks that reverse the direction of what follows.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]+")


def one_line(text: str) -> str:
    return _UNSAFE.sub(" ", text)


def clip(text: str, limit: int) -> str:
    return text if len(text) <= limit else text[: limit - 1] + "…"


def brief(text: object, limit: int = 300) -> str:
    """Fit for an error message."""
    return clip(" ".join(one_line(str(text)).split()), limit)
