"""Keeps a tracker's text from acting on the terminal."""

import re

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]+")


def safe(text: str) -> str:
    """One line without escape sequences or direction overrides. Give it to rich as `Text`, never as markup."""
    return _CONTROL.sub(" ", text)
