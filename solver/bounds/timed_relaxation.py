"""Puts time back into the relaxation, but only for the tasks whose order has been seen to fail."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import combinations

from solver.bounds.relaxation import Relaxation, Window
from solver.model.arrays import Ints
from solver.model.plan import Allocation
from solver.model.presolve import earliest_starts
from solver.model.problem import IndexedProblem

_HORIZON = 100.0
"""The deadline, in the program's own time. One scale for all instances keeps its numbers well conditioned."""

Terms = list[tuple[int, float]]


@dataclass
class Cuts:
    """What failed orderings have taught. Each cut holds for every valid schedule."""

    watched: set[int] = field(default_factory=set)
    """Tasks that get a member, a start and an end of their own."""
    disjunctions: set[tuple[int, int]] = field(default_factory=set)
    """Pairs of watched tasks that are kept from overlapping on one member."""
    conflicts: list[Allocation] = field(default_factory=list)
    """Sets of tasks that cannot all be done by these members."""

    def __len__(self) -> int:
        return len(self.watched) + len(self.conflicts)

    def forbid(self, problem: IndexedProblem, conflict: Allocation) -> None:
        timed = sorted(j for j in conflict if problem.timed[j])
        self.watched.update(timed)
        self.disjunctions.update((j, k) for j, k in combinations(timed, 2) if conflict[j] == conflict[k])
        self.conflicts.append(conflict)


class TimedRelaxation(Relaxation):
    """The relaxation with the cuts as further columns and rows."""

    def __init__(self, problem: IndexedProblem, window: Window, cuts: Cuts) -> None:
        super().__init__(problem, window)
        self._tick = _HORIZON / max(self.problem.deadline, 1)
        self._does: dict[int, dict[int, int]] = {}
        """By watched task and member: the column that is 1 where the member does the task."""
        self._start: dict[int, int] = {}
        self._end: dict[int, int] = {}
        watched = sorted(j for j in cuts.watched if self.window.possible[j])
        if watched:
            self._heads: list[int] = earliest_starts(self.problem).tolist()
            self._give_members(watched)
            for j in watched:
                self._give_times(j)
            self._keep_order()
            self._leave_room_for_late_work()
        for j, k in sorted(cuts.disjunctions):
            if j in self._does and k in self._does:
                self._keep_apart(j, k)
        for conflict in cuts.conflicts:
            self._forbid(conflict)

    def settled(self, solution: Ints) -> Allocation:
        return {j: i for j, columns in self._does.items() for i, column in columns.items() if solution[column]}

    def _give_members(self, watched: list[int]) -> None:
        shares: dict[int, Terms] = {}
        for j in watched:
            counts = self.count[self.problem.kinds.of[j]].tolist()
            self._does[j] = {i: self.column() for i, count in enumerate(counts) if count >= 0}
            self.row([(j, -1), *((column, 1) for column in self._does[j].values())], 0, 0)
            for i, column in self._does[j].items():
                shares.setdefault(counts[i], [(counts[i], -1)]).append((column, 1))
        for terms in shares.values():
            self.row(terms, upper=0)

    def _give_times(self, j: int) -> None:
        tick = self._tick
        self._start[j] = start = self.column(_HORIZON, whole=False)
        self._end[j] = end = self.column(_HORIZON, whole=False)
        length: Terms = []
        soonest: Terms = []
        closing: Terms = []
        for i, does in self._does[j].items():
            calendar, duration = self.problem.calendars[i], self.problem.durations[j][i]
            length.append((does, duration * tick))
            soonest.append((does, calendar.span(self._heads[j], duration)[1] * tick))
            if duration:
                closing.append((does, _HORIZON - calendar.span(0, calendar.capacity)[1] * tick))
                length += self._pauses(j, i)
        self.row([(start, 1), (j, -self._heads[j] * tick)], lower=0)
        self.row([(start, 1), *length, (end, -1)], upper=0)
        self.row([*soonest, (end, -1)], upper=0)
        self.row([*closing, (end, 1)], upper=_HORIZON)

    def _pauses(self, j: int, i: int) -> Terms:
        """A task is lengthened by each break that it neither ends before nor starts after."""
        tick, calendar, does = self._tick, self.problem.calendars[i], self._does[j][i]
        terms: Terms = []
        for closes, reopens in calendar.breaks:
            if self._heads[j] < reopens < self.problem.deadline:
                before, after, pause = self.column(), self.column(), (reopens - closes) * tick
                self.row([(before, 1), (after, 1), (does, -1)], upper=0)
                self.row([(self._end[j], 1), (before, _HORIZON - closes * tick)], upper=_HORIZON)
                self.row([(self._start[j], 1), (after, -reopens * tick)], lower=0)
                terms += [(does, pause), (before, -pause), (after, -pause)]
        return terms

    def _keep_order(self) -> None:
        for j, start in self._start.items():
            for blocker in self.problem.after[j]:
                if blocker in self._end:
                    self.row([(self._end[blocker], 1), (start, -1)], upper=0)

    def _leave_room_for_late_work(self) -> None:
        """Tasks that cannot start before some moment must fit into what their member has left by then."""
        for i, calendar in enumerate(self.problem.calendars):
            tasks = sorted((j for j in self._does if i in self._does[j]), key=lambda j: -self._heads[j])[:40]
            terms: Terms = []
            work = 0
            for j in tasks:
                duration = self.problem.durations[j][i]
                work += duration
                terms.append((self._does[j][i], duration * self._tick))
                room = calendar.capacity - calendar.work_before(self._heads[j])
                if room < min(work, calendar.capacity):
                    self.row(terms, upper=room * self._tick)

    def _keep_apart(self, j: int, k: int) -> None:
        j_first, k_first = self.column(), self.column()
        for i in self._does[j].keys() & self._does[k].keys():
            self.row([(self._does[j][i], 1), (self._does[k][i], 1), (j_first, -1), (k_first, -1)], upper=1)
        self.row([(self._end[j], 1), (self._start[k], -1), (j_first, _HORIZON)], upper=_HORIZON)
        self.row([(self._end[k], 1), (self._start[j], -1), (k_first, _HORIZON)], upper=_HORIZON)
        self.row([(j_first, 1), (k_first, 1)], upper=1)

    def _forbid(self, conflict: Allocation) -> None:
        """An untimed task of a conflict stands for any of its kind, since none is easier to place."""
        problem = self.problem
        timed = [self._does.get(j, {}).get(i, -1) for j, i in conflict.items() if problem.timed[j]]
        counts = Counter((int(problem.kinds.of[j]), i) for j, i in conflict.items())
        if -1 in timed or any(count > self.window.most[pair] for pair, count in counts.items()):
            return
        parts = list(timed)
        for pair in sorted({(int(problem.kinds.of[j]), i) for j, i in conflict.items() if not problem.timed[j]}):
            reached, spare = self.column(), int(self.window.most[pair]) - counts[pair] + 1
            self.row([(int(self.count[pair]), 1), (reached, -spare)], upper=counts[pair] - 1)
            parts.append(reached)
        self.row([(part, 1) for part in parts], upper=len(parts) - 1)
