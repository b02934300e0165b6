"""Where in its team's sprints each story lies."""

from dataclasses import dataclass, field

from sprintbot.outlook.roadmap.teams import TeamAhead

RUNNING = -1
"""The index of the sprint before the next."""


@dataclass(frozen=True)
class StoryPlace:
    sprint: int
    """Its index among its team's."""
    end: float
    """The moment at which it is finished, at the usual pace."""


@dataclass
class Placing:
    places: dict[str, StoryPlace] = field(default_factory=dict)
    """By key."""
    starts: dict[str, int] = field(default_factory=dict)
    """For a story that runs over the end of a sprint: the sprint in which it is begun."""
    loads: dict[tuple[TeamAhead, int], int] = field(default_factory=dict)
    """By team and sprint, the grains that it works on, also of stories that a later one finishes."""
    turns: dict[str, int] = field(default_factory=dict)
    """For a story that another team held up: the sprint that would have taken it."""
    crafts: dict[str, str] = field(default_factory=dict)
    """For a story that the team had time for, but not those who do its kind of work: that kind."""
