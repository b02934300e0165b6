"""Cuts a story into the pieces that one member does, each with what it takes of every member."""

from collections.abc import Sequence
from dataclasses import dataclass

from connectors.backlog import Issue, Person
from sprintbot.board.sizes import Portion
from sprintbot.model.proposal import EstimateSource
from sprintbot.planning.team.capacity import Teammate
from sprintbot.planning.team.estimates import CANNOT, Estimates, plain_effort
from sprintbot.planning.work.stories import OpenStory


@dataclass(frozen=True, slots=True)
class Piece:
    """A story, a sub-task or one person's share of either: one task for the solver. Amounts are in grains."""

    name: str
    issue: Issue
    size: int
    efforts: tuple[int | None, ...]
    """In the order of the team; None for whoever cannot or may not do it."""
    sources: tuple[EstimateSource, ...]
    holder: Person | None
    """The assignee that a person chose."""
    leads: bool = True
    """False for the further shares of work that is shared."""

    @property
    def able(self) -> dict[int, int]:
        """The efforts of those who can do it, by their index in the team."""
        return {index: effort for index, effort in enumerate(self.efforts) if effort is not None}

    @property
    def least_effort(self) -> int:
        return min((effort for effort in self.efforts if effort is not None), default=0)

    def members_with_room(self, free: Sequence[int]) -> list[int]:
        """Their indexes. `free` is the grains that each member has left."""
        return [index for index, effort in enumerate(self.efforts) if effort is not None and effort <= free[index]]


def cut_into_pieces(story: OpenStory, team: Sequence[Teammate], estimates: Estimates) -> tuple[Piece, ...]:
    """One for each portion."""
    return tuple(_piece(story, portion, team, estimates) for portion in story.portions)


def _piece(story: OpenStory, portion: Portion, team: Sequence[Teammate], estimates: Estimates) -> Piece:
    holder = story.holder_of(portion)
    allowed = [_may(mate, holder, story.pinned) for mate in team]
    efforts = [
        estimates.effort(story.issue, portion, story.size, mate.person.id) if may else CANNOT
        for mate, may in zip(team, allowed, strict=True)
    ]
    # A person's choice outranks a configured "never".
    if (holder or story.pinned) and all(effort is None for effort, _ in efforts):
        efforts = [plain_effort(portion) if may else CANNOT for may in allowed]
    grains, sources = zip(*efforts, strict=True)
    return Piece(portion.issue.key, portion.issue, portion.size, grains, sources, holder)


def _may(mate: Teammate, holder: Person | None, pinned: bool) -> bool:
    if holder is None:
        return not mate.guest
    return mate.person.id == holder.id and (pinned or not mate.guest)
