"""The rule "per-member estimates": what an issue takes of each member, and where that figure comes from."""

from collections.abc import Mapping
from statistics import median

from connectors.backlog import Issue
from sprintbot.base.names import plain
from sprintbot.base.units import to_grains
from sprintbot.board.sizes import Portion, Sizes
from sprintbot.history.speeds import kinds_of
from sprintbot.model.proposal import EstimateSource
from sprintbot.planning.team.members import Team
from sprintbot.planning.team.stated_estimates import Stated

Effort = tuple[int | None, EstimateSource]
"""Grains, or None where the member cannot do the work."""
CANNOT: Effort = (None, "size")


class Estimates:
    def __init__(self, sizes: Sizes, team: Team, stated: Stated, learned: Mapping[str, Mapping[str, float]]) -> None:
        self.sizes = sizes
        self._stated = stated
        self._learned = learned
        self._speeds = {
            member: {plain(kind): speed for kind, speed in own.speed.items()} for member, own in team.settings.items()
        }
        self._paced = bool(learned) or any(self._speeds.values())

    def portions(self, story: Issue) -> list[Portion]:
        """Where a story has no size, its members' estimates are better than the median of other issues."""
        stated = [size for size, _ in self._stated.get(story.key, {}).values() if size is not None]
        return self.sizes.portions(story, fallback=median(stated) if stated else None)

    def same_for_all(self, story: Issue, portion: Portion) -> bool:
        """Whether nothing could make it take one member longer than another."""
        return not self._paced and story.key not in self._stated and portion.issue.key not in self._stated

    def effort(self, story: Issue, portion: Portion, story_size: int, member: str) -> Effort:
        for issue in (portion.issue, story):
            if member in self._stated.get(issue.key, ()):
                size, source = self._stated[issue.key][member]
                part = 1 if issue is portion.issue else portion.size / max(story_size, 1)
                return (None if size is None else to_grains(size * part)), source
        if (speed := self._configured_speed(story, portion.issue, member)) is not None:
            return (_at_speed(portion.size, speed) if speed else None), "speed"
        learned = self._learned.get(member)
        if learned and (speed := next((learned[kind] for kind in kinds_of(story) if kind in learned), None)):
            return _at_speed(portion.size, speed), "history"
        return plain_effort(portion)

    def _configured_speed(self, story: Issue, part: Issue, member: str) -> float | None:
        """Any "never" holds. Else labels go before components and type, and of several the slowest counts."""
        speeds = self._speeds.get(member)
        if not speeds:
            return None
        # A sub-task that says what it is, such as the design of an iOS story, is not all that its story is.
        for issue in (part, story):
            tiers = (issue.labels, issue.components, (issue.type,))
            found = [[speeds[kind] for kind in map(plain, tier) if kind in speeds] for tier in tiers]
            if any(found):
                return 0 if any(0 in tier for tier in found) else min(next(tier for tier in found if tier))
        return None


def plain_effort(portion: Portion) -> tuple[int, EstimateSource]:
    return portion.size, "assumed" if portion.guessed_for else "size"


def _at_speed(size: int, speed: float) -> int:
    return max(round(size / speed), min(size, 1))
