"""The rule "work for everyone": others may not use up the team's capacity while a member has little to do."""

from collections.abc import Iterable, Iterator

from sprintbot.planning.choosing.holds import Holds
from sprintbot.planning.choosing.problem import SprintProblem

_ENOUGH = 0.75
"""Of a member's part. An idle iOS developer does not make the backend any quicker."""


def hold_work_for_everyone(holds: Holds) -> None:
    """Holds the top of their own work for those who may not do most of the top of the backlog."""
    problem, situation = holds.problem, holds.problem.situation
    if not problem.has_headroom or situation.settings.strict_rank:
        return
    top = [piece for key in _a_sprints_worth(holds) for piece in problem.candidates[key].pieces]
    waiting = {
        index: _their_work(problem, index)
        for index, mate in enumerate(situation.members)
        if mate.capacity and 2 * sum(one.size for one in top if one.efforts[index] is None) > situation.capacity
    }
    while waiting:
        busy = _busy(problem, holds.held)
        idlest = min(waiting, key=busy.__getitem__)
        if busy[idlest] >= _ENOUGH:
            return
        if not any(key not in holds.held and holds.hold([key], "value") for key in waiting[idlest]):
            del waiting[idlest]


def _their_work(problem: SprintProblem, index: int) -> Iterator[str]:
    return (key for key, one in problem.candidates.items() if one.main_piece.efforts[index] is not None)


def _a_sprints_worth(holds: Holds) -> list[str]:
    """What is held, and then the top of the backlog, whoever could do it."""
    candidates = holds.problem.candidates
    keys, size = list(holds.held), sum(candidates[key].size for key in holds.held)
    for key, candidate in candidates.items():
        if size >= holds.problem.situation.capacity:
            break
        if key not in holds.held:
            keys.append(key)
            size += candidate.size
    return keys


def _busy(problem: SprintProblem, keys: Iterable[str]) -> list[float]:
    """The part of each member's capacity that these issues fill, were each piece spread over those who could do it."""
    team = problem.situation.team
    busy = [0.0] * len(team)
    for able in (piece.able for key in keys for piece in problem.candidates[key].pieces):
        together = sum(team[index].capacity for index in able) or 1
        for index, effort in able.items():
            busy[index] += effort / together
    return busy
