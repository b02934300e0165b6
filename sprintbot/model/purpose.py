"""What a plan is for: how much of it serves the sprint's goal, and what it does for each epic."""

from sprintbot.base.data import Immutable, Unworded
from sprintbot.model.open_decisions import Option


class EpicProgress(Immutable):
    key: str
    summary: str = ""
    issues: tuple[str, ...]
    """Its stories in the plan."""
    size: float
    left: float
    left_issues: int
    """With `left`: its unfinished work that is neither in the plan nor under way."""
    serves_goal: bool = False


class TowardGoal(Immutable):
    favoured: str | None = None
    """The epic or label that planning was told to favour."""
    epics: tuple[str, ...] = ()
    """Those that the sprint's goal plainly names."""
    issues: tuple[str, ...] = ()
    """The planned ones that serve those epics, or where it names none, what is favoured."""
    size: float = 0
    share: float = 0
    """Of the plan's size."""
    options: Unworded[tuple[Option, ...]] = ()
    """To favour an epic that the goal names."""
