"""The rule "work for everyone": others may not use up the team's capacity while a member has little to do."""

from collections.abc import Iterable, Iterator, Mapping

from sprintbot.planning.choosing.holds import Holds
from sprintbot.planning.choosing.problem import SprintProblem
from sprintbot.planning.work.candidates import Candidate

_ENOUGH = 0.75
"""Of a member's part. An idle iOS developer does not make the backend any quicker."""


def hold_work_for_everyone(holds: Holds) -> None:
    """Holds the top of their own work for those who may not do most of the top of the backlog."""
    problem, situation = holds.problem, holds.problem.situation
    if not problem.has_headroom or situation.settings.strict_rank:
        return
    top = [piece for key in _a_sprints_worth(holds) for piece in problem.candidates[key].pieces]
    parts = {
        index: mate.capacity
        for index, mate in enumerate(situation.members)
        if mate.capacity and 2 * sum(one.size for one in top if one.efforts[index] is None) > situation.capacity
    }
    waiting = {index: _their_work(problem, index) for index in parts}
    while waiting:
        loads = _loads(problem, holds.held, parts)
        idlest = min(waiting, key=lambda index: loads[index] / parts[index])
        if not _hold_one(holds, waiting[idlest], idlest, loads[idlest]):
            del waiting[idlest]


def _hold_one(holds: Holds, theirs: Iterator[Candidate], index: int, load: int) -> bool:
    """The next of their work. Only their first issue may take them past their part, since that costs the others."""
    part = holds.problem.situation.team[index].capacity
    if load >= _ENOUGH * part:
        return False
    for candidate in (one for one in theirs if one.key not in holds.held):
        if not load or load + candidate.main_piece.able[index] <= part:
            if holds.hold([candidate.key], "everyone"):
                return True
        elif 2 * load >= part:
            break
    return False


def _their_work(problem: SprintProblem, index: int) -> Iterator[Candidate]:
    return (one for one in problem.candidates.values() if one.main_piece.efforts[index] is not None)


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


def _loads(problem: SprintProblem, keys: Iterable[str], parts: Mapping[int, int]) -> dict[int, int]:
    """What the members in `parts` would have of these issues, were each piece given to the idlest who may do it."""
    loads = dict.fromkeys(parts, 0)
    rows = (piece.able for key in keys for piece in problem.candidates[key].pieces)
    for able in sorted(rows, key=len):
        if takers := [index for index in parts if index in able]:
            idlest = min(takers, key=lambda index: loads[index] / parts[index])
            loads[idlest] += able[idlest]
    return loads
