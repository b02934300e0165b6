"""Maps a situation to the solver's instance: capacity becomes time, time off becomes breaks."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from math import gcd

from solver import Assignment, Instance, Limit, Member, Task
from sprintbot.base.units import apportion
from sprintbot.board.timeline import HALF_DAY, Timeline
from sprintbot.planning.situation import Situation
from sprintbot.planning.team.capacity import Teammate
from sprintbot.planning.work.candidates import Candidate, Piece
from sprintbot.planning.work.value import is_of_kind


class MemberTime:
    """Spreads a member's capacity over their working time, so that work fits in ticks just when it does in grains."""

    def __init__(self, mate: Teammate, timeline: Timeline, efforts: Iterable[int]) -> None:
        self._mate, self._deadline = mate, timeline.deadline
        self._worked = [place for place, slot in enumerate(timeline.slots) if mate.calendar.away(slot) is None]
        self._ticks = len(self._worked) * HALF_DAY
        self._busy = self._ticks_for(min(mate.carried, mate.available))
        self._step = gcd(*(effort for effort in efforts if effort <= mate.capacity)) or 1
        free = self._ticks - self._busy
        self._pace = max(free * self._step // max(mate.capacity, self._step), 1)
        # Rounding leaves a few ticks over, which must not add up to room for more work.
        self._usable = min(free, (mate.capacity // self._step + 1) * self._pace - 1)

    def duration(self, effort: int | None, chosen_by_person: bool) -> int | None:
        if effort is None or effort > self._mate.capacity or not (self._mate.capacity or chosen_by_person):
            return None
        return effort // self._step * self._pace

    def breaks(self) -> tuple[tuple[int, int], ...]:
        worked = set(self._worked)
        away = (place for place in range(self._deadline // HALF_DAY) if place not in worked)
        spans = [(place * HALF_DAY, (place + 1) * HALF_DAY) for place in away]
        spans += [(0, self._tick(self._busy)), (self._tick(self._busy + self._usable), self._deadline)]
        return tuple(sorted(span for span in spans if span[0] < span[1]))

    def after(self, grains: int) -> int:
        """The tick at which that much is done from the sprint's start; past the deadline where it never is."""
        return self._tick(self._ticks_for(grains)) if grains <= self._mate.available else self._deadline + 1

    def _ticks_for(self, grains: int) -> int:
        return self._ticks * grains // max(self._mate.available, 1)

    def _tick(self, worked: int) -> int:
        index, rest = divmod(worked - 1, HALF_DAY)
        return self._worked[index] * HALF_DAY + rest + 1 if worked else 0


class Problem:
    def __init__(self, situation: Situation, only: Collection[str] | None = None) -> None:
        self.situation = situation
        self.candidates = {
            key: one for key, one in situation.candidates.items() if not one.kept_out and (only is None or key in only)
        }
        self.pieces = {piece.name: (one, piece) for one in self.candidates.values() for piece in one.pieces}
        self.places = {mate.person.id: place for place, mate in enumerate(situation.team)}
        efforts = {piece.efforts for _, piece in self.pieces.values()}
        self.times = [
            MemberTime(mate, situation.timeline, (row[place] or 0 for row in efforts))
            for place, mate in enumerate(situation.team)
        ]
        self.members = tuple(
            Member(name=mate.person.id, breaks=time.breaks())
            for mate, time in zip(situation.team, self.times, strict=True)
        )
        self.carried_until = self._carry_over_ends()
        self._names: dict[str, list[str]] = defaultdict(list)
        for name, (_, piece) in self.pieces.items():
            self._names[piece.issue.key].append(name)
        self.tasks = {key: self._tasks(candidate) for key, candidate in self.candidates.items()}
        self.share_limits = self._share_limits()

    def instance(
        self,
        keys: Iterable[str],
        held: Collection[str] = (),
        *,
        fixed: Mapping[str, str] | None = None,
        values: Mapping[str, int | tuple[int, ...]] | None = None,
        rooms: Mapping[int, int] | None = None,
    ) -> Instance:
        """`fixed` gives members and `values` other values, by piece; `rooms` gives lower capacities, by place."""
        tasks = []
        for key in keys:
            for task in self.tasks[key]:
                changes: dict[str, object] = {"mandatory": True} if key in held else {}
                if fixed and task.name in fixed:
                    only = self.places[fixed[task.name]]
                    changes["durations"] = tuple(time if at == only else None for at, time in enumerate(task.durations))
                if values is not None:
                    changes["value"] = values.get(task.name, 0)
                tasks.append(task.model_copy(update=changes) if changes else task)
        limits = self._limits([task.name for task in tasks], rooms or {})
        deadline = self.situation.timeline.deadline
        return Instance(deadline=deadline, members=self.members, tasks=tuple(tasks), limits=limits)

    def keys_in(self, schedule: Iterable[Assignment]) -> dict[str, None]:
        return dict.fromkeys(self.pieces[one.task][0].key for one in schedule)

    def loads(self, schedule: Iterable[Assignment]) -> list[int]:
        loads = [0] * len(self.members)
        for one in schedule:
            loads[self.places[one.member]] += self.pieces[one.task][1].efforts[self.places[one.member]] or 0
        return loads

    def _tasks(self, candidate: Candidate) -> list[Task]:
        values = apportion(candidate.value, [piece.size for piece in candidate.pieces])
        release = max((self.carried_until.get(key, 0) for key in candidate.waits_for), default=0)
        return [
            Task(
                name=piece.name,
                value=value,
                durations=self._durations(piece),
                after=tuple(name for key in piece.after for name in self._names[key]),
                group=candidate.key if len(candidate.pieces) > 1 else None,
                release=release,
            )
            for piece, value in zip(candidate.pieces, values, strict=True)
        ]

    def _durations(self, piece: Piece) -> tuple[int | None, ...]:
        chosen = piece.holder is not None
        return tuple(time.duration(effort, chosen) for time, effort in zip(self.times, piece.efforts, strict=True))

    def _carry_over_ends(self) -> dict[str, int]:
        ends: dict[str, int] = {}
        done = [0] * len(self.times)
        for one in self.situation.carried:
            for place, effort in one.efforts.items():
                done[place] += effort
                ends[one.story.key] = max(ends.get(one.story.key, 0), self.times[place].after(done[place]))
        return ends

    def _share_limits(self) -> dict[str, tuple[int, frozenset[str]]]:
        """The grains that each kind may take, and its keys. Mandatory work outranks a greatest share."""
        limits = {}
        for kind, share in self.situation.settings.shares.items():
            if share.most < 1:
                covered = [one for one in self.candidates.values() if is_of_kind(one.issue, kind)]
                most = max(
                    int(share.most * self.situation.capacity + 1e-6), sum(one.size for one in covered if one.required)
                )
                limits[kind] = (most, frozenset(one.key for one in covered))
        return limits

    def _limits(self, names: Sequence[str], rooms: Mapping[int, int]) -> tuple[Limit, ...]:
        pieces = [self.pieces[name] for name in names]
        limits = [
            Limit(
                name=f"share {kind}",
                most=most,
                amounts={piece.name: piece.size for one, piece in pieces if one.key in keys},
            )
            for kind, (most, keys) in self.share_limits.items()
        ]
        for place, mate in enumerate(self.situation.team):
            member = mate.person.id
            if mate.max_issues is not None:
                limits.append(
                    Limit(name=f"issues {member}", most=mate.max_issues, amounts=dict.fromkeys(names, 1), member=member)
                )
            if place in rooms:
                amounts = {piece.name: min(piece.efforts[place] or 0, rooms[place] + 1) for _, piece in pieces}
                limits.append(Limit(name=f"room {member}", most=rooms[place], amounts=amounts, member=member))
        return tuple(limit for limit in limits if limit.amounts)
