"""The chosen issues with their schedule, before they are presented."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from solver import Assignment
from sprintbot.planning.choosing.commitments import Overflow
from sprintbot.planning.choosing.holds import HeldFor
from sprintbot.planning.choosing.problem import SprintProblem
from sprintbot.planning.team.headroom import divided


@dataclass(frozen=True)
class Selection:
    problem: SprintProblem
    schedule: Sequence[Assignment]
    whys: Mapping[str, HeldFor]
    """For every issue in the schedule."""
    overflow: Sequence[Overflow]
    bound: int
    """On the value of the schedule."""
    forgone: int = 0
    """How much more a plan is worth that was passed over, to keep the last one as it is."""

    @property
    def value(self) -> int:
        return self.problem.value_of(self.whys)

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
    def loads(self) -> Sequence[int]:
        """The grains that each member has of all that is in the sprint."""
        return self.problem.loads(self.whole_schedule)

    @cached_property
    def free(self) -> Sequence[int]:
        """The grains that each member could still be given."""
        return self.problem.free(self.whole_schedule)

    @cached_property
    def parts(self) -> Sequence[int]:
        """Each member's part of the team's capacity, once work has moved among them. A guest's is their own."""
        situation, loads = self.problem.situation, self.loads
        members = situation.members
        firm = [index for index, mate in enumerate(members) if mate.stated]
        parts = divided([one.capacity for one in members], [one.room for one in members], loads[: len(members)], firm)
        return parts + [guest.capacity for guest in situation.team[len(members) :]]

    @property
    def whole_bound(self) -> int:
        """On the value of all that is in the sprint."""
        return self.bound + self.problem.value_of(self.keys) - self.value

    @property
    def proved(self) -> bool:
        return self.value == self.bound and not self.overflow

    def has_room_for(self, key: str) -> bool:
        return self.problem.candidates[key].could_join(self.keys, self.free)

    def required(self) -> "Selection":
        """Without the work that came in by choice, which would make way."""
        return self.only(key for key in self.whys if self.problem.candidates[key].required)

    def only(self, keys: Iterable[str]) -> "Selection":
        """Without the schedule's other issues. `keys` must hold their own blockers."""
        kept = set(keys)
        return replace(
            self,
            schedule=[one for one in self.schedule if self.problem.pieces[one.task][0].key in kept],
            whys={key: why for key, why in self.whys.items() if key in kept},
        )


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
