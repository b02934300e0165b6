"""Reads the payloads of Jira's webhooks and of its Automation. Any other names nothing."""

import json
import re
from typing import Any


def named_in(body: bytes) -> tuple[str | None, str | None, bool]:
    """An issue's key, a board's id, and whether only a comment is said to have changed."""
    try:
        payload = json.loads(body)
    except (ValueError, RecursionError):
        return None, None, False
    return (
        _first(payload, r"[A-Z][A-Z0-9_]{0,40}-[0-9]{1,12}", "issue.key", "issue", "key"),
        _first(payload, r"[0-9]{1,12}", "sprint.originBoardId", "board.id", "board"),
        _first(payload, r"comment_\w+", "webhookEvent") is not None,
    )


def _first(payload: Any, pattern: str, *paths: str) -> str | None:
    for path in paths:
        value = payload
        for step in path.split("."):
            value = value.get(step) if isinstance(value, dict) else None
        if isinstance(value, str | int) and re.fullmatch(pattern, str(value)):
            return str(value)
    return None
