"""The issues that a plan must keep, with a schedule that shows that they fit together."""

from collections.abc import Collection, Hashable, Iterable, Mapping
from copy import copy
from datetime import date
from typing import Literal

from solver import Assignment, Instance, fit
from sprintbot.base.graphs import reach
from sprintbot.model.reasons import WhyCode
from sprintbot.planning.choosing.problem import SprintProblem

HeldFor = WhyCode | Literal["everyone"]
"""The rule that brought an issue in."""


class Holds:
    def __init__(self, problem: SprintProblem) -> None:
        self.problem = problem
        self.held: dict[str, HeldFor] = {}
        self.schedule: tuple[Assignment, ...] = ()
        self.fixed: dict[str, str] = {}
        """By piece, the id of the member that it stays with."""
        self.rooms: dict[int | None, int] = {}
        """Lower limits, for members with pinned work that does not fit, and then for the team."""
        self.barred: frozenset[str] = frozenset()
        """That pinned work, and whatever waits for it."""
        self._refused: set[Hashable] = set()
        team = problem.situation.team
        # Both are by a member's index, and for the whole team under None.
        self._needs: dict[int | None, int] = {}
        self._capacities: dict[int | None, int] = {index: mate.room for index, mate in enumerate(team)}
        self._capacities[None] = sum(mate.capacity for mate in team)

    def copy(self) -> "Holds":
        twin = copy(self)
        twin.held, twin.fixed, twin._refused = dict(self.held), dict(self.fixed), set(self._refused)
        return twin

    def free(self) -> list[int]:
        """The grains that each member has left."""
        return self.problem.free(self.schedule, self.rooms)

    def instance(
        self,
        keys: Iterable[str],
        values: Mapping[str, int | tuple[int, ...]] | None = None,
        reviewed: Collection[str] | None = None,
    ) -> Instance:
        """What is held, as mandatory, and `keys` to choose from."""
        wanted = (self.held.keys() | keys) - self.barred
        # The solver starts with what is listed first, where it is free to.
        listed = (one for key, one in self.problem.candidates.items() if key in wanted)
        ordered = (one.key for one in sorted(listed, key=lambda one: (one.due or date.max, not one.required)))
        return self.problem.instance(
            ordered, self.held, fixed=self.fixed, values=values, rooms=self.rooms, reviewed=reviewed
        )

    def hold(self, keys: Iterable[str], why: HeldFor) -> bool:
        """Holds these and their blockers, if all fit beside what is held already."""
        asked = [key for key in keys if key not in self.held]
        added = self._within_capacity(asked)
        if added is None:
            return False
        if not added:
            return True
        shape = self._shape(added)
        if shape in self._refused:
            return False
        together = [*self.held, *added]
        instance = self.problem.instance(together, set(together), fixed=self.fixed, rooms=self.rooms)
        schedule = fit(
            instance, hint=self.schedule, effort=1 if why in ("pinned", "mandatory") else self.problem.effort
        )
        if schedule is None:
            self._refused.add(shape)
            return False
        self.take(schedule, {key: why if key in asked else "blocker" for key in added})
        return True

    def take(self, schedule: Iterable[Assignment], whys: Mapping[str, HeldFor]) -> None:
        """Holds all that a schedule holds, which includes what was held before."""
        self.schedule = tuple(schedule)
        self.held = {key: self.held.get(key) or whys.get(key, "value") for key in self.problem.keys_in(self.schedule)}
        self._needs = {}
        for key in self.held:
            self._add_needs(key, self._needs)

    def _within_capacity(self, asked: list[str]) -> list[str] | None:
        """These with their blockers, or None where plain sums show that they cannot fit."""
        needs, limits = dict(self._needs), self._capacities | self.rooms
        if None in self.rooms:
            limits[None] += sum(mate.capacity for mate in self.problem.situation.team if mate.guest)
        blockers = reach(
            asked, lambda key: (one for one in self.problem.candidates[key].blockers.planned if one not in self.held)
        )
        added = []
        for keys in (asked, (key for key, _ in blockers)):
            for key in keys:
                self._add_needs(key, needs)
                if key in self.barred or any(need > limits[index] for index, need in needs.items()):
                    return None
                added.append(key)
        return added

    def _add_needs(self, key: str, needs: dict[int | None, int]) -> None:
        """Under a member's index, what only they can do; under None, everything."""
        for piece in self.problem.candidates[key].pieces:
            able = piece.able
            for index in (None, *able) if len(able) == 1 else (None,):
                needs[index] = needs.get(index, 0) + piece.least_effort

    def _shape(self, keys: list[str]) -> Hashable:
        """Holds only grow, so what has once not fitted never will, and neither will its like."""
        return tuple(map(self.problem.shape, keys))
