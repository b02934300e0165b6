"""Fills the room that pinned and mandatory work leaves."""

from collections import defaultdict
from collections.abc import Hashable, Sequence

from solver import Assignment
from sprintbot.planning.choosing.commitments import hold_head, hold_shares
from sprintbot.planning.choosing.holds import Holds
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.planning.work.candidates import dependents


def fill(holds: Holds, searcher: Searcher) -> int:
    """Adds the shares, the head, and the most valuable rest. Returns the bound."""
    problem = holds.problem
    hold_shares(holds)
    hold_head(holds)
    result = searcher.solve(holds.instance(problem.candidates), holds.schedule, even_load=True)
    holds.take(_best_of_their_like(holds, result.schedule), {})
    if result.status != "optimal":
        _top_up(holds)
    return problem.value_of(problem.candidates) if result.bound is None else result.bound


def _best_of_their_like(holds: Holds, schedule: Sequence[Assignment]) -> list[Assignment]:
    """Between issues that differ in nothing else, priority decides and then rank, whatever the search stopped on."""
    problem = holds.problem
    blocking = dependents(problem.candidates.values())
    alike: dict[Hashable, list[str]] = defaultdict(list)
    for key in sorted(problem.candidates, key=lambda key: -problem.candidates[key].value):
        task, *others = problem.tasks[key]
        if not (others or task.after or key in blocking or key in holds.held or key in holds.barred):
            alike[problem.shape(key)].append(task.name)
    chosen = {one.task for one in schedule}
    swaps: dict[str, str] = {}
    for names in alike.values():
        taken = [name for name in names if name in chosen]
        better = names[: len(taken)]
        swaps |= zip(
            (name for name in taken if name not in better), (name for name in better if name not in chosen), strict=True
        )
    return [one.model_copy(update={"task": swaps[one.task]}) if one.task in swaps else one for one in schedule]


def _top_up(holds: Holds) -> None:
    """A search that stopped short of proof may have left room, and "no room" must be true."""
    problem = holds.problem
    holds.fixed |= {one.task: one.member for one in holds.schedule}
    free = holds.free()
    for key, candidate in problem.candidates.items():
        if key not in holds.held and candidate.could_join(holds.held, free) and holds.hold([key], "value"):
            holds.fixed |= {one.task: one.member for one in holds.schedule}
            free = holds.free()
