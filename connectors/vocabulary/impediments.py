"""How teams mark an issue as impeded where their tracker has no flag."""

import re
from collections.abc import Iterable

from connectors.vocabulary.folding import fold
from connectors.vocabulary.status_meaning import meaning_of
from connectors.vocabulary.status_words import HELD


def has_blocked_label(labels: Iterable[str]) -> bool:
    """With any scope before it, as in "workflow::blocked"."""
    return any(fold(re.split(r"[:/]", label)[-1]) == "blocked" for label in labels)


def is_on_hold(status: str) -> bool:
    """For a column such as "Blocked" or "On hold"."""
    return meaning_of(status).phase == "held" and HELD.found_in(status)
