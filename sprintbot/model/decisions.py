"""What people decided about a sprint, and the one rule that merges it, be it from a flag, a comment or a drag."""

from collections.abc import Callable, Iterable, Mapping
from typing import Annotated

from pydantic import AfterValidator, Field

from sprintbot.base.data import Key, Keys, MemberId, Stored, rekeyed, without
from sprintbot.base.limits import LARGEST_ESTIMATE
from sprintbot.settings.spans import checked_span

DaysOff = tuple[Annotated[str, AfterValidator(checked_span)], ...]
"""Spans, written as in the `off` setting."""
WHOLE_SPRINT: DaysOff = ()


class AssignCommand(Stored):
    """It outranks the assignee in the tracker, and lapses when somebody changes that afterwards."""

    member: MemberId
    seen: bool = False
    holder: MemberId | None = None
    """The assignee when the bot last looked, if `seen`."""


class Decisions(Stored):
    """Issues are given by key. People are best given by id, though a name or an e-mail address will do."""

    pinned: Keys = frozenset()
    dropped: Keys = frozenset()
    leaving: Keys = frozenset()
    """Dropped by command, and not yet seen outside the draft. Any other dropped issue in it was dragged back."""
    unassigned: Keys = frozenset()
    """A person cleared the assignee."""
    assignees: dict[Key, AssignCommand] = Field(default_factory=dict)
    estimates: dict[Key, dict[MemberId, Annotated[float, Field(ge=0, le=LARGEST_ESTIMATE)]]] = Field(
        default_factory=dict
    )
    """By issue, then member, in the board's unit."""
    off: dict[MemberId, DaysOff] = Field(default_factory=dict)

    def then(self, *later: "Decisions") -> "Decisions":
        """The rule: of two decisions that contradict each other the later holds, and all others add up."""
        merged = self
        for new in later:
            merged = merged.but(
                pinned=(merged.pinned - new.dropped) | new.pinned,
                dropped=(merged.dropped - new.pinned) | new.dropped,
                leaving=(merged.leaving - new.pinned) | new.leaving,
                unassigned=merged.unassigned.difference(new.assignees) | new.unassigned,
                assignees=without(merged.assignees, new.unassigned) | new.assignees,
                estimates=merged.estimates
                | {key: merged.estimates.get(key, {}) | sizes for key, sizes in new.estimates.items()},
                off=merged.off | {member: _days_off(merged.off.get(member), days) for member, days in new.off.items()},
            )
        return merged

    def forgetting(self, keys: Iterable[str] = (), members: Iterable[str] = ()) -> "Decisions":
        """Without what was decided about these issues, and without these members' time off."""
        forgotten = frozenset(keys)
        return self.but(
            pinned=self.pinned - forgotten,
            dropped=self.dropped - forgotten,
            leaving=self.leaving - forgotten,
            unassigned=self.unassigned - forgotten,
            assignees=without(self.assignees, forgotten),
            estimates=without(self.estimates, forgotten),
            off=without(self.off, members),
        )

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
        ).then(self.forgetting(moved, self.off))

    @property
    def issues(self) -> frozenset[str]:
        """The keys of all that something was decided about."""
        return self.pinned.union(self.dropped, self.leaving, self.unassigned, self.assignees, self.estimates)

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


def assign(key: str, member: str) -> Decisions:
    return NO_DECISIONS.but(assignees={key: AssignCommand(member=member)})


def estimate(key: str, member: str, size: float) -> Decisions:
    return NO_DECISIONS.but(estimates={key: {member: size}})


def time_off(member: str, spans: Iterable[str] = WHOLE_SPRINT) -> Decisions:
    return NO_DECISIONS.but(off={member: tuple(spans)})


def _days_off(earlier: DaysOff | None, later: DaysOff) -> DaysOff:
    if WHOLE_SPRINT in (earlier, later):
        return WHOLE_SPRINT
    return tuple(dict.fromkeys((*(earlier or ()), *later)))
