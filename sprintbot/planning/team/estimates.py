"""The rule "per-member estimates": what an issue takes of each member, and where that figure comes from."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from statistics import median

from connectors.backlog import Issue, Person
from sprintbot.base.names import plain
from sprintbot.base.units import apportion, coarsest_step, to_grains
from sprintbot.board.sizes import Portion, Sizes
from sprintbot.board.stages import CHECKS, subtask_stage
from sprintbot.history.speeds import kinds_of
from sprintbot.model.proposal import EstimateSource
from sprintbot.planning.team.members import Team
from sprintbot.planning.team.stated_estimates import Stated

Effort = tuple[int | None, EstimateSource]
"""Grains, or None where the member cannot do the work."""
CANNOT: Effort = (None, "size")


@dataclass(frozen=True)
class Amendments:
    """What `assign` and `size` put in place of the tracker's values, by key. The team and its past ignore them."""

    assignees: Mapping[str, Person] = field(default_factory=dict)
    sizes: Mapping[str, float] = field(default_factory=dict)

    def of(self, issue: Issue) -> Issue:
        if issue.key in self.assignees:
            issue = replace(issue, assignee=self.assignees[issue.key], assigned_by_default=False)
        elif issue.level == "subtask" and issue.parent in self.assignees and _is_free_building(issue):
            issue = replace(issue, assignee=self.assignees[issue.parent or ""])
        if issue.key in self.sizes:
            issue = replace(issue, size=self.sizes[issue.key], original_size=self.sizes[issue.key])
        return issue


class Estimates:
    def __init__(
        self,
        sizes: Sizes,
        team: Team,
        stated: Stated,
        learned: Mapping[str, Mapping[str, float]],
        amendments: Amendments,
    ) -> None:
        self.sizes, self.amendments = sizes, amendments
        self._stated = stated
        self._learned = learned
        self._speeds = {
            member: {plain(kind): speed for kind, speed in own.speed.items()} for member, own in team.settings.items()
        }
        self._paced = bool(learned) or any(self._speeds.values())

    def portions(self, story: Issue) -> list[Portion]:
        """Of a story that is amended already. Without a size, its members' estimates are better than a median."""
        stated = [size for size, _ in self._stated.get(story.key, {}).values() if size is not None]
        family = [self.amendments.of(child) for child in self.sizes.children(story)]
        portions = self.sizes.portions(story, fallback=median(stated) if stated else None, family=family)
        if story.key not in self.amendments.sizes:
            return portions
        # The size that was given holds for the whole, even where sub-tasks have their own.
        total = to_grains(self.amendments.sizes[story.key])
        shares = apportion(total, [portion.size for portion in portions], coarsest_step(total, len(portions)))
        return [replace(one, size=share, guessed_for=None) for one, share in zip(portions, shares, strict=True)]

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


def _is_free_building(subtask: Issue) -> bool:
    """Such a sub-task goes with its story, or else the story could be somebody else's after all."""
    return subtask.assignee is None and subtask_stage(subtask) not in CHECKS


def plain_effort(portion: Portion) -> tuple[int, EstimateSource]:
    return portion.size, "assumed" if portion.guessed_for else "size"


def _at_speed(size: int, speed: float) -> int:
    return max(round(size / speed), min(size, 1))
