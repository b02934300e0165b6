"""Times and numbers as trackers send them. What is not one is None."""

import math
from datetime import UTC, datetime
from typing import Any


def moment(raw: Any) -> datetime | None:
    try:
        found = datetime.fromisoformat(raw)
    except (TypeError, ValueError):
        return None
    return found if found.tzinfo else found.replace(tzinfo=UTC)


def amount(raw: Any) -> float | None:
    """A number that can be a size."""
    try:
        found = float(raw)
    except (TypeError, ValueError, OverflowError):
        return None
    return found if math.isfinite(found) and found >= 0 else None
