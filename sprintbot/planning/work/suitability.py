"""How well each member suits a piece of work, by their craft and by what they did lately."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from sprintbot.history.fit import Fit, learn_fit
from sprintbot.history.record import History
from sprintbot.planning.team.teammate import Teammate
from sprintbot.planning.work.pieces import Piece

_FOR_THE_CRAFT = 3
"""Where others may do the work too, a member of its craft is this many times likelier than the past alone says."""


@dataclass(frozen=True)
class Suitability:
    history: History
    team: Sequence[Teammate]

    @cached_property
    def _fit(self) -> Fit | None:
        if not self.history.rhythm.settings.learn_crafts:
            return None
        return learn_fit(self.history, [mate.person.id for mate in self.team if not mate.guest])

    @property
    def has_past(self) -> bool:
        """Whether there is anything to tell the members apart by."""
        return self._fit is not None and len(self._fit.members) > 1 and self._fit.has_precedents

    def _learned(self, pieces: Sequence[Piece]) -> list[list[float]]:
        """For each piece, every teammate's chance to be the one who does it, by the past alone."""
        members = sum(not mate.guest for mate in self.team)
        guests = [0.0] * (len(self.team) - members)
        if not pieces or self._fit is None:
            return [[1 / members] * members + guests for _ in pieces]
        return [row + guests for row in self._fit.chances([piece.issue for piece in pieces]).tolist()]

    def chances(self, pieces: Sequence[Piece]) -> list[list[float]]:
        """The same among those who may do it, with crafts counted in."""
        return [self._among_able(piece, row) for piece, row in zip(pieces, self._learned(pieces), strict=True)]

    def like(self, piece: Piece, member: str) -> tuple[str, ...]:
        """The keys of similar issues that the member did."""
        return self._fit.like(piece.issue, member) if self._fit else ()

    def _among_able(self, piece: Piece, learned: Sequence[float]) -> list[float]:
        ids, able = [mate.person.id for mate in self.team], piece.able
        takers = piece.takers
        # A stated craft needs no past, so it counts as at least an even chance.
        even = 1 / len(able)
        own = [max(one, even) if id in takers.stated else one for id, one in zip(ids, learned, strict=True)]
        weights = [
            chance * (_FOR_THE_CRAFT if ids[at] in takers.stated | takers.owners else 1) if at in able else 0
            for at, chance in enumerate(own)
        ]
        total = sum(weights) or 1
        return [weight / total for weight in weights]
