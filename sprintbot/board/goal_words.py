"""Which epics the words of a sprint's goal plainly name."""

import re
from collections.abc import Mapping

from sprintbot.base.names import plain

_SMALL_WORDS = frozenset(
    {"a", "an", "and", "as", "at", "by", "epic", "for", "from", "in", "of", "on", "or", "our", "the", "to", "with"}
)
_UNSPACED = re.compile(r"[\u0e00-\u0e7f\u3040-\u30ff\u3400-\u9fff]{2}")
"""Thai, Japanese and Chinese, whose words cannot be told by spaces."""


def epics_named(goal: str, summaries: Mapping[str, str]) -> list[str]:
    """By key, by every word of the summary, or else by most words of just one. `summaries` are by key."""
    text, said = plain(goal), _words(goal)
    by_key = [key for key in summaries if re.search(rf"(?<![\w-]){re.escape(plain(key))}(?!\w)", text)]
    words = {key: _words(summary) for key, summary in summaries.items()}
    whole = [
        key
        for key, own in words.items()
        if (own and own <= said) or (_UNSPACED.search(summaries[key]) and plain(summaries[key]) in text)
    ]
    # "Refunds for iOS" names that epic, and not "Refunds" besides.
    whole = [key for key in whole if not any(words[key] < words[other] for other in whole)]
    if by_key or whole:
        return list(dict.fromkeys((*by_key, *whole)))
    mostly = [key for key, own in words.items() if len(own & said) > max(len(own) / 2, 1)]
    return mostly if len(mostly) == 1 else []


def _words(text: str) -> set[str]:
    """Without the s of a plural."""
    words = (word for word in re.findall(r"\w+", plain(text)) if word not in _SMALL_WORDS)
    return {word.removesuffix("s") if len(word) > 3 else word for word in words}
