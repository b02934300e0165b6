"""Holds what the rules demand, from the strongest: pinned, mandatory, shares and head."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from sprintbot.base.graphs import reachable
from sprintbot.model.reasons import WhyCode
from sprintbot.planning.choosing.holds import Holds
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.planning.work.candidates import Candidate, dependents
from sprintbot.planning.work.value import is_of_kind

_OUTRANKS = 50
"""How much more a wanted issue counts than a blocker that only comes with it."""


@dataclass(frozen=True)
class Overflow:
    """A piece of pinned work that does not fit, and stays all the same."""

    piece: str
    index: int
    """Of the member who gets it."""


def hold_pinned(holds: Holds, searcher: Searcher) -> list[Overflow]:
    problem = holds.problem
    pinned = [key for key, candidate in problem.candidates.items() if candidate.pinned]
    if holds.hold(pinned, "pinned"):
        return []
    _hold_the_most(holds, pinned, "pinned", searcher)
    beyond = [key for key in pinned if key not in holds.held]
    waiting = dependents(problem.candidates.values())
    holds.barred = frozenset([*beyond, *reachable(beyond, waiting)])
    fitted = problem.loads(holds.schedule)
    loads, team = list(fitted), problem.situation.team
    overflow: dict[str | None, Overflow] = {}
    for key in beyond:
        for piece in sorted(problem.candidates[key].pieces, key=lambda piece: piece.apart_from is not None):
            last = problem.indexes.get(problem.situation.last_draft.plan.get(piece.issue.key, ""))
            able, builder = piece.able, overflow[piece.apart_from].index if piece.apart_from else None
            spare = {index: team[index].capacity - loads[index] - effort for index, effort in able.items()}
            merits = {at: (not team[at].away, at != builder, at == last and piece.leads, spare[at]) for at in able}
            index = max(merits, key=merits.__getitem__)
            loads[index] += able[index]
            holds.rooms[index] = fitted[index] + max(team[index].room - loads[index], 0)
            overflow[piece.name] = Overflow(piece.name, index)
    holds.rooms[None] = problem.taken(fitted) + problem.team_free(loads)
    # Or else the pinned work could make way, and an overloaded member be given more.
    holds.fixed |= {one.task: one.member for one in holds.schedule if problem.indexes[one.member] in holds.rooms}
    return [overflow[piece.name] for key in beyond for piece in problem.in_order(key)]


def hold_mandatory(holds: Holds, searcher: Searcher) -> None:
    open_ones = [one for one in holds.problem.candidates.values() if one.key not in holds.barred]
    if not holds.hold([one.key for one in open_ones if one.required], "mandatory"):
        blockers = [one.key for one in open_ones if one.needed_by]
        _hold_the_most(holds, [one.key for one in open_ones if one.mandate], "mandatory", searcher, blockers)


def hold_shares(holds: Holds) -> None:
    """The rule "shares": a least share is filled from the top of its kind."""
    situation = holds.problem.situation
    for kind, share in situation.settings.shares.items():
        of_kind = [one for one in holds.problem.candidates.values() if is_of_kind(one.issue, kind)]
        for candidate in of_kind:
            held = (holds.problem.candidates[key] for key in holds.held)
            if sum(one.size for one in held if is_of_kind(one.issue, kind)) >= share.least * situation.capacity - 1e-6:
                break
            holds.hold([candidate.key], "share")


def hold_earmarked(holds: Holds) -> None:
    for key in (key for key, one in holds.problem.candidates.items() if one.earmarked):
        holds.hold([key], "pinned")


def hold_head(holds: Holds, before: Collection[str]) -> None:
    """The rules "head" and "strict_rank": the top of the backlog is not traded for a better packing.

    What was held `before` has other claims, and does not count towards the head.
    """
    problem, settings = holds.problem, holds.problem.situation.settings
    enough = settings.head * problem.situation.capacity - 1e-6
    candidates: Iterable[Candidate] = problem.candidates.values()
    if settings.strict_rank:
        candidates, enough = sorted(candidates, key=lambda one: one.rank), float("inf")
    head: set[str] = set()
    filled = 0
    for key in (candidate.key for candidate in candidates):
        if filled >= enough:
            break
        if key not in before and key not in head and holds.hold([key], "head"):
            holds.held[key] = "head"
            head.update(one for one in problem.with_blockers([key]) if one not in before)
            filled = sum(problem.candidates[one].size for one in head)


def _hold_the_most(
    holds: Holds, wanted: list[str], why: WhyCode, searcher: Searcher, extra: Sequence[str] = ()
) -> None:
    keys = holds.problem.with_blockers([*wanted, *extra])
    first = set(wanted)
    values = {
        holds.problem.tasks[key][0].name: holds.problem.candidates[key].value * (_OUTRANKS if key in first else 1)
        for key in keys
    }
    result = searcher.solve(holds.instance(keys, values), holds.schedule)
    holds.take(result.schedule, {key: why if key in first else "blocker" for key in keys})
