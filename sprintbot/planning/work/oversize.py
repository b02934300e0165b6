"""The rule "too large": work that does not fit even with nothing else in the sprint."""

from collections.abc import Sequence

from connectors.backlog import Unit
from sprintbot.base.units import to_size
from sprintbot.model.reasons import Crew, KeptOut, Shortage, TeamTooSmall, TooBig, TooBusy, WayOut
from sprintbot.planning.team.teammate import Teammate
from sprintbot.planning.work.candidates import Candidate


def oversize(candidate: Candidate, team: Sequence[Teammate], unit: Unit) -> KeptOut | None:
    members = [mate for mate in team if not mate.guest]
    shortage = _shortage(candidate, team, [mate.room for mate in team], sum(mate.capacity for mate in members))
    if shortage is None:
        return None

    def too_big(way_out: WayOut | None) -> TooBig:
        return TooBig(candidate.amount(unit), bool(candidate.unestimated), shortage, way_out)

    # Only what would not fit an undisturbed sprint either is too large.
    full = [0 if mate.guest else mate.full for mate in team]
    if unit == "issues" or not any(full) or not _shortage(candidate, team, full, sum(full), shared=True):
        return (
            KeptOut("mandatory_no_room", too_big(None))
            if candidate.required
            else KeptOut("no_room", too_big("another_sprint"))
        )
    another_could = any(piece.holder for piece in candidate.pieces) and candidate.size <= max(full)
    way_out: WayOut = "reassign_or_split" if another_could else "split"
    return KeptOut("mandatory_no_room" if candidate.required else "too_large", too_big(way_out))


def _shortage(
    candidate: Candidate, team: Sequence[Teammate], rooms: Sequence[int], together: int, shared: bool = False
) -> Shortage | None:
    """Who has too little room for it. `together` is the team's, and `shared` lets people add their room up."""
    if sum(piece.least_effort for piece in candidate.pieces) > together:
        return TeamTooSmall(to_size(together))
    alone = [piece for piece in candidate.pieces if not (shared and piece.holder and piece.size > max(rooms))]
    held = [piece for piece in alone if piece.holder]
    for index, mate in enumerate(team if held else ()):
        own = (piece for piece in held if piece.holder and piece.holder.id == mate.person.id)
        if sum(piece.efforts[index] or 0 for piece in own) > rooms[index]:
            return TooBusy(Crew((mate.person.name,), assigned=True, away=mate.away))
    for piece in alone:
        if piece.members_with_room(rooms):
            continue
        part_covered = sum(rooms[index] / effort for index, effort in piece.able.items())
        if not shared or part_covered < 1:
            return TooBusy(piece.crew(team), candidate.subtask_of(piece))
    return None
