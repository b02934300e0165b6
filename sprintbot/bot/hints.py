"""All that is taken from a webhook's payload: which boards are worth reading again."""

from dataclasses import dataclass

from connectors.traits import KeyStyle
from connectors.webhooks import named_in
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
        in_project = self.issue is not None and KeyStyle().project(self.issue) in known.projects
        return in_project or self.board == known.id or (self.issue or "") == known.planning_issue


def read_hint(body: bytes) -> Hint:
    """From a tracker's webhook, or a custom body such as {"issue": "PAY-1"} or {"board": 7}."""
    return Hint(*named_in(body))
