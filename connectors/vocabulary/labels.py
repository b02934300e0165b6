"""Labels, to which teams may give a scope."""

import re
from collections.abc import Iterable

from connectors.vocabulary.folding import fold


def has_label(labels: Iterable[str], name: str) -> bool:
    """With any scope before it, as in "type: epic" or "workflow::blocked"."""
    return any(fold(re.split(r"[:/]", label)[-1]) == name for label in labels)
