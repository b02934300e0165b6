"""The rule "sharing": work larger than any one member's sprint is cut among as few people as can finish it."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil

from sprintbot.base.units import apportion
from sprintbot.planning.team.capacity import Teammate
from sprintbot.planning.team.estimates import Estimates
from sprintbot.planning.work.candidates import Candidate, Piece


def fits_someone(efforts: Sequence[int | None], team: Sequence[Teammate]) -> bool:
    return any(effort is not None and effort <= mate.capacity for effort, mate in zip(efforts, team, strict=True))


def share_out(candidate: Candidate, team: Sequence[Teammate], estimates: Estimates) -> None:
    pieces = []
    for piece, portion in zip(candidate.pieces, candidate.portions, strict=True):
        # What people put in the sprint under one name is that person's, too large or not.
        theirs = candidate.by_hand and piece.holder is not None
        if theirs or fits_someone(piece.efforts, team) or not piece.size or estimates.sizes.unit == "issues":
            pieces.append(piece)
            continue
        anyone = [
            (None, "size") if mate.guest else estimates.effort(candidate.issue, portion, candidate.size, mate.person.id)
            for mate in team
        ]
        efforts = tuple(other if own is None else own for own, (other, _) in zip(piece.efforts, anyone, strict=True))
        freed = replace(piece, efforts=efforts, sources=tuple(source for _, source in anyone))
        # What one other member could do alone is for people to reassign, not for the bot to spread.
        pieces += [piece] if fits_someone(efforts, team) else _shares(freed, team) or [piece]
    candidate.pieces = pieces


def _shares(piece: Piece, team: Sequence[Teammate]) -> list[Piece]:
    """Empty where the team together is too small."""
    reach = {
        place: mate.capacity * piece.size // effort
        for place, (effort, mate) in enumerate(zip(piece.efforts, team, strict=True))
        if effort and mate.capacity and mate.max_issues != 0
    }
    lead = next((place for place in reach if piece.holder and team[place].person.id == piece.holder.id), None)
    if (piece.holder and lead is None) or sum(reach.values()) < piece.size:
        return []
    limits: list[int] = []
    for place in sorted(reach, key=lambda place: (place != lead, -reach[place])):
        if sum(limits) < piece.size:
            limits.append(reach[place])
    cuts = (apportion(piece.size, limits, step) for step in (100, 50, 10, 1))
    sizes = next(cut for cut in cuts if all(size <= limit for size, limit in zip(cut, limits, strict=True)))
    return [_share(piece, number, size, lead if number == 1 else None) for number, size in enumerate(sizes, 1) if size]


def _share(piece: Piece, number: int, size: int, only: int | None) -> Piece:
    efforts = tuple(
        ceil(effort * size / piece.size) if effort is not None and only in (None, place) else None
        for place, effort in enumerate(piece.efforts)
    )
    holder = None if only is None else piece.holder
    name = f"{piece.name}#{number}"
    return replace(piece, name=name, size=size, efforts=efforts, holder=holder, after=[], leads=number == 1)
