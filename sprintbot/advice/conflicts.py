"""When mandatory work does not fit: a smallest set of issues in conflict, and the least change that would help."""

from bisect import bisect_left
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import combinations, islice

from sprintbot.base.units import GRAINS_PER_UNIT, to_size
from sprintbot.model.conflicts import (
    AddCapacityForAny,
    AddCapacityForEach,
    AddTeamCapacity,
    AssignOutsideCraft,
    ClearBlockers,
    Conflict,
    Crowded,
    Reassign,
    Release,
    Remedy,
    Split,
    Unplannable,
)
from sprintbot.model.reasons import KeptOut
from sprintbot.planning.choosing.holds import Holds
from sprintbot.planning.choosing.problem import SprintProblem
from sprintbot.planning.choosing.selection import Selection
from sprintbot.planning.situation import Situation
from sprintbot.planning.work.candidates import Candidate

_MOST_TRIALS = 200
_MOST_MEMBERS_TRIED = 12


def find_conflicts(selection: Selection) -> tuple[Conflict, ...]:
    problem, situation = selection.problem, selection.problem.situation
    missing = [one for one in situation.candidates.values() if one.required and one.key not in selection.keys]
    found = [_unplannable(situation, one, one.kept_out) for one in missing if one.kept_out and one.mandate]
    wanted = [one for one in problem.candidates.values() if one.pinned or one.mandate]
    if any(not one.kept_out for one in missing) and not _fits(problem, wanted):
        found.insert(0, _crowded(problem, wanted, selection.keys))
    return tuple(found)


def _unplannable(situation: Situation, candidate: Candidate, kept_out: KeptOut) -> Conflict:
    remedies: list[Remedy] = []
    if kept_out.reason == "mandatory_no_room":
        remedies += [_room_lacking(situation, candidate), _reassign_or_split(situation, candidate)]
    obstacles = (obstacle.key for obstacle in candidate.blockers.obstacles)
    if blockers := (*obstacles, *(key for key in candidate.blockers.planned if situation.candidates[key].kept_out)):
        remedies.append(ClearBlockers(blockers))
    return Conflict((candidate.key,), Unplannable(kept_out.cause), (*remedies, Release((candidate.key,))))


def _room_lacking(situation: Situation, candidate: Candidate) -> Remedy:
    """For an issue that would not fit even with nothing else in the sprint."""
    team = situation.team
    needed = [0] * len(team)
    for piece in candidate.pieces:
        short = {index: effort - team[index].room for index, effort in piece.able.items()}
        nearest = min(short, key=short.__getitem__)
        if piece.holder or (short[nearest] > 0 and piece.least_effort <= situation.capacity):
            needed[nearest] += piece.able[nearest]
    lacking = ((mate.person.name, need - mate.room) for mate, need in zip(team, needed, strict=True))
    if needs := tuple((name, situation.amount(grains)) for name, grains in lacking if grains > 0):
        return AddCapacityForEach(needs)
    effort = sum(piece.least_effort for piece in candidate.pieces)
    return AddTeamCapacity(situation.amount(effort - situation.capacity), personal=effort != candidate.size)


def _reassign_or_split(situation: Situation, candidate: Candidate) -> Remedy:
    others = tuple(mate.person.name for mate in situation.members if mate.room >= candidate.size)
    narrowed = any(piece.holder or piece.takers.craft for piece in candidate.pieces)
    return Reassign(others) if others and narrowed and candidate.size <= situation.capacity else Split()


def _crowded(problem: SprintProblem, wanted: list[Candidate], chosen: Collection[str]) -> Conflict:
    situation = problem.situation
    smallest = sorted(_smallest_conflict(problem, wanted), key=lambda one: one.rank)
    keys = tuple(one.key for one in smallest)
    with_blockers = problem.with_blockers(keys)
    need = sum(problem.candidates[key].size for key in with_blockers)
    cause = Crowded(situation.amount(need), len(with_blockers) > len(keys), to_size(max(need - situation.capacity, 0)))
    remedies = (
        _outsider(problem, wanted, smallest),
        _more_capacity(problem, wanted),
        _release(problem, wanted, smallest, chosen),
    )
    return Conflict(keys, cause, tuple(remedy for remedy in remedies if remedy))


