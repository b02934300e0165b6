"""Closes the gap between plan and bound with small integer programs."""

import math, os

from solver.arrange import find_conflict
from solver.bounds.loads import LoadBound
from solver.bounds.relaxation import Relaxation, Window
from solver.bounds.timing import Lessons, Timing
from solver.greedy import realise
from solver.problem import Plan
from solver.search import Budget, Search
from solver.sequence import Members

_FIRST_SLACK = 0.0007
_GROWTH = 2.5


class Proof:
    """Solves the relaxation in a window just under the bound, and widens it until it holds every better plan.

    A solution that cannot be put in order leaves a lesson that rules it out, so the method is complete.
    """

    def __init__(self, search: Search, loads: LoadBound | None, liked: Plan) -> None:
        self._search, self._loads, self._liked = search, loads, liked
        self._lessons = Lessons()
        self._slack = _FIRST_SLACK * search.bound
        self._patience = 0.05
        """Seconds of work for putting one solution in order."""

    def advance(self, budget: Budget) -> None:
        while budget and not self._search.over:
            self._round(budget)

    def _round(self, budget: Budget) -> None:
        search, wanted = self._search, self._search.wanted
        window, floor = self._window()
        if window.is_empty:
            search.limit(floor - 1)
            self._widen()
            return
        model = Relaxation(search.problem, window)
        model.take_better_first()
        if self._loads:
            self._loads.tighten(model)
        timing = Timing(model, self._lessons)
        t0, w0 = search.run.stop.seconds, search.run.work
        outcome = model.maximise(wanted, budget)
        t1, w1 = search.run.stop.seconds, search.run.work
        for solution in outcome.solutions[:3]:
            members = model.members(solution, timing.settled(solution), self._liked)
            if self._try(members, budget):
                break
        search.limit(max(outcome.bound, floor - 1, wanted - 1))
        if os.environ.get("DBG"):
            print(
                f"   size={window.size} cols={len(model.gain)} floor={floor} fin={outcome.finished} ob={outcome.bound:.0f} v={search.value} b={search.bound} L={len(self._lessons.watched)},{len(self._lessons.rivals)},{len(self._lessons.conflicts)} mip={t1 - t0:.3f}/{(w1 - w0) / 1e6:.3f} arr={search.run.stop.seconds - t1:.3f}/{(search.run.work - w1) / 1e6:.3f}"
            )
        if outcome.finished and outcome.bound < search.wanted:
            self._widen()

    def _window(self) -> tuple[Window, int]:
        """The window to search, and the value from which it holds every plan."""
        search, loads = self._search, self._loads
        if loads is None:
            return Window.everything(search.problem), 0
        floor = math.floor(loads.bound - self._slack)
        if floor - search.wanted <= 0.5 * self._slack:
            floor = search.wanted
        return loads.window(floor), floor

    def _widen(self) -> None:
        self._slack = max(self._slack * _GROWTH, self._slack + self._search.step)

    def _try(self, members: Members, budget: Budget) -> bool:
        """Whether the choice could be scheduled. If not, learns why."""
        search, problem, lessons = self._search, self._search.problem, self._lessons
        worth = int(problem.value[list(members), list(members.values())].sum())
        broken = realise(search, members, self._patience) if worth >= search.wanted else []
        if worth < search.wanted:
            return True
        known = len(lessons.watched) + len(lessons.conflicts)
        for family in broken or [[]]:
            lessons.watched.update(family)
            if budget and (conflict := find_conflict(problem, members, family, search.run, self._patience)):
                if conflict not in lessons.conflicts:
                    lessons.forbid(problem, conflict)
        if known == len(lessons.watched) + len(lessons.conflicts):
            self._patience *= 2
        return False
