"""Chooses the sprint: holds what the rules demand, lets the solver add the rest, and keeps a draft still."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from solver import Assignment
from sprintbot.model.reasons import WhyCode
from sprintbot.planning.choosing.commitments import Overflow, hold_head, hold_mandatory, hold_pinned, hold_shares
from sprintbot.planning.choosing.holds import Holds
from sprintbot.planning.choosing.problem import SprintProblem
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.planning.work.candidates import dependents

WORTH_A_CHANGE = 1.03
"""A draft gives way to a plan that is worth more than this, times its own value."""
_STAYING_OUTRANKS = 4
"""Keeping an issue in the draft counts for more than keeping it with the same member."""


@dataclass(frozen=True)
class Selection:
    problem: SprintProblem
    schedule: Sequence[Assignment]
    whys: Mapping[str, WhyCode]
    """For every issue in the schedule."""
    overflow: Sequence[Overflow]
    bound: int
    """On the value of the schedule."""
    held_still: bool = False
    """A slightly better plan was passed over, to keep the draft as it is."""

    @property
    def value(self) -> int:
        return _value(self.problem, self.whys)

    @cached_property
    def whole_schedule(self) -> Sequence[Assignment]:
        """With the pinned work that does not fit, which follows its member's other work, even past the sprint's end."""
        schedule = list(self.schedule)
        for overflow in self.overflow:
            schedule.append(_after_the_rest(self.problem, schedule, overflow))
        return schedule

    @cached_property
    def keys(self) -> Collection[str]:
        """Of all that is in the sprint."""
        return self.problem.keys_in(self.whole_schedule)

    @cached_property
    def free(self) -> Sequence[int]:
        """The grains that each member has left."""
        return self.problem.free(self.whole_schedule)

    @property
    def whole_bound(self) -> int:
        """On the value of all that is in the sprint."""
        return self.bound + _value(self.problem, self.keys) - self.value

    @property
    def proved(self) -> bool:
        return self.value == self.bound and not self.overflow

    def has_room_for(self, key: str) -> bool:
        return self.problem.candidates[key].could_join(self.keys, self.free)

    def only(self, keys: Iterable[str]) -> "Selection":
        """Without the schedule's other issues. `keys` must hold their own blockers."""
        kept = set(keys)
        return replace(
            self,
            schedule=[one for one in self.schedule if self.problem.pieces[one.task][0].key in kept],
            whys={key: why for key, why in self.whys.items() if key in kept},
        )


def choose(problem: SprintProblem, searcher: Searcher) -> Selection:
    required = Holds(problem)
    overflow = hold_pinned(required, searcher)
    hold_mandatory(required, searcher)
    best = required.copy()
    bound = _fill(best, searcher)
    chosen = best
    previous = _previous_members(problem)
    if previous and not _agrees(best, previous):
        steady = _keep_previous(required, previous, searcher)
        _fill(steady, searcher)
        if _value(problem, best.held) > WORTH_A_CHANGE * _value(problem, steady.held):
            _keep_members(best, previous, searcher)
        else:
            steady.held = {key: best.held.get(key, "value") for key in steady.held}
            chosen = steady
    value = _value(problem, chosen.held)
    held_still = value < _value(problem, best.held)
    return Selection(problem, chosen.schedule, chosen.held, overflow, max(bound, value), held_still)


def mend(problem: SprintProblem, searcher: Searcher) -> Selection:
    """The previous plan with the least change that makes it keep the rules, and nothing added for value."""
    required = Holds(problem)
    overflow = hold_pinned(required, searcher)
    hold_mandatory(required, searcher)
    kept = _keep_previous(required, _previous_members(problem), searcher)
    return Selection(problem, kept.schedule, kept.held, overflow, sum(one.value for one in problem.candidates.values()))


