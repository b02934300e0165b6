"""The decisions on mandatory work as conflicts: sets of issues that cannot all be done."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import combinations

from sprintbot.advice.deciding.loads import latest_first
from sprintbot.model.conflicts import Conflict
from sprintbot.model.open_decisions import OpenDecision
from sprintbot.planning.choosing.holds import Holds
from sprintbot.planning.choosing.problem import SprintProblem
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.planning.choosing.selection import Selection
from sprintbot.planning.work.candidates import Candidate

_FEW = 8
"""Among this many issues, every smaller set is tried."""


def find_conflicts(selection: Selection, decisions: Sequence[OpenDecision], searcher: Searcher) -> tuple[Conflict, ...]:
    """One for the first issue that others crowd out, and one for each that no plan could hold."""
    problem = selection.problem
    missing = [
        one for one in decisions if one.code.startswith("mandatory") and one.keys[0] in problem.situation.candidates
    ]
    found = [Conflict(one.keys, one) for one in missing if one.keys[0] not in problem.candidates]
    if crowded := next((one for one in missing if one.keys[0] in problem.candidates), None):
        others = (problem.candidates[key] for key in selection.keys)
        rivals = [one for one in others if one.pinned or one.mandate]
        smallest = _smallest_conflict(problem, problem.candidates[crowded.keys[0]], rivals, searcher)
        found.insert(0, Conflict(tuple(one.key for one in sorted(smallest, key=lambda one: one.rank)), crowded))
    return tuple(found)


def _smallest_conflict(
    problem: SprintProblem, missing: Candidate, rivals: Sequence[Candidate], searcher: Searcher
) -> list[Candidate]:
    """No issue can be spared from the result, unless time ran out. What people added last is suspected first."""

    def fits(work: Sequence[Candidate]) -> bool:
        return Holds(problem).hold((one.key for one in work), "mandatory")

    drags = latest_first((one for one in rivals if one.pinned), problem.situation)
    rest = [*drags, *sorted((one for one in rivals if not one.pinned), key=lambda one: -one.size)]
    found = [missing]
    while rest and fits(found):
        if searcher.out_of_time:
            return [*found, *rest]
        # The shortest run that breaks the sprint ends with an issue that the conflict needs.
        last = bisect_left(range(len(rest) - 1), True, key=lambda at: not fits([*found, *rest[: at + 1]]))
        found, rest = [*found, rest[last]], rest[:last]
    if len(rivals) >= _FEW or any(one.pinned for one in found):
        return found
    smaller = ([missing, *some] for size in range(1, len(found) - 1) for some in combinations(rivals, size))
    return next((some for some in smaller if not fits(some)), found)