def _fits(problem: SprintProblem, wanted: Sequence[Candidate]) -> bool:
    return Holds(problem).hold((one.key for one in wanted), "mandatory")


def _smallest_conflict(problem: SprintProblem, wanted: list[Candidate]) -> list[Candidate]:
    """No issue can be taken from the result. Among few issues, no smaller conflict exists at all."""
    rest = sorted(wanted, key=lambda one: -one.size)
    found: list[Candidate] = []
    while rest and _fits(problem, found):
        # The shortest run that breaks the sprint ends with an issue that the conflict needs.
        last = bisect_left(range(len(rest) - 1), True, key=lambda at: not _fits(problem, [*found, *rest[: at + 1]]))
        found, rest = [*found, rest[last]], rest[:last]
    smaller = (list(some) for size in range(1, len(found)) for some in combinations(wanted, size))
    return next((some for some in islice(smaller, _MOST_TRIALS) if not _fits(problem, some)), found)


def _outsider(problem: SprintProblem, wanted: list[Candidate], conflict: list[Candidate]) -> AssignOutsideCraft | None:
    """The smallest issue of a full craft that would end the conflict in other hands. That is for people to decide."""
    situation, keys = problem.situation, set(problem.with_blockers(one.key for one in wanted))

    def fits_with(candidate: Candidate, index: int) -> bool:
        efforts = tuple(candidate.size if at == index else None for at in range(len(situation.team)))
        given = replace(candidate, pieces=(replace(candidate.pieces[0], efforts=efforts),))
        return _fits(
            SprintProblem(replace(situation, candidates={**situation.candidates, given.key: given}), keys), wanted
        )

    whole = (one for one in conflict if len(one.pieces) == 1 and one.pieces[0].takers.craft)
    for candidate in sorted(whole, key=lambda one: one.size)[:_MOST_MEMBERS_TRIED]:
        outsiders = (at for at in range(len(situation.members)) if at not in candidate.pieces[0].able)
        able = [at for at in islice(outsiders, _MOST_MEMBERS_TRIED) if fits_with(candidate, at)]
        if able:
            return AssignOutsideCraft(candidate.key, tuple(situation.team[at].person.name for at in able))
    return None


def _more_capacity(problem: SprintProblem, wanted: Sequence[Candidate]) -> AddCapacityForAny | None:
    situation, keys = problem.situation, problem.with_blockers(one.key for one in wanted)
    step = GRAINS_PER_UNIT // 2
    extras = range(step, 2 * sum(situation.candidates[key].size for key in keys) + step, step)

    def fits_with(index: int, extra: int) -> bool:
        team, mate = list(situation.team), situation.team[index]
        team[index] = replace(mate, available=max(mate.available, mate.carried) + extra)
        return _fits(SprintProblem(replace(situation, team=team), set(keys)), wanted)

    names_by_extra: dict[int, list[str]] = {}
    for index, mate in enumerate(situation.team[:_MOST_MEMBERS_TRIED]):
        if extras and not mate.guest and fits_with(index, extras[-1]):
            at = bisect_left(extras, True, hi=len(extras) - 1, key=lambda extra: fits_with(index, extra))
            names_by_extra.setdefault(extras[at], []).append(mate.person.name)
    if not names_by_extra:
        return None
    least = min(names_by_extra)
    return AddCapacityForAny(situation.amount(least), tuple(names_by_extra[least]))


def _release(
    problem: SprintProblem, wanted: list[Candidate], conflict: list[Candidate], chosen: Collection[str]
) -> Release | None:
    for one in sorted(conflict, key=lambda one: (one.pinned, one.size, one.value))[:_MOST_TRIALS]:
        if _fits(problem, [other for other in wanted if other is not one]):
            return Release((one.key,))
    left = tuple(one.key for one in wanted if one.key not in chosen)
    return Release(left) if left else None
