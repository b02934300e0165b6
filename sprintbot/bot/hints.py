"""All that is taken from a webhook's payload: which boards are worth reading again."""

import json
import re
from dataclasses import dataclass
from typing import Any

from sprintbot.bot.events import VisitReport


@dataclass(frozen=True)
class Hint:
    issue: str | None = None
    board: str | None = None
    comment: bool = False
    """Only a comment is said to have changed, which is no reason to look at the backlog."""

    def concerns(self, known: VisitReport | None) -> bool:
        """A hint that names nothing concerns every board, and a board not read yet takes every hint."""
        if known is None or not (self.issue or self.board):
            return True
        in_project = self.issue is not None and self.issue.rpartition("-")[0] in known.projects
        return in_project or self.board == known.id or (self.issue or "") == known.planning_issue


def read_hint(body: bytes) -> Hint:
    """From Jira's webhooks, Automation's issue data, or a custom body such as {"issue": "PAY-1"} or {"board": 7}."""
    try:
        payload = json.loads(body)
    except (ValueError, RecursionError):
        return Hint()
    return Hint(
        issue=_first(payload, r"[A-Z][A-Z0-9_]{0,40}-[0-9]{1,12}", "issue.key", "issue", "key"),
        board=_first(payload, r"[0-9]{1,12}", "sprint.originBoardId", "board.id", "board"),
        comment=_first(payload, r"comment_\w+", "webhookEvent") is not None,
    )


def _first(payload: Any, pattern: str, *paths: str) -> str | None:
    for path in paths:
        value = payload
        for step in path.split("."):
            value = value.get(step) if isinstance(value, dict) else None
        if isinstance(value, str | int) and re.fullmatch(pattern, str(value)):
            return str(value)
    return None
