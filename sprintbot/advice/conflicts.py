"""When mandatory work does not fit: a smallest set of issues in conflict, and the least change that would help."""

from bisect import bisect_left
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import combinations, islice

from sprintbot.base.units import PER_UNIT, to_size
from sprintbot.base.words import amount, listing, number
from sprintbot.model.proposal import Conflict, Reason
from sprintbot.planning.choosing.holds import Holds
from sprintbot.planning.choosing.problem import Problem
from sprintbot.planning.situation import Situation
from sprintbot.planning.work.candidates import Candidate

_MOST_TRIALS = 200
_MOST_MEMBERS_TRIED = 12


def find_conflicts(problem: Problem, chosen: Collection[str]) -> list[Conflict]:
    situation = problem.situation
    missing = [one for one in situation.candidates.values() if one.required and one.key not in chosen]
    found = [_kept_out(situation, one, *one.kept_out) for one in missing if one.kept_out and one.mandatory]
    wanted = [one for one in problem.candidates.values() if one.pinned or one.mandatory]
    if any(not one.kept_out for one in missing) and not _fits(problem, wanted):
        found.insert(0, _crowded(problem, wanted, chosen))
    return found


def _kept_out(situation: Situation, candidate: Candidate, reason: Reason, detail: str) -> Conflict:
    remedies = _more_room(situation, candidate) if reason == "mandatory_no_room" else []
    if blockers := [*candidate.obstacles, *(key for key in candidate.blockers if situation.candidates[key].kept_out)]:
        remedies.append(f"Clear {listing(blockers)} out of its way.")
    message = f"{candidate.key} is mandatory, but cannot be planned. {detail}"
    return Conflict(
        keys=(candidate.key,), message=message, remedies=(*remedies, f"Release {candidate.key} from this sprint.")
    )


def _more_room(situation: Situation, candidate: Candidate) -> list[str]:
    """For an issue that would not fit even with nothing else in the sprint."""
    lacking = [0] * len(situation.team)
    for piece in candidate.pieces:
        short = {
            at: effort - situation.team[at].capacity for at, effort in enumerate(piece.efforts) if effort is not None
        }
        if piece.holder:
            lacking[next(iter(short))] += piece.least_effort
        elif min(short.values()) > 0 and piece.least_effort <= situation.capacity:
            place = min(short, key=short.__getitem__)
            lacking[place] += piece.efforts[place] or 0
    needs = {mate.person.name: need - mate.capacity for mate, need in zip(situation.team, lacking, strict=True)}
    needs = {name: need for name, need in needs.items() if need > 0}
    needs = needs or {"the team": sum(piece.least_effort for piece in candidate.pieces) - situation.capacity}
    more = listing(f"{amount(to_size(need), situation.unit)} for {name}" for name, need in needs.items())
    others = [mate.person.name for mate in situation.team if not mate.guest and mate.capacity >= candidate.size]
    held = others and any(piece.holder for piece in candidate.pieces)
    return [f"Add {more}.", f"Reassign it to {listing(others, last='or')}." if held else "Split it."]


def _crowded(problem: Problem, wanted: list[Candidate], chosen: Collection[str]) -> Conflict:
    situation = problem.situation
    core = sorted(_smallest_conflict(problem, wanted), key=lambda one: one.rank)
    keys = Holds(problem).with_blockers(one.key for one in core)
    need = sum(problem.candidates[key].size for key in keys)
    subject = listing((one.key for one in core), 6) + (", with blockers," if len(keys) > len(core) else "")
    verdict = "cannot be finished in time" if len(core) == 1 else "cannot all be finished"
    message = f"{subject} {verdict}: {amount(to_size(need), situation.unit)}"
    if need > situation.capacity:
        message += f", {number(to_size(need - situation.capacity))} more than the team has"
    remedies = [*_more_capacity(problem, wanted), *_release(problem, wanted, core, chosen)]
    return Conflict(keys=tuple(one.key for one in core), message=f"{message}.", remedies=tuple(remedies))


def _fits(problem: Problem, wanted: Sequence[Candidate]) -> bool:
    return Holds(problem).hold((one.key for one in wanted), "mandatory")


def _smallest_conflict(problem: Problem, wanted: list[Candidate]) -> list[Candidate]:
    """No issue can be taken from the result. Among few issues, no smaller conflict exists at all."""
    rest = sorted(wanted, key=lambda one: -one.size)
    core: list[Candidate] = []
    while rest and _fits(problem, core):
        # The shortest run that breaks the sprint ends with an issue that the conflict needs.
        last = bisect_left(range(len(rest) - 1), True, key=lambda at: not _fits(problem, [*core, *rest[: at + 1]]))
        core, rest = [*core, rest[last]], rest[:last]
    smaller = (list(some) for size in range(1, len(core)) for some in combinations(wanted, size))
    return next((some for some in islice(smaller, _MOST_TRIALS) if not _fits(problem, some)), core)


def _more_capacity(problem: Problem, wanted: Sequence[Candidate]) -> list[str]:
    situation, keys = problem.situation, Holds(problem).with_blockers(one.key for one in wanted)
    step = PER_UNIT // 2
    extras = range(step, 2 * sum(situation.candidates[key].size for key in keys) + step, step)

    def fits_with(place: int, extra: int) -> bool:
        team = [
            replace(one, available=max(one.available, one.carried) + extra) if at == place else one
            for at, one in enumerate(situation.team)
        ]
        return _fits(Problem(replace(situation, team=team), set(keys)), wanted)

    least: dict[int, list[str]] = {}
    for place, mate in enumerate(situation.team[:_MOST_MEMBERS_TRIED]):
        if extras and not mate.guest and fits_with(place, extras[-1]):
            at = bisect_left(extras, True, hi=len(extras) - 1, key=lambda extra: fits_with(place, extra))
            least.setdefault(extras[at], []).append(mate.person.name)
    if not least:
        return []
    return [f"Add {amount(to_size(min(least)), situation.unit)} for {listing(least[min(least)], last='or')}."]


def _release(problem: Problem, wanted: list[Candidate], core: list[Candidate], chosen: Collection[str]) -> list[str]:
    for one in sorted(core, key=lambda one: (one.pinned, one.size, one.value))[:_MOST_TRIALS]:
        if _fits(problem, [other for other in wanted if other is not one]):
            return [f"Release {one.key} from this sprint."]
    left = [one.key for one in wanted if one.key not in chosen]
    return [f"Release {listing(left, 6)} from this sprint."] if left else []
