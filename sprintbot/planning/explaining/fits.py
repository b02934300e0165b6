"""Why each piece of work goes to its member, how sure that is, and who would be next."""

from collections.abc import Sequence

from solver import Assignment
from sprintbot.history.fit import SURE
from sprintbot.model.proposal import FitBasis, IssueFit
from sprintbot.planning.choosing.problem import SprintProblem
from sprintbot.planning.situation import Situation
from sprintbot.planning.work.pieces import Piece

KEPT = IssueFit(basis="kept", sure=True)


def fits_of(problem: SprintProblem, schedule: Sequence[Assignment]) -> dict[str, IssueFit]:
    """By piece."""
    situation = problem.situation
    placed = [(problem.pieces[one.task][1], problem.indexes[one.member]) for one in schedule]
    ours = [(piece, index) for piece, index in placed if piece.holder is None]
    chances = situation.suitability.chances([piece for piece, _ in ours])
    fits = {piece.name: _fit(situation, piece, index, own) for (piece, index), own in zip(ours, chances, strict=True)}
    return {piece.name: fits.get(piece.name, KEPT) for piece, _ in placed}


def _fit(situation: Situation, piece: Piece, index: int, chances: Sequence[float]) -> IssueFit:
    member, takers = situation.team[index].person.id, piece.takers
    like = situation.suitability.like(piece, member)
    basis: FitBasis = "similar" if like else "room"
    if member in takers.stated | takers.owners:
        basis = "stated" if member in takers.stated else "craft"
    others = [other for other in piece.able if other != index and situation.team[other].room]
    next_best = max(others, key=chances.__getitem__, default=None)
    against_their_does = situation.ground.crafts.is_stated(member) and basis != "stated" and not piece.stage
    sure = chances[index] >= SURE and piece.able[index] <= situation.team[index].room and not against_their_does
    return IssueFit(
        basis=basis,
        sure=sure,
        like=like,
        craft=takers.craft if basis in ("stated", "craft") else None,
        unprecedented=basis == "room" and not sure and (situation.suitability.has_past or against_their_does),
        next=None if next_best is None else situation.team[next_best].person.id,
    )
