"""Reads a size as people type it in a command, a field or a sheet."""

import re

from connectors.backlog import Backlog, Unit
from connectors.files import parse_duration, parse_number
from sprintbot.base.errors import BadInput
from sprintbot.base.limits import LARGEST_ESTIMATE
from sprintbot.base.names import plain

_NEVER = frozenset({"never", "no", "x", "n/a"})


def parse_estimate(text: str, unit: Unit, backlog: Backlog) -> float | None:
    """A size from "3", "0,5" or, in hours, "2d 4h" by the backlog's working day. None for "never"."""
    text = re.sub(r"\s*(points?|pts?|sp)$", "", plain(text)) if unit == "points" else plain(text)
    if text in _NEVER:
        return None
    is_time = unit == "hours" and re.search(r"[^\W\d]|:", text)
    size = parse_duration(text, backlog.hours_per_day, backlog.days_per_week) if is_time else parse_number(text)
    if not 0 <= size <= LARGEST_ESTIMATE:
        raise BadInput(f"{text!r} is not between 0 and {LARGEST_ESTIMATE:,}.")
    return size
