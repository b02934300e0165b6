"""Sorts a board's sprints into series. Those that follow each other are one team's, and those side by side are not."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from sprintbot.board.traces import SprintTrace

_NEIGHBOURS = 24
"""How many earlier sprints one is compared with. It is enough for a dozen teams on one board."""
_RECENT_SPRINTS = 3

_Pair = tuple[SprintTrace, SprintTrace]


@dataclass(frozen=True, eq=False)
class Series:
    """One team's sprints that have begun, from the oldest."""

    traces: tuple[SprintTrace, ...]

    @property
    def latest(self) -> SprintTrace:
        return self.traces[-1]

    @property
    def recent(self) -> tuple[SprintTrace, ...]:
        return self.traces[-_RECENT_SPRINTS:]

    @cached_property
    def words(self) -> frozenset[frozenset[str]]:
        """Those of each recent name."""
        return frozenset(one.name.words for one in self.recent)

    @cached_property
    def people(self) -> frozenset[str]:
        return people_of(self.traces)

    @cached_property
    def end(self) -> datetime | None:
        return max((one.period[1] for one in self.traces if one.period), default=None)


def people_of(traces: Iterable[SprintTrace]) -> frozenset[str]:
    return frozenset(person for one in traces for person in one.people)


def overlap(people: frozenset[str], others: frozenset[str]) -> float:
    """From 0 to 1: the share of the larger group that is in both."""
    return len(people & others) / max(len(people), len(others), 1)


def strangers(people: frozenset[str], others: frozenset[str]) -> bool:
    return bool(people and others) and people.isdisjoint(others)


def split_into_series(traces: Sequence[SprintTrace]) -> list[Series]:
    """Joins the likeliest neighbours first, so a team that takes a new name goes on with its own past."""
    begun = [one for one in traces if one.begun]
    if all(one.sprint.start for one in begun):
        begun.sort(key=lambda one: one.sprint.start or datetime.min)
    groups = _Groups(begun)
    namesakes: dict[object, list[SprintTrace]] = defaultdict(list)
    for one in begun:
        namesakes[one.name.key, one.sprint.shared].append(one)
    groups.join(pair for alike in namesakes.values() for pair in _neighbours(alike, 4))
    groups.join(_neighbours(begun, _NEIGHBOURS))
    members: dict[SprintTrace, list[SprintTrace]] = defaultdict(list)
    for one in sorted(begun, key=lambda one: one.sprint.state == "active"):
        members[groups.of[one][0]].append(one)
    return [Series(tuple(group)) for group in members.values()]


class _Groups:
    def __init__(self, traces: Sequence[SprintTrace]) -> None:
        self.of = {one: [one] for one in traces}
        self._rivals: dict[SprintTrace, list[SprintTrace]] = defaultdict(list)
        for one, other in _neighbours(traces, _NEIGHBOURS):
            if _are_rivals(one, other):
                self._rivals[one].append(other)
                self._rivals[other].append(one)

    def join(self, pairs: Iterable[_Pair]) -> None:
        apart = [(one, other) for one, other in pairs if self.of[one] is not self.of[other]]
        for earlier, later in sorted(apart, key=lambda pair: _affinity(*pair), reverse=True):
            small, large = sorted((self.of[earlier], self.of[later]), key=len)
            if small is large or any(self.of[rival] is large for one in small for rival in self._rivals[one]):
                continue
            if self._may_go_on(earlier, later):
                large += small
                self.of |= dict.fromkeys(small, large)

    def _may_go_on(self, earlier: SprintTrace, later: SprintTrace) -> bool:
        """Another team's sprint can fall into a pause between ours, so a break in the series needs the same people."""
        old, new = earlier.name, later.name
        same_board = earlier.sprint.shared == later.sprint.shared
        if earlier.standing != later.standing:
            return False
        if same_board and old.words == new.words and (old.tail == new.tail or old.precedes(new)):
            return True
        before, after = people_of(self.of[earlier]), people_of(self.of[later])
        if same_board:
            return old.number is None or new.number is None or not strangers(before, after)
        return not strangers(before, after) if old.words == new.words else overlap(before, after) > 1 / 3


def _neighbours(traces: Sequence[SprintTrace], reach: int) -> Iterator[_Pair]:
    """The nearest first, which settles ties."""
    for distance in range(1, reach + 1):
        yield from zip(traces, traces[distance:], strict=False)


def _are_rivals(one: SprintTrace, other: SprintTrace) -> bool:
    """Whether they cannot both be in one team's series."""
    mine, theirs = one.name, other.name
    if one.sprint.state == "unknown":
        return _are_rivals_in_export(one, other)
    if not one.ran_beside(other):
        return False
    if one.sprint.shared != other.sprint.shared or mine.key != theirs.key or strangers(one.people, other.people):
        return True
    # Sprints that were given the wrong dates still count up. Two teams' counters are seldom so close.
    return abs((mine.number or 0) - (theirs.number or 0)) > 2


def _are_rivals_in_export(one: SprintTrace, other: SprintTrace) -> bool:
    """Issues are often resolved late and all at once, so their dates alone prove less than a sprint's own would."""
    mine, theirs = one.name, other.name
    same_people = overlap(one.people, other.people) >= 1 / 2
    if mine.key == theirs.key:
        return False
    if mine.stem == theirs.stem and mine.number == theirs.number:
        return not same_people
    if mine.words == theirs.words:
        return one.ran_beside(other) and strangers(one.people, other.people)
    return one.ran_beside(other) and not (one.lone and other.lone and not strangers(one.people, other.people))


def _affinity(earlier: SprintTrace, later: SprintTrace) -> tuple[float, ...]:
    old, new = earlier.name, later.name
    return (
        not strangers(earlier.people, later.people),
        old.key == new.key and old.precedes(new),
        bool(old.words) and old.words == new.words,
        round(overlap(earlier.people, later.people) * 2),
        earlier.sprint.shared == later.sprint.shared,
        old.likeness(new),
        old.precedes(new),
    )
