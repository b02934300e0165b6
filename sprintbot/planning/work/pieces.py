"""Cuts a story into the pieces that one member does, each with what it takes of every member."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from connectors.backlog import Issue, Person
from sprintbot.board.sizes import Portion
from sprintbot.board.stages import WorkStage
from sprintbot.model.proposal import EstimateSource
from sprintbot.model.reasons import Crew
from sprintbot.planning.team.crafts import Crafts, Takers
from sprintbot.planning.team.estimates import CANNOT, Estimates, plain_effort
from sprintbot.planning.team.teammate import Teammate
from sprintbot.planning.work.stories import OpenStory

Efforts = tuple[int | None, ...]
"""In the order of the team; None for whoever cannot or may not do it."""

_SAYS_THEY_CAN: tuple[EstimateSource, ...] = ("command", "field", "sheet", "speed")


@dataclass(frozen=True, slots=True)
class Piece:
    """A story, a sub-task or one person's share of either: one task for the solver. Amounts are in grains."""

    name: str
    issue: Issue
    size: int
    efforts: Efforts
    sources: tuple[EstimateSource, ...]
    holder: Person | None
    """The assignee that a person chose."""
    takers: Takers
    stage: WorkStage | None = None
    leads: bool = True
    """False for the further shares of work that is shared."""
    apart_from: str | None = None
    """The name of a piece whose member may not do this one too."""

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

    def crew(self, team: Sequence[Teammate]) -> Crew | None:
        """None where any member may do it."""
        able = [team[index] for index in self.able]
        if self.holder is None and len(able) == sum(not mate.guest for mate in team):
            return None
        names = tuple(mate.person.name for mate in able)
        return Crew(names, self.takers.craft, assigned=self.holder is not None, away=all(mate.away for mate in able))

    def only_for(self, indexes: Collection[int]) -> "Piece":
        return replace(self, efforts=tuple(one if at in indexes else None for at, one in enumerate(self.efforts)))


def cut_into_pieces(
    story: OpenStory, team: Sequence[Teammate], estimates: Estimates, crafts: Crafts
) -> tuple[Piece, ...]:
    """One for each portion."""
    return tuple(_piece(story, portion, team, estimates, crafts) for portion in story.portions)


def efforts_of(
    story: OpenStory, portion: Portion, team: Sequence[Teammate], estimates: Estimates
) -> tuple[Efforts, tuple[EstimateSource, ...]]:
    """What it would take of each member, whoever holds it and whatever their craft."""
    if estimates.same_for_all(story.issue, portion):
        grains, source = plain_effort(portion)
        return tuple([None if mate.guest else grains for mate in team]), (source,) * len(team)
    each = (
        CANNOT if mate.guest else estimates.effort(story.issue, portion, story.size, mate.person.id) for mate in team
    )
    efforts, sources = zip(*each, strict=True)
    return efforts, sources


def unheld_piece(
    story: OpenStory, portion: Portion, team: Sequence[Teammate], estimates: Estimates, crafts: Crafts
) -> Piece:
    """Open to its craft. A speed or an estimate for a member outranks what is learned of them, but not their `does`."""
    efforts, sources = efforts_of(story, portion, team, estimates)
    if story.pinned and all(effort is None for effort in efforts):
        # A person's choice outranks a configured "never".
        grains, source = plain_effort(portion)
        efforts, sources = tuple(None if mate.guest else grains for mate in team), (source,) * len(team)
    able = frozenset([mate.person.id for mate, effort in zip(team, efforts, strict=True) if effort is not None])
    with_time = [mate.person.id for mate in team if mate.room >= max(portion.size, 1)] if portion.stage else ()
    takers = crafts.takers(portion.issue, story.issue, able, with_time)
    if takers.members != able:
        efforts = tuple(
            effort if id in takers.members or (source in _SAYS_THEY_CAN and not crafts.is_stated(id)) else None
            for id, effort, source in zip([mate.person.id for mate in team], efforts, sources, strict=True)
        )
    issue = portion.issue
    return Piece(issue.key, issue, portion.size, efforts, sources, None, takers, portion.stage)


def _piece(story: OpenStory, portion: Portion, team: Sequence[Teammate], estimates: Estimates, crafts: Crafts) -> Piece:
    holder, issue = story.holder_of(portion), portion.issue
    if holder is None:
        return unheld_piece(story, portion, team, estimates, crafts)
    effort, source = estimates.effort(story.issue, portion, story.size, holder.id)
    if effort is None:
        effort, source = plain_effort(portion)
    efforts = tuple(
        effort if mate.person.id == holder.id and (story.pinned or not mate.guest) else None for mate in team
    )
    takers = Takers(frozenset([holder.id]))
    return Piece(issue.key, issue, portion.size, efforts, (source,) * len(team), holder, takers, portion.stage)
