"""The rule "fit": once the issues are chosen, each goes to whoever did such work lately, as far as room allows."""

from collections.abc import Mapping, Sequence

from solver import Assignment, fit
from sprintbot.planning.choosing.holds import Holds
from sprintbot.planning.choosing.problem import SprintProblem
from sprintbot.planning.choosing.searcher import Searcher

_LEVELS = 20
"""Chances count in steps of one in this many. Within a step, an even load decides."""
_MARGIN = 1.25
"""Only a chance of this many times an even one speaks for a member. Less is the luck of who took what."""
_EFFORT = 0.05
"""The scope is settled, so a proof is not worth waiting for."""
_MOST_MOVES = 40

_Liking = Mapping[str, Sequence[float]]
"""By piece, each member's chance to be the one who does it."""


def assign_by_fit(holds: Holds, searcher: Searcher) -> None:
    """Changes who does what is held, but not what is `fixed`. No issue comes or goes."""
    problem = holds.problem
    movable = [one.task for one in holds.schedule if one.task not in holds.fixed]
    pieces = [piece for name in movable if len((piece := problem.pieces[name][1]).able) > 1]
    liking = dict(zip((piece.name for piece in pieces), problem.situation.suitability.chances(pieces), strict=True))
    values = {piece.name: _values(liking[piece.name], len(piece.able)) for piece in pieces}
    if any(any(own) for own in values.values()):
        instance = holds.instance((), values)
        holds.take(searcher.solve(instance, holds.schedule, even_load=True, effort=_EFFORT).schedule, {})
        _spread(holds, liking)


def _values(chances: Sequence[float], able: int) -> tuple[int, ...]:
    return tuple(round(_LEVELS * max(chance - _MARGIN / able, 0)) for chance in chances)


def _spread(holds: Holds, liking: _Liking) -> None:
    """Whoever has under half their fair share takes over from those above theirs, where the least fit is lost."""
    refused: set[tuple[str, int]] = set()
    for _ in range(_MOST_MOVES):
        moves = (move for move in _moves(holds.problem, holds.schedule, liking) if move not in refused)
        if (move := next(moves, None)) is None:
            return
        name, taker = move
        members = {one.task: one.member for one in holds.schedule} | {name: holds.problem.members[taker].name}
        instance = holds.problem.instance(holds.held, holds.held, fixed=members, rooms=holds.rooms)
        if schedule := fit(instance, hint=holds.schedule, effort=_EFFORT):
            holds.take(schedule, {})
        else:
            refused.add(move)


def _moves(problem: SprintProblem, schedule: Sequence[Assignment], liking: _Liking) -> list[tuple[str, int]]:
    """Each is a piece, and the index of who would take it. From the least loss.

    Real teams do load unevenly, so the taker must be new, or idle, or suit it at least half as well.
    """
    team, loads = problem.situation.team, problem.loads(schedule)
    filled = sum(loads) / max(sum(mate.capacity for mate in team), 1)
    fair = [filled * mate.capacity for mate in team]
    proven = problem.situation.ground.velocity.better if problem.situation.ground.velocity else {}
    moves = []
    for one in (one for one in schedule if one.task in liking):
        piece, giver, chances = problem.pieces[one.task][1], problem.indexes[one.member], liking[one.task]
        for taker, effort in piece.able.items():
            needy = 2 * loads[taker] < fair[taker] and 0 < effort <= min(2 * fair[taker], team[taker].capacity)
            spared = loads[giver] > max(fair[giver], piece.able[giver])
            evener = (loads[taker] + effort) * fair[giver] < loads[giver] * fair[taker]
            new, idle = team[taker].person.id not in proven, not loads[taker] and 2 * effort <= fair[taker]
            if needy and spared and evener and (new or idle or 2 * chances[taker] >= chances[giver]):
                moves.append((chances[giver] - chances[taker], one.task, taker))
    return [(name, taker) for _, name, taker in sorted(moves)]
