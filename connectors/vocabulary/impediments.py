"""How teams mark an issue as impeded where their tracker has no flag."""

from collections.abc import Iterable

from connectors.vocabulary.labels import has_label
from connectors.vocabulary.status_meaning import meaning_of
from connectors.vocabulary.status_words import HELD


def has_blocked_label(labels: Iterable[str]) -> bool:
    return has_label(labels, "blocked")


def is_on_hold(status: str) -> bool:
    """For a column such as "Blocked" or "On hold"."""
    return meaning_of(status).phase == "held" and HELD.found_in(status)
