"""A member or a guest, with the time that they have for the sprint."""

from dataclasses import dataclass

from connectors.backlog import Person
from sprintbot.board.calendar import Calendar


@dataclass(frozen=True)
class Teammate:
    """Amounts are in grains."""

    person: Person
    calendar: Calendar
    full: int
    """For a sprint without time off or reserve."""
    available: int
    per_half_day: float
    stated: bool = False
    """Their capacity is configured."""
    unplanned: float = 0
    """The share of their velocity that is kept free."""
    headroom: int = 0
    """How far they may be planned above `available`, out of what others leave."""
    carried: int = 0
    max_issues: int | None = None
    guest: bool = False
    """Not on the team, and here only for the issues of theirs that people put in the draft."""

    @property
    def capacity(self) -> int:
        """Their part of the team's capacity."""
        return max(self.available - self.carried, 0)

    @property
    def room(self) -> int:
        """The most that they may be given."""
        return max(self.available + self.headroom - self.carried, 0)
