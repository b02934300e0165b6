"""Maps a situation to the solver's instance: capacity becomes time, time off becomes breaks."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from graphlib import TopologicalSorter
from typing import NamedTuple

from solver import Assignment, Instance, Limit, Member, Task
from sprintbot.base.graphs import reach
from sprintbot.base.units import apportion
from sprintbot.planning.choosing.member_time import MemberTime
from sprintbot.planning.situation import Situation
from sprintbot.planning.work.candidates import Candidate
from sprintbot.planning.work.pieces import Efforts, Piece
from sprintbot.planning.work.value import is_of_kind

_EFFORT_WITH_STAGES = 0.1
"""Stages make a story a chain, and with chains the last percent takes seconds. Their sizes are too rough for that."""

Rooms = Mapping[int | None, int]
"""Grains by a member's index, and for the whole team under None."""


class ShareLimit(NamedTuple):
    most: int
    """In grains."""
    keys: frozenset[str]
    """The candidates of that kind."""


class SprintProblem:
    def __init__(
        self, situation: Situation, only: Collection[str] | None = None, ceilings: Mapping[int, int] | None = None
    ) -> None:
        """`only` narrows the candidates, and `ceilings` gives members, by index, less to do than they could."""
        self.situation, self._ceilings = situation, ceilings or {}
        self.candidates = {
            key: one for key, one in situation.candidates.items() if not one.kept_out and (only is None or key in only)
        }
        self.pieces = {piece.name: (one, piece) for one in self.candidates.values() for piece in one.pieces}
        self.indexes = {mate.person.id: index for index, mate in enumerate(situation.team)}
        efforts = {piece.efforts for _, piece in self.pieces.values()}
        self.times = [
            MemberTime(mate, situation.timeline, (row[index] or 0 for row in efforts))
            for index, mate in enumerate(situation.team)
        ]
        self.members = tuple(
            Member(name=mate.person.id, breaks=time.breaks())
            for mate, time in zip(situation.team, self.times, strict=True)
        )
        self.carried_until = self._carry_over_ends()
        self._names: dict[str, list[str]] = defaultdict(list)
        for name, (_, piece) in self.pieces.items():
            self._names[piece.issue.key].append(name)
        self._durations = cache(self._find_durations)
        self.tasks = {key: self._tasks(candidate) for key, candidate in self.candidates.items()}
        self.share_limits = self._share_limits()
        self.has_headroom = any(mate.room > mate.capacity for mate in situation.members)
        """Without it the members' own limits add up to the team's, which then needs no limit of its own."""
        staged = any(piece.stage and one.blockers.order for one, piece in self.pieces.values())
        self.effort = _EFFORT_WITH_STAGES if staged else 1
        """For the solver, wherever work is added that nobody requires."""

    def instance(
        self,
        keys: Iterable[str],
        held: Collection[str] = (),
        *,
        fixed: Mapping[str, str] | None = None,
        values: Mapping[str, int | tuple[int, ...]] | None = None,
        rooms: Rooms | None = None,
        reviewed: Collection[str] | None = None,
    ) -> Instance:
        """`fixed` gives members and `values` other values, by piece, and `rooms` lower limits.

        With `reviewed`, only those issues have their reviews kept from their builders.
        """
        tasks = []
        for key in keys:
            for task in self.tasks[key]:
                changes: dict[str, object] = {"mandatory": True} if key in held else {}
                if fixed and task.name in fixed:
                    only = self.indexes[fixed[task.name]]
                    changes["durations"] = tuple(
                        time if index == only else None for index, time in enumerate(task.durations)
                    )
                if values is not None:
                    changes["value"] = values.get(task.name, 0)
                tasks.append(task.model_copy(update=changes) if changes else task)
        rooms = dict(rooms or {})
        for index, ceiling in self._ceilings.items():
            rooms[index] = min(ceiling, rooms.get(index, ceiling))
        names = [task.name for task in tasks]
        limits = (*self._limits(names, rooms), *self._review_limits(names, reviewed))
        deadline = self.situation.timeline.deadline
        return Instance(deadline=deadline, members=self.members, tasks=tuple(tasks), limits=limits)

    def keys_in(self, schedule: Iterable[Assignment]) -> dict[str, None]:
        return dict.fromkeys(self.pieces[one.task][0].key for one in schedule)

    def with_blockers(self, keys: Iterable[str]) -> list[str]:
        keys = list(keys)
        return keys + [key for key, _ in reach(keys, lambda key: self.candidates[key].blockers.planned)]

    def in_order(self, key: str) -> list[Piece]:
        """An issue's pieces, each after those that it waits for."""
        waits = {task.name: task.after for task in self.tasks[key]}
        return [self.pieces[name][1] for name in TopologicalSorter(waits).static_order() if name in waits]

    def value_of(self, keys: Iterable[str]) -> int:
        return sum(self.candidates[key].value for key in keys)

    def timing(self, key: str) -> Hashable:
        """Equal for issues that take the same people the same time, after the same work."""
        tasks, pieces = self.tasks[key], self.candidates[key].pieces
        if len(tasks) == 1:
            return tasks[0].durations, tasks[0].release, tasks[0].after
        # Within an issue, pieces are told by their places, so that two stories with the same stages are alike.
        places: dict[str | None, int] = {task.name: place for place, task in enumerate(tasks)}
        return tuple(
            (
                task.durations,
                task.release,
                tuple(places.get(one, one) for one in task.after),
                places.get(piece.apart_from),
            )
            for task, piece in zip(tasks, pieces, strict=True)
        )

    def shape(self, key: str) -> Hashable:
        """Equal for issues that differ in nothing but their value."""
        shares = tuple(key in limit.keys for limit in self.share_limits.values())
        return self.timing(key), self.candidates[key].size, shares

    def free(self, schedule: Iterable[Assignment], rooms: Rooms | None = None) -> list[int]:
        """The grains that each member could still be given, were nobody else given more."""
        loads = self.loads(schedule)
        own = self.own_free(loads, rooms)
        if not self.has_headroom:
            return own
        left = self.team_free(loads, rooms)
        return [free if mate.guest else min(free, left) for mate, free in zip(self.situation.team, own, strict=True)]

    def own_free(self, loads: Sequence[int], rooms: Rooms | None = None) -> list[int]:
        """The grains that each member has left of their own room, whatever the team has."""
        team, rooms = self.situation.team, rooms or {}
        return [rooms.get(index, team[index].room) - load for index, load in enumerate(loads)]

    def team_free(self, loads: Sequence[int], rooms: Rooms | None = None) -> int:
        """The grains that are left of the team's capacity."""
        rooms = rooms or {}
        return max(rooms.get(None, self.situation.capacity) - self.taken(loads), 0)

    def taken(self, loads: Sequence[int]) -> int:
        """Of the team's capacity. What overloads one member will not be done, and takes nothing from the others."""
        return sum(min(load, mate.room) for mate, load in zip(self.situation.members, loads, strict=False))

    def loads(self, schedule: Iterable[Assignment]) -> list[int]:
        loads = [0] * len(self.members)
        for one in schedule:
            index, (_, piece) = self.indexes[one.member], self.pieces[one.task]
            loads[index] += piece.efforts[index] or 0
        return loads

    def _tasks(self, candidate: Candidate) -> list[Task]:
        values = apportion(candidate.value, [piece.size for piece in candidate.pieces])
        release = max((self.carried_until.get(key, 0) for key in candidate.blockers.under_way), default=0)
        return [
            Task(
                name=piece.name,
                value=value,
                durations=self._durations(piece.efforts, piece.holder is not None),
                after=tuple(name for key in candidate.blockers.before(piece.issue.key) for name in self._names[key]),
                group=candidate.key if len(candidate.pieces) > 1 else None,
                release=release,
            )
            for piece, value in zip(candidate.pieces, values, strict=True)
        ]

    def _find_durations(self, efforts: Efforts, chosen_by_person: bool) -> tuple[int | None, ...]:
        return tuple(time.duration(one, chosen_by_person) for time, one in zip(self.times, efforts, strict=True))

    def _carry_over_ends(self) -> dict[str, int]:
        ends: dict[str, int] = {}
        done = [0] * len(self.times)
        for one in self.situation.carried:
            for index, effort in one.efforts.items():
                done[index] += effort
                ends[one.story.key] = max(ends.get(one.story.key, 0), self.times[index].after(done[index]))
        return ends

    def _share_limits(self) -> dict[str, ShareLimit]:
        """By kind. Mandatory work outranks a greatest share."""
        limits = {}
        for kind, share in self.situation.settings.shares.items():
            if share.most < 1:
                covered = [one for one in self.candidates.values() if is_of_kind(one.issue, kind)]
                allowed = int(share.most * self.situation.capacity + 1e-6)
                required = sum(one.size for one in covered if one.required)
                limits[kind] = ShareLimit(max(allowed, required), frozenset(one.key for one in covered))
        return limits

    def _limits(self, names: Sequence[str], rooms: Rooms) -> tuple[Limit, ...]:
        pieces = [self.pieces[name] for name in names]
        limits = [
            Limit(
                name=f"share {kind}",
                most=most,
                amounts={piece.name: piece.size for one, piece in pieces if one.key in keys},
            )
            for kind, (most, keys) in self.share_limits.items()
        ]
        if self.has_headroom:
            members = len(self.situation.members)
            amounts = {piece.name: max(filter(None, piece.efforts[:members]), default=0) for _, piece in pieces}
            limits.append(Limit(name="team", most=rooms.get(None, self.situation.capacity), amounts=amounts))
        for index, mate in enumerate(self.situation.team):
            member = mate.person.id
            if mate.max_issues is not None:
                limits.append(
                    Limit(name=f"issues {member}", most=mate.max_issues, amounts=dict.fromkeys(names, 1), member=member)
                )
            if index in rooms:
                amounts = {piece.name: min(piece.efforts[index] or 0, rooms[index] + 1) for _, piece in pieces}
                limits.append(Limit(name=f"room {member}", most=rooms[index], amounts=amounts, member=member))
        return tuple(limit for limit in limits if limit.amounts)

    def _review_limits(self, names: Iterable[str], keys: Collection[str] | None) -> Iterator[Limit]:
        for candidate, review in map(self.pieces.__getitem__, names):
            if review.apart_from and (keys is None or candidate.key in keys):
                both = dict.fromkeys((review.name, review.apart_from), 1)
                for index in review.able.keys() & self.pieces[review.apart_from][1].able.keys():
                    member = self.members[index].name
                    yield Limit(name=f"review {review.name} {member}", most=1, amounts=both, member=member)