def _after_the_rest(problem: SprintProblem, schedule: Sequence[Assignment], overflow: Overflow) -> Assignment:
    candidate, piece = problem.pieces[overflow.piece]
    mate, effort = problem.situation.team[overflow.index], piece.efforts[overflow.index] or 0
    blockers = candidate.blockers.before(piece.issue.key)
    earlier = (
        one for one in schedule if one.member == mate.person.id or problem.pieces[one.task][1].issue.key in blockers
    )
    carried = (problem.carried_until.get(key, 0) for key in candidate.blockers.under_way)
    start = max([problem.times[overflow.index].after(mate.carried), *(one.end for one in earlier), *carried])
    grains_per_sprint = mate.available or mate.full or effort or 1
    end = start + effort * problem.situation.timeline.deadline // grains_per_sprint
    return Assignment(task=overflow.piece, member=mate.person.id, start=start, end=end)


def _fill(holds: Holds, searcher: Searcher) -> int:
    """Adds the shares, the head, and the most valuable rest. Returns the bound."""
    problem = holds.problem
    hold_shares(holds)
    hold_head(holds)
    result = searcher.solve(holds.instance(problem.candidates), holds.schedule, even_load=True)
    holds.take(_best_of_their_like(holds, result.schedule), {})
    if result.status != "optimal":
        _top_up(holds)
    return sum(one.value for one in problem.candidates.values()) if result.bound is None else result.bound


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


def _previous_members(problem: SprintProblem) -> dict[str, str]:
    """By piece. Of a shared story, only the largest share's member is remembered."""
    previous = problem.situation.last_draft.plan
    pieces = (piece for one in problem.candidates.values() if one.key in previous for piece in one.pieces)
    return {piece.name: previous.get(piece.issue.key, "") if piece.leads else "" for piece in pieces}


def _agrees(holds: Holds, previous: Mapping[str, str]) -> bool:
    wanted = {
        name: member for name, member in previous.items() if holds.problem.pieces[name][0].key not in holds.barred
    }
    now = {one.task: one.member for one in holds.schedule}
    return now.keys() == wanted.keys() and all(member in ("", now[name]) for name, member in wanted.items())


def _keep_previous(required: Holds, previous: Mapping[str, str], searcher: Searcher) -> Holds:
    """The rule "a draft holds still": as much of it as is still valid, with the same people."""
    problem, holds = required.problem, required.copy()
    keys = holds.problem.with_blockers({problem.pieces[name][0].key: None for name in previous})
    # A new blocker is worth nothing by itself, and comes in only to keep what it blocks.
    firsts = {problem.tasks[key][0].name: problem.candidates[key].value for key in keys}
    worth = {name: _STAYING_OUTRANKS * value for name, value in firsts.items() if name in previous}
    schedule = searcher.solve(holds.instance(keys, _favouring(problem, previous, worth)), holds.schedule).schedule
    needed = set(
        holds.problem.with_blockers({**holds.held, **problem.keys_in(one for one in schedule if one.task in previous)})
    )
    holds.take((one for one in schedule if problem.pieces[one.task][0].key in needed), {})
    holds.fixed |= {one.task: one.member for one in holds.schedule if previous.get(one.task) == one.member}
    return holds


def _keep_members(holds: Holds, previous: Mapping[str, str], searcher: Searcher) -> None:
    """The same issues, each with its former member where that can be."""
    problem = holds.problem
    holds.fixed = {name: member for name, member in holds.fixed.items() if problem.indexes[member] in holds.rooms}
    holds.take(searcher.solve(holds.instance((), _favouring(problem, previous, {})), holds.schedule).schedule, {})


def _favouring(
    problem: SprintProblem, previous: Mapping[str, str], worth: Mapping[str, int]
) -> dict[str, tuple[int, ...]]:
    """Values by piece and member, which are one higher with the member who had the piece before."""
    return {
        name: tuple(worth.get(name, 0) + (1 if member == former else 0) for member in problem.indexes)
        for name, former in previous.items()
    }


def _value(problem: SprintProblem, keys: Iterable[str]) -> int:
    return sum(problem.candidates[key].value for key in keys)
