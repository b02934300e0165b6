"""Fills the room that pinned and mandatory work leaves."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from functools import partial

from solver import Assignment, Result, fit
from sprintbot.base.graphs import reachable
from sprintbot.planning.choosing.commitments import hold_earmarked, hold_head, hold_shares
from sprintbot.planning.choosing.everyone import hold_work_for_everyone
from sprintbot.planning.choosing.holds import Holds
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.planning.work.candidates import dependents

_SPARE_REVIEWS = 10


def fill(holds: Holds, searcher: Searcher) -> int:
    """Adds the shares, work for everyone, the head, and the most valuable rest. Returns the bound."""
    problem = holds.problem
    hold_earmarked(holds)
    hold_shares(holds)
    claimed = set(holds.held)
    hold_work_for_everyone(holds)
    hold_head(holds, before=claimed)
    result = _most_valuable(holds, searcher)
    holds.take(_best_of_their_like(holds, result.schedule), {})
    if result.status != "optimal":
        _top_up(holds)
    return problem.value_of(problem.candidates) if result.bound is None else result.bound


def _most_valuable(holds: Holds, searcher: Searcher) -> Result:
    """A limit for each review and member would slow a long backlog down, so they come in for what is chosen."""
    problem = holds.problem
    solve = partial(searcher.solve, even_load=True, effort=problem.effort)
    loose = solve(holds.instance(problem.candidates, reviewed=holds.held), holds.schedule)
    chosen = problem.keys_in(loose.schedule)
    with_review = [key for key, one in problem.candidates.items() if any(piece.apart_from for piece in one.pieces)]
    if not any(key in chosen and key not in holds.held for key in with_review):
        return loose
    as_chosen = problem.instance(chosen, chosen, fixed=holds.fixed, rooms=holds.rooms)
    if schedule := fit(as_chosen, hint=loose.schedule, effort=problem.effort):
        return loose.model_copy(update={"schedule": schedule})
    further = [key for key in with_review if key not in chosen][_SPARE_REVIEWS:]
    left_aside = {*further, *reachable(further, dependents(problem.candidates.values()))}
    strict = solve(holds.instance(problem.candidates.keys() - left_aside), loose.schedule)
    if not left_aside:
        return strict
    proved = strict.value == loose.bound
    return strict.model_copy(update={"bound": loose.bound, "status": "optimal" if proved else "feasible"})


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
    problem, fixed = holds.problem, dict(holds.fixed)
    holds.fixed |= {one.task: one.member for one in holds.schedule}
    free = holds.free()
    for key, candidate in problem.candidates.items():
        if key not in holds.held and candidate.could_join(holds.held, free) and holds.hold([key], "value"):
            holds.fixed |= {one.task: one.member for one in holds.schedule}
            free = holds.free()
    holds.fixed = fixed
