"""A rough account of who has how much required work. It only suggests options; trials decide."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from sprintbot.advice.deciding.troubles import Pool
from sprintbot.base.graphs import reachable
from sprintbot.planning.choosing.selection import Selection
from sprintbot.planning.situation import Situation
from sprintbot.planning.work.candidates import Candidate
from sprintbot.planning.work.pieces import Piece


class Placed(NamedTuple):
    candidate: Candidate
    piece: Piece
    member: int
    """Their index."""
    effort: int


@dataclass(frozen=True)
class Loads:
    situation: Situation
    placed: tuple[Placed, ...]
    totals: tuple[int, ...]
    """In grains, by index."""

    @classmethod
    def of(cls, selection: Selection) -> "Loads":
        problem, required = selection.problem, selection.required()
        work = ((*problem.pieces[one.task], problem.indexes[one.member]) for one in required.whole_schedule)
        placed = tuple(Placed(candidate, piece, at, piece.efforts[at] or 0) for candidate, piece, at in work)
        return cls(problem.situation, placed, tuple(required.loads))

    def free(self, member: int) -> int:
        """Below 0 where they are overloaded."""
        return self.situation.team[member].room - self.totals[member]

    @property
    def team_free(self) -> int:
        """What overloads one member takes nothing from the others."""
        members = self.situation.members
        return self.situation.capacity - sum(min(self.totals[at], mate.room) for at, mate in enumerate(members))

    def lack(self, pools: Sequence[Pool]) -> int:
        """By how much these pools, and the team, have too much."""
        return sum(max(-sum(map(self.free, pool)), 0) for pool in pools) + max(-self.team_free, 0)

    def stories(self) -> list[str]:
        """Their keys."""
        return list(dict.fromkeys(one.candidate.key for one in self.placed))

    def stories_weighing_on(self, pools: Sequence[Pool]) -> set[str]:
        """The keys of those that have a part in the `lack` of these pools."""
        if self.team_free < 0:
            return set(self.stories())
        short = {member for pool in pools if sum(map(self.free, pool)) < 0 for member in pool}
        return {one.candidate.key for one in self.placed if one.member in short}

    def changed(self, out: Iterable[Placed] = (), into: Iterable[Placed] = ()) -> "Loads":
        leaving, joining, totals = {one.piece.name: one for one in out}, tuple(into), list(self.totals)
        for one in leaving.values():
            totals[one.member] -= one.effort
        for one in joining:
            totals[one.member] += one.effort
        staying = (one for one in self.placed if one.piece.name not in leaving)
        return replace(self, placed=(*staying, *joining), totals=tuple(totals))

    def without(self, key: str) -> "Loads":
        return self.changed(out=[one for one in self.placed if one.candidate.key == key])

    def with_all(self, work: Iterable[Candidate], choice: int = 0) -> "Loads":
        """Each piece goes to whoever has the most room; with a `choice` of 1, the largest goes to the next."""
        loads, held = self, {one.piece.name for one in self.placed}
        pieces = [(one, piece) for one in work for piece in one.pieces if piece.able and piece.name not in held]
        for number, (candidate, piece) in enumerate(sorted(pieces, key=lambda pair: -pair[1].size)):
            spare = {at: loads.free(at) - effort for at, effort in piece.able.items()}
            takers = sorted(spare, key=lambda at: (self.situation.team[at].away, -spare[at]))
            taker = takers[0 if number else min(choice, len(takers) - 1)]
            loads = loads.changed(into=[Placed(candidate, piece, taker, piece.able[taker])])
        return loads

    def overloaded_by(self, keys: Iterable[str]) -> list[int]:
        """The members who hold some of these issues, and have too much."""
        wanted = set(keys)
        holders = dict.fromkeys(one.member for one in self.placed if one.candidate.key in wanted)
        return [member for member in holders if self.free(member) < 0]


def missing_work(candidate: Candidate, loads: Loads) -> list[Candidate]:
    """An issue that is left out, and those of its blockers that are too."""
    situation, held = loads.situation, set(loads.stories())
    blockers = reachable([candidate.key], situation.waits_for)
    return [candidate, *(situation.candidates[key] for key in blockers if key not in held and key != candidate.key)]


def latest_first(work: Iterable[Candidate], situation: Situation) -> list[Candidate]:
    """What people added since the last plan, or for it, is the likeliest cause of trouble. Then the least valuable."""
    last = situation.last_draft

    def is_old(one: Candidate) -> bool:
        return one.key in last.plan and one.key not in last.latest

    return sorted(work, key=lambda one: (is_old(one), one.value))
