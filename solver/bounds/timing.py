"""Puts time back into the relaxation, but only for the tasks whose order has been seen to fail."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import combinations, pairwise

from solver.bounds.relaxation import Relaxation
from solver.presolve import earliest_starts
from solver.problem import Ints, Problem
from solver.sequence import Members

_HORIZON = 100.0
"""The deadline, in the program's own time. One scale for all instances keeps its numbers well conditioned."""

Terms = list[tuple[int, float]]


@dataclass
class Lessons:
    """What failed orderings have taught. Each lesson holds for every valid schedule."""

    watched: set[int] = field(default_factory=set)
    """Tasks that get a member, a start and an end of their own."""
    rivals: set[tuple[int, int]] = field(default_factory=set)
    """Pairs of watched tasks that are kept from overlapping on one member."""
    conflicts: list[Members] = field(default_factory=list)
    """Sets of tasks that cannot all be done by these members."""

    def forbid(self, problem: Problem, conflict: Members) -> None:
        timed = sorted(j for j in conflict if problem.timed[j])
        self.watched.update(timed)
        self.rivals.update((j, k) for j, k in combinations(timed, 2) if conflict[j] == conflict[k])
        self.conflicts.append(conflict)


class Timing:
    """Adds the lessons to a model as rows."""

    def __init__(self, model: Relaxation, lessons: Lessons) -> None:
        self._model, self._problem = model, model.problem
        self._tick = _HORIZON / max(self._problem.deadline, 1)
        self._does: dict[int, dict[int, int]] = {}
        """By watched task and member: the column that is 1 where the member does the task."""
        self._start: dict[int, int] = {}
        self._end: dict[int, int] = {}
        watched = sorted(j for j in lessons.watched if model.window.possible[j])
        if watched:
            self._heads: list[int] = earliest_starts(self._problem).tolist()
            self._give_members(watched)
            for j in watched:
                self._give_times(j)
            self._keep_order()
            self._leave_room_for_late_work()
        for j, k in sorted(lessons.rivals):
            if j in self._does and k in self._does:
                self._keep_apart(j, k)
        for conflict in lessons.conflicts:
            self._forbid(conflict)

    def settled(self, solution: Ints) -> Members:
        return {j: i for j, columns in self._does.items() for i, column in columns.items() if solution[column]}

    def _give_members(self, watched: list[int]) -> None:
        model = self._model
        shares: dict[int, Terms] = {}
        for j in watched:
            counts = model.count[self._problem.kinds.of[j]].tolist()
            self._does[j] = {i: model.column() for i, count in enumerate(counts) if count >= 0}
            model.row([(j, -1), *((column, 1) for column in self._does[j].values())], 0, 0)
            for i, column in self._does[j].items():
                shares.setdefault(counts[i], [(counts[i], -1)]).append((column, 1))
        for terms in shares.values():
            model.row(terms, upper=0)

    def _give_times(self, j: int) -> None:
        model, tick = self._model, self._tick
        self._start[j] = start = model.column(_HORIZON, whole=False)
        self._end[j] = end = model.column(_HORIZON, whole=False)
        length: Terms = []
        soonest: Terms = []
        closing: Terms = []
        for i, does in self._does[j].items():
            calendar, duration = self._problem.calendars[i], self._problem.durations[j][i]
            length.append((does, duration * tick))
            soonest.append((does, calendar.span(self._heads[j], duration)[1] * tick))
            if duration:
                closing.append((does, _HORIZON - calendar.span(0, calendar.capacity)[1] * tick))
                length += self._pauses(j, i)
        model.row([(start, 1), (j, -self._heads[j] * tick)], lower=0)
        model.row([(start, 1), *length, (end, -1)], upper=0)
        model.row([*soonest, (end, -1)], upper=0)
        model.row([*closing, (end, 1)], upper=_HORIZON)

    def _pauses(self, j: int, i: int) -> Terms:
        """A task is lengthened by each break that it neither ends before nor starts after."""
        model, tick, calendar, does = self._model, self._tick, self._problem.calendars[i], self._does[j][i]
        terms: Terms = []
        for (opened, worked), (reopens, by_then) in pairwise(zip(calendar.opens, calendar.worked, strict=True)):
            closes = opened + by_then - worked
            if self._heads[j] < reopens < self._problem.deadline:
                before, after, pause = model.column(), model.column(), (reopens - closes) * tick
                model.row([(before, 1), (after, 1), (does, -1)], upper=0)
                model.row([(self._end[j], 1), (before, _HORIZON - closes * tick)], upper=_HORIZON)
                model.row([(self._start[j], 1), (after, -reopens * tick)], lower=0)
                terms += [(does, pause), (before, -pause), (after, -pause)]
        return terms

    def _keep_order(self) -> None:
        for j, start in self._start.items():
            for blocker in self._problem.after[j]:
                if blocker in self._end:
                    self._model.row([(self._end[blocker], 1), (start, -1)], upper=0)

    def _leave_room_for_late_work(self) -> None:
        """Tasks that cannot start before some moment must fit into what their member has left by then."""
        for i, calendar in enumerate(self._problem.calendars):
            tasks = sorted((j for j in self._does if i in self._does[j]), key=lambda j: -self._heads[j])[:40]
            terms: Terms = []
            work = 0
            for j in tasks:
                work += (duration := self._problem.durations[j][i])
                terms.append((self._does[j][i], duration * self._tick))
                room = calendar.capacity - calendar.work_before(self._heads[j])
                if room < min(work, calendar.capacity):
                    self._model.row(terms, upper=room * self._tick)

    def _keep_apart(self, j: int, k: int) -> None:
        model = self._model
        j_first, k_first = model.column(), model.column()
        for i in self._does[j].keys() & self._does[k].keys():
            model.row([(self._does[j][i], 1), (self._does[k][i], 1), (j_first, -1), (k_first, -1)], upper=1)
        model.row([(self._end[j], 1), (self._start[k], -1), (j_first, _HORIZON)], upper=_HORIZON)
        model.row([(self._end[k], 1), (self._start[j], -1), (k_first, _HORIZON)], upper=_HORIZON)
        model.row([(j_first, 1), (k_first, 1)], upper=1)

    def _forbid(self, conflict: Members) -> None:
        """An untimed task of a conflict stands for any of its kind, since none is easier to place."""
        model, problem = self._model, self._problem
        timed = [self._does.get(j, {}).get(i, -1) for j, i in conflict.items() if problem.timed[j]]
        seats = Counter((int(problem.kinds.of[j]), i) for j, i in conflict.items())
        if -1 in timed or any(count > model.window.most[seat] for seat, count in seats.items()):
            return
        parts = list(timed)
        for seat in sorted({(int(problem.kinds.of[j]), i) for j, i in conflict.items() if not problem.timed[j]}):
            reached, spare = model.column(), int(model.window.most[seat]) - seats[seat] + 1
            model.row([(int(model.count[seat]), 1), (reached, -spare)], upper=seats[seat] - 1)
            parts.append(reached)
        model.row([(part, 1) for part in parts], upper=len(parts) - 1)
