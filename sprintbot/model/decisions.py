"""What people decided about a sprint, and the one rule that merges it, be it from a flag, a comment or a drag."""

from collections.abc import Callable, Iterable, Mapping
from datetime import date
from functools import reduce
from operator import or_
from typing import Annotated

from pydantic import AfterValidator, Field

from sprintbot.base.data import Key, Keys, MemberId, Stored, rekeyed, without
from sprintbot.base.limits import LARGEST_ESTIMATE
from sprintbot.settings.spans import checked_span, parse_span

DaysOff = tuple[Annotated[str, AfterValidator(checked_span)], ...]
"""Spans, written as in the `off` setting."""
WHOLE_SPRINT: DaysOff = ()
Size = Annotated[float, Field(ge=0, le=LARGEST_ESTIMATE)]
"""In the board's unit."""
LONGEST_GOAL = 255
_SETTINGS = ("goal", "capacity")


class AssignCommand(Stored):
    """It outranks the assignee in the tracker, and lapses when somebody changes that afterwards."""

    member: MemberId
    seen: bool = False
    holder: MemberId | None = None
    """The assignee when the bot last looked, if `seen`."""


class Reset(Stored):
    """What to forget of the earlier decisions."""

    keys: Keys = frozenset()
    members: Keys = frozenset()
    """Whose time off."""
    goal: bool = False
    capacity: bool = False

    def __or__(self, other: "Reset") -> "Reset":
        return self.but(**{name: mine | getattr(other, name) for name, mine in self})


class Decisions(Stored):
    """Issues are given by key. People are best given by id, though a name or an e-mail address will do."""

    pinned: Keys = frozenset()
    dropped: Keys = frozenset()
    leaving: Keys = frozenset()
    """Dropped by command, and not yet seen outside the draft. Any other dropped issue in it was dragged back."""
    unassigned: Keys = frozenset()
    """A person cleared the assignee."""
    assignees: dict[Key, AssignCommand] = Field(default_factory=dict)
    estimates: dict[Key, dict[MemberId, Size]] = Field(default_factory=dict)
    """By issue, then member."""
    off: dict[MemberId, DaysOff] = Field(default_factory=dict)
    also_off: dict[MemberId, DaysOff] = Field(default_factory=dict)
    """The dates noted for members who are off for the whole sprint. They may lie beyond it."""
    waived: Keys = frozenset()
    """Not mandatory in this sprint, whatever their label or due date."""
    sizes: dict[Key, Size] = Field(default_factory=dict)
    """To plan with, in place of the tracker's estimates."""
    goal: Annotated[str, Field(min_length=1, max_length=LONGEST_GOAL)] | None = None
    capacity: Annotated[Size, Field(gt=0)] | None = None
    """With `goal`: in place of the settings of these names."""
    private: Keys = frozenset()
    """What a command was about that not all who read the plan could see: a key, a member's id, goal or capacity."""
    reset: Reset = Reset()
    """Comes before all the rest. Only flags keep one, since the record has nothing earlier to forget."""

    def then(self, *later: "Decisions") -> "Decisions":
        """The rule: of two decisions that contradict each other the later holds, and all others add up."""
        merged = self
        for new in later:
            merged = merged._forgetting(new.reset)._off_besides(new)
            merged = merged.but(
                pinned=(merged.pinned - new.dropped) | new.pinned,
                dropped=(merged.dropped - new.pinned) | new.dropped,
                leaving=(merged.leaving - new.pinned) | new.leaving,
                unassigned=merged.unassigned.difference(new.assignees) | new.unassigned,
                assignees=without(merged.assignees, new.unassigned) | new.assignees,
                estimates=merged.estimates
                | {key: merged.estimates.get(key, {}) | sizes for key, sizes in new.estimates.items()},
                waived=merged.waived | new.waived,
                private=merged.private | new.private,
                sizes=merged.sizes | new.sizes,
                goal=new.goal or merged.goal,
                capacity=new.capacity or merged.capacity,
            )
        return merged

    def forgetting(self, keys: Iterable[str] = (), members: Iterable[str] = ()) -> "Decisions":
        """Without what was decided about these issues, and without these members' time off."""
        forgotten, present = frozenset(keys), frozenset(members)
        return self.but(
            pinned=self.pinned - forgotten,
            dropped=self.dropped - forgotten,
            leaving=self.leaving - forgotten,
            unassigned=self.unassigned - forgotten,
            assignees=without(self.assignees, forgotten),
            estimates=without(self.estimates, forgotten),
            waived=self.waived - forgotten,
            sizes=without(self.sizes, forgotten),
            off=without(self.off, present),
            also_off=without(self.also_off, present),
            private=self.private - forgotten - present,
        )

    def _forgetting(self, reset: Reset) -> "Decisions":
        settings = {name for name in _SETTINGS if getattr(reset, name)}
        left = self.forgetting(reset.keys, reset.members)
        return left.but(**dict.fromkeys(settings), private=left.private - settings)

    def _off_besides(self, new: "Decisions") -> "Decisions":
        dates = {
            member: tuple(dict.fromkeys((*self.dates_off(member), *new.dates_off(member))))
            for member in self.off | new.off
        }
        whole = {member for one in (self, new) for member, days in one.off.items() if days == WHOLE_SPRINT}
        return self.but(
            off={member: WHOLE_SPRINT if member in whole else days for member, days in dates.items()},
            also_off={member: days for member, days in dates.items() if member in whole and days},
        )

    def dates_off(self, member: str) -> DaysOff:
        return self.off.get(member) or self.also_off.get(member, ())

    def without_days_before(self, today: date) -> "Decisions":
        def still_to_come(off: Mapping[str, DaysOff]) -> dict[str, DaysOff]:
            left = {member: tuple(one for one in off[member] if parse_span(one).last >= today) for member in off}
            return {member: days for member, days in left.items() if days or off[member] == WHOLE_SPRINT}

        return self.but(off=still_to_come(self.off), also_off=still_to_come(self.also_off))

    def lasting(self) -> "Decisions":
        """What outlasts the sprint: the dates of time off."""
        off = {member: days for member in self.off if (days := self.dates_off(member))}
        return NO_DECISIONS.but(off=off, private=self.private.intersection(off))

    def fit_for_the_public(self) -> "Decisions":
        """Without time off, estimates and the capacity."""
        private = self.private.difference(self.off, ["capacity"])
        return self.but(off={}, also_off={}, estimates={}, sizes={}, capacity=None, private=private)

    def in_private(self) -> "Decisions":
        return self.but(private=self.issues.union(self.off, (name for name in _SETTINGS if getattr(self, name))))

    def rekeyed(self, today: Callable[[str], str]) -> "Decisions":
        """With each issue under the key that it has today. What was decided under that key is the later."""
        moved = {key for key in self.issues if today(key) != key}
        earlier = self.forgetting(self.issues - moved)
        return earlier.but(
            pinned=frozenset(map(today, earlier.pinned)),
            dropped=frozenset(map(today, earlier.dropped)),
            leaving=frozenset(map(today, earlier.leaving)),
            unassigned=frozenset(map(today, earlier.unassigned)),
            assignees=rekeyed(earlier.assignees, today),
            estimates=rekeyed(earlier.estimates, today),
            waived=frozenset(map(today, earlier.waived)),
            private=frozenset(today(one) if one in moved else one for one in self.private),
            sizes=rekeyed(earlier.sizes, today),
            reset=self.reset.but(keys=frozenset(map(today, self.reset.keys))),
        ).then(self.forgetting(moved, self.off).but(reset=Reset()))

    @property
    def changes_goal(self) -> bool:
        """Another goal asks for other issues, so a plan that would hold firm then gives way as any draft does."""
        return bool(self.goal or self.reset.goal)

    @property
    def issues(self) -> frozenset[str]:
        """The keys of all that something was decided about."""
        placed = self.pinned.union(self.dropped, self.leaving, self.waived)
        return placed.union(self.unassigned, self.assignees, self.estimates, self.sizes)

    @property
    def members(self) -> frozenset[str]:
        """All whom a decision names."""
        return frozenset(self.off).union(self.chosen_assignees.values(), *self.estimates.values())

    @property
    def chosen_assignees(self) -> Mapping[str, str]:
        """By key, the member that an `assign` command named."""
        return {key: command.member for key, command in self.assignees.items()}


