"""The time that each member has left in one sprint, as stories are given out one after another."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from math import ceil

from sprintbot.base.graphs import finishing_order
from sprintbot.outlook.roadmap.teams import SprintTime
from sprintbot.planning.work.candidates import Candidate
from sprintbot.planning.work.pieces import Piece


@dataclass(frozen=True)
class Booking:
    """A story given out. Time is in half days from the start of the sprint."""

    efforts: Mapping[int, int]
    """By each member's index."""
    loads: Mapping[int, int]
    """What each of them has with it."""
    end: float


@dataclass
class Bench:
    """Amounts are in grains, by each member's index."""

    time: SprintTime
    ahead: Sequence[int]
    """What each did above their usual part so far. A member's better sprints do not come one after another."""
    wanted_for: Sequence[float]
    """How many sprints of work only they and a few others can do."""
    loads: Counter[int] = field(default_factory=Counter)
    issues: Counter[int] = field(default_factory=Counter)

    def __post_init__(self) -> None:
        mates, slots = self.time.mates, self.time.timeline.slots
        self._present = [[at for at, slot in enumerate(slots) if not mate.calendar.away(slot)] for mate in mates]
        self._rooms = [max(mate.room - ahead, mate.capacity) for mate, ahead in zip(mates, self.ahead, strict=True)]
        self.capacity = sum(mate.capacity for mate in mates)

    @property
    def free(self) -> int:
        """The team's. What a member has beyond their room is for later sprints, and takes nothing from the others."""
        return self.capacity - sum(min(load, self._rooms[at]) for at, load in self.loads.items())

    def booking(self, story: Candidate, after: float = 0, *, overrun: bool = False) -> Booking | None:
        """None where it does not fit. With `overrun` it may reach into later sprints, if it can be begun in this."""
        efforts, ends, doers = Counter[int](), dict[str, float](), dict[str, int]()
        for piece in _in_order(story):
            start = max([after, *(ends.get(key, 0) for key in story.blockers.before(piece.issue.key))])
            if overrun and (shares := self._shared(piece)):
                efforts.update(shares)
                ends[piece.issue.key] = len(self.time.timeline.slots)
                continue
            takers = [at for at in piece.able if at < len(self._rooms) and at != doers.get(piece.apart_from or "")]
            offers = {at: self._offer(at, piece, efforts, start, overrun) for at in takers or piece.able}
            times = {at: end for at, end in offers.items() if end is not None}
            if not times:
                return None
            doer = min(times, key=lambda at: (0 if overrun else int(self.wanted_for[at]), times[at]))
            efforts[doer] += piece.able[doer]
            doers[piece.name], ends[piece.issue.key] = doer, max(ends.get(piece.issue.key, 0), times[doer])
        if efforts.total() > self.free and not overrun:
            return None
        return Booking(efforts, {at: self.loads[at] + efforts[at] for at in efforts}, max(ends.values(), default=after))

    def take(self, booking: Booking) -> None:
        self.loads.update(booking.efforts)
        self.issues.update(booking.efforts.keys())

    def room_of(self, index: int) -> int:
        return self._rooms[index]

    def time_at(self, index: int, load: float) -> float:
        """When a member has done that much, at their usual pace."""
        present = self._present[index]
        return self._time_of(index, load * len(present) / max(self.time.mates[index].capacity, 1))

    def _shared(self, piece: Piece) -> dict[int, int]:
        """What nobody holds and no one member could finish in a sprint will be split, among all who can do it."""
        rooms = {at: self._rooms[at] for at in piece.able if at < len(self._rooms) and self._rooms[at]}
        if piece.holder or any(piece.able[at] <= room for at, room in rooms.items()):
            return {}
        return {at: ceil(piece.able[at] * room / sum(rooms.values())) for at, room in rooms.items()}

    def _offer(self, index: int, piece: Piece, own: Counter[int], start: float, overrun: bool) -> float | None:
        """When this member would finish the piece."""
        present, room, most = self._present[index], self._rooms[index], self.time.mates[index].max_issues
        effort, before = piece.able[index], self.loads[index] + own[index]
        if overrun:
            return self.time_at(index, before + effort) + max(before + effort - room, 0) / max(room, 1)
        if not present or before + effort > room or (most is not None and self.issues[index] >= most):
            return None
        worked = bisect_left(present, start) + effort * len(present) / max(room, 1)
        if worked > len(present) + 1:
            return None
        return max(self._time_of(index, worked), self.time_at(index, before + effort))

    def _time_of(self, index: int, worked: float) -> float:
        present = self._present[index]
        if worked >= len(present):
            return present[-1] + 1 if present else len(self.time.timeline.slots)
        whole = max(ceil(worked) - 1, 0)
        return present[whole] + worked - whole


def _in_order(story: Candidate) -> Sequence[Piece]:
    if len(story.pieces) < 2:
        return story.pieces
    keys = dict.fromkeys(piece.issue.key for piece in story.pieces)
    order = finishing_order({key: [one for one in story.blockers.before(key) if one in keys] for key in keys})
    return sorted(story.pieces, key=lambda piece: order.index(piece.issue.key))
