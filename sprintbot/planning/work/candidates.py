"""An open story with all that the rules found out about it."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from connectors.backlog import Unit
from sprintbot.base.graphs import reverse
from sprintbot.base.units import Amount, to_size
from sprintbot.board.stages import CHECKS
from sprintbot.model.reasons import KeptOut, Mandate, ReasonCode
from sprintbot.planning.work.blocks import Blockers
from sprintbot.planning.work.mandatory import Obligation
from sprintbot.planning.work.pieces import Piece
from sprintbot.planning.work.stories import OpenStory
from sprintbot.planning.work.value import Worth


@dataclass(frozen=True, eq=False)
class Candidate(OpenStory):
    pieces: tuple[Piece, ...]
    blockers: Blockers
    mandate: Mandate | None
    """What makes it mandatory."""
    due: date | None
    """The date by which it is owed."""
    value: int
    serves_goal: bool
    needed_by: str | None = None
    """The mandatory or pinned issue that it blocks."""
    kept_out: KeptOut | None = None
    """Why no plan can hold it."""

    @property
    def required(self) -> bool:
        return bool(self.pinned or self.mandate or self.needed_by)

    @property
    def kept_out_as(self) -> ReasonCode | None:
        return self.kept_out.reason if self.kept_out else None

    @cached_property
    def main_piece(self) -> Piece:
        """The largest that does not only check the others."""
        return max(self.pieces, key=lambda piece: (piece.stage not in CHECKS, piece.size))

    def amount(self, unit: Unit) -> Amount:
        return Amount(to_size(self.size), unit)

    def subtask_of(self, piece: Piece) -> str | None:
        """The piece's key, unless it is of the story itself."""
        return None if piece.issue is self.issue else piece.issue.key

    def could_join(self, chosen: Collection[str], free: Sequence[int]) -> bool:
        """Its blockers are chosen, and each piece by itself fits someone. Order may still keep it out."""
        unblocked = all(key in chosen for key in self.blockers.planned)
        return unblocked and all(piece.members_with_room(free) for piece in self.pieces)


def join_findings(
    stories: Iterable[OpenStory],
    pieces: Mapping[str, tuple[Piece, ...]],
    blockers: Mapping[str, Blockers],
    obligations: Mapping[str, Obligation],
    worth: Mapping[str, Worth],
) -> dict[str, Candidate]:
    """By key, in the order of `stories`."""
    return {
        story.key: Candidate(
            **vars(story),
            pieces=pieces[story.key],
            blockers=blockers[story.key],
            mandate=obligations[story.key].mandate,
            due=obligations[story.key].due,
            value=worth[story.key].value,
            serves_goal=worth[story.key].serves_goal,
        )
        for story in stories
    }


def dependents(candidates: Iterable[Candidate]) -> Mapping[str, list[str]]:
    """By the key of a blocker, those of these candidates that wait for it."""
    return reverse({candidate.key: candidate.blockers.planned for candidate in candidates})