NO_DECISIONS = Decisions()


def pin(*keys: str) -> Decisions:
    return NO_DECISIONS.but(pinned=frozenset(keys))


def drop(*keys: str) -> Decisions:
    """Takes these out at the next planning, even if a person put them in."""
    return NO_DECISIONS.but(dropped=frozenset(keys), leaving=frozenset(keys))


def keep_out(*keys: str) -> Decisions:
    """For issues that are outside the draft already."""
    return NO_DECISIONS.but(dropped=frozenset(keys))


def waive(*keys: str) -> Decisions:
    return NO_DECISIONS.but(waived=frozenset(keys))


def assign(key: str, member: str) -> Decisions:
    return NO_DECISIONS.but(assignees={key: AssignCommand(member=member)})


def estimate(key: str, member: str, size: float) -> Decisions:
    return NO_DECISIONS.but(estimates={key: {member: size}})


def time_off(member: str, spans: Iterable[str] = WHOLE_SPRINT) -> Decisions:
    return NO_DECISIONS.but(off={member: tuple(spans)})


def resize(key: str, size: float) -> Decisions:
    return NO_DECISIONS.but(sizes={key: size})


def favour(goal: str) -> Decisions:
    return NO_DECISIONS.but(goal=goal)


def plan_for(capacity: float) -> Decisions:
    return NO_DECISIONS.but(capacity=capacity)


def forget(reset: Reset) -> Decisions:
    return NO_DECISIONS.but(reset=reset)


def in_turn(*each: Decisions) -> Decisions:
    """Those of one command line as one, which still forgets stored decisions when it comes after them."""
    return NO_DECISIONS.then(*each).but(reset=reduce(or_, (one.reset for one in each), Reset()))
