"""The rule "sharing": work larger than any one member's sprint is cut among as few people as can finish it."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil

from sprintbot.base.units import STEPS, apportion
from sprintbot.planning.team.crafts import Crafts
from sprintbot.planning.team.estimates import Estimates
from sprintbot.planning.team.teammate import Teammate
from sprintbot.planning.work.pieces import Piece, unheld_piece
from sprintbot.planning.work.stories import OpenStory


def share_out(
    story: OpenStory, pieces: Sequence[Piece], team: Sequence[Teammate], estimates: Estimates, crafts: Crafts
) -> tuple[Piece, ...]:
    """The story's pieces, with shares in place of each that is too large for one."""
    rooms, result = [mate.room for mate in team], []
    for piece, portion in zip(pieces, story.portions, strict=True):
        # What people put in the sprint under one name is that person's, too large or not.
        theirs = story.by_hand and piece.holder is not None
        if theirs or piece.members_with_room(rooms) or not piece.size or estimates.sizes.unit == "issues":
            result.append(piece)
            continue
        freed = _open_to_its_craft(piece, unheld_piece(story, portion, team, estimates, crafts))
        # What one other member could do alone is for people to reassign, not for the bot to spread.
        shares = [] if freed.members_with_room(rooms) else _shares(freed, team)
        result += shares or [piece]
    return tuple(result)


def _open_to_its_craft(piece: Piece, unheld: Piece) -> Piece:
    efforts = tuple(other if own is None else own for own, other in zip(piece.efforts, unheld.efforts, strict=True))
    return replace(unheld, efforts=efforts, holder=piece.holder)


def _shares(piece: Piece, team: Sequence[Teammate]) -> list[Piece]:
    """Empty where the team together is too small."""
    # The grains of the piece's size that each member could do.
    most = {
        index: team[index].room * piece.size // effort
        for index, effort in piece.able.items()
        if effort and team[index].room and team[index].max_issues != 0
    }
    lead = next((index for index in most if piece.holder and team[index].person.id == piece.holder.id), None)
    if (piece.holder and lead is None) or sum(most.values()) < piece.size:
        return []
    limits: list[int] = []
    for index in sorted(most, key=lambda index: (index != lead, -most[index])):
        if sum(limits) < piece.size:
            limits.append(most[index])
    cuts = (apportion(piece.size, limits, step) for step in STEPS)
    sizes = next(cut for cut in cuts if all(size <= limit for size, limit in zip(cut, limits, strict=True)))
    return [_share(piece, number, size, lead if number == 1 else None) for number, size in enumerate(sizes, 1) if size]


def _share(piece: Piece, number: int, size: int, only: int | None) -> Piece:
    """`only` is the index of the one member who may take it."""
    efforts = tuple(
        ceil(effort * size / piece.size) if effort is not None and only in (None, index) else None
        for index, effort in enumerate(piece.efforts)
    )
    holder = None if only is None else piece.holder
    return replace(piece, name=f"{piece.name}#{number}", size=size, efforts=efforts, holder=holder, leads=number == 1)
