"""The matters in a plan that need a person. All but a late end show in the required work alone."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from sprintbot.model.open_decisions import DecisionCode
from sprintbot.model.warnings.work import Cycle, MandatoryElsewhere
from sprintbot.planning.choosing.pacing import late_issues
from sprintbot.planning.choosing.selection import Selection
from sprintbot.planning.work.candidates import Candidate

Pool = tuple[int, ...]
"""The indexes of the members whose time is short. All the members, where it is the team's."""


@dataclass(frozen=True)
class Trouble:
    code: DecisionCode
    keys: tuple[str, ...]
    pool: Pool = ()
    """For an overload."""
    by_carry_over: bool = False


def of_required_work(selection: Selection) -> list[Trouble]:
    return [*_left_out(selection), *_overflow(selection), *_carry_over(selection), *_out_of_reach(selection)]


def of_dates(paced: Selection) -> list[Trouble]:
    """Each issue that will be late, and then all that are overdue already. What does not fit has no date to tell."""
    late, start = late_issues(paced), paced.problem.situation.sprint.start
    overdue = tuple(sorted((key for key in late if late[key][0] < start), key=late.__getitem__))
    groups = [*((key,) for key in late if key not in overdue and key in paced.whys), overdue]
    return [Trouble("due_date_missed", keys) for keys in groups if keys]


def _left_out(selection: Selection) -> Iterator[Trouble]:
    candidates = selection.problem.situation.candidates.values()
    missing = [one for one in candidates if one.mandate and one.key not in selection.keys]
    for one in sorted(missing, key=lambda one: (one.due is None, one.due, one.rank)):
        yield Trouble(_code_for(one), (one.key,))


def _code_for(missing: Candidate) -> DecisionCode:
    if missing.kept_out_as in (None, "mandatory_no_room"):
        return "mandatory_no_room"
    return "mandatory_dropped" if missing.kept_out_as == "dropped" else "mandatory_blocked"


def _overflow(selection: Selection) -> Iterator[Trouble]:
    """Pinned work that does not fit, by whose time it lacks."""
    problem, situation = selection.problem, selection.problem.situation
    required = selection.required()
    free, everyone = problem.own_free(required.loads), tuple(range(len(situation.members)))
    pools: dict[str, Pool] = {}
    for one in sorted(selection.overflow, key=lambda one: min(free[one.index], 0)):
        candidate, piece = problem.pieces[one.piece]
        if free[one.index] < 0:
            pools.setdefault(candidate.key, tuple(piece.able))
        else:
            pools.setdefault(candidate.key, everyone if problem.taken(required.loads) > situation.capacity else ())
    keys: dict[Pool, list[str]] = defaultdict(list)
    for key in sorted(pools, key=lambda key: problem.candidates[key].rank):
        keys[pools[key]].append(key)
    yield from (Trouble("overloaded", tuple(keys[pool]), pool) for pool in sorted(keys) if pool)
    yield from (Trouble("pinned_late", (key,)) for key in keys[()])


def _carry_over(selection: Selection) -> Iterator[Trouble]:
    """What the tracker rolled into the draft, where that alone is too much."""
    situation, told = selection.problem.situation, set[str]()
    for index, mate in enumerate(situation.team):
        rolled = [one for one in situation.carried if one.in_draft and index in one.efforts]
        own = [one for one in rolled if one.holder == index]
        keys = tuple(dict.fromkeys(one.story.key for one in own or rolled if one.story.key not in told))
        if keys and mate.carried > mate.available:
            told.update(keys)
            yield Trouble("overloaded", keys, (index,), by_carry_over=True)


def _out_of_reach(selection: Selection) -> Iterator[Trouble]:
    situation = selection.problem.situation
    circling = {key for one in situation.warnings if isinstance(one, Cycle) for key in one.keys}
    for key, one in situation.candidates.items():
        if one.pinned and (one.blockers.obstacles or key in circling):
            yield Trouble("pinned_blocked", (key,))
    for warning in situation.warnings:
        if isinstance(warning, MandatoryElsewhere):
            yield Trouble("mandatory_elsewhere", warning.keys)
    earmarked = (key for key, one in situation.candidates.items() if one.earmarked and not one.mandate)
    if passed_over := tuple(key for key in earmarked if key not in selection.keys):
        yield Trouble("already_in_sprint", passed_over)
