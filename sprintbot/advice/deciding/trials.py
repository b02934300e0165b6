"""Plans again with an option, to see whether it ends a trouble."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import assert_never

from sprintbot.advice.deciding.troubles import Trouble, of_dates, of_required_work
from sprintbot.base.graphs import reachable
from sprintbot.board.hierarchy import story_of
from sprintbot.model import open_decisions as offered
from sprintbot.model.decisions import NO_DECISIONS, Decisions, assign, drop, favour, pin, plan_for, waive
from sprintbot.planning.choosing.chooser import choose, choose_required
from sprintbot.planning.choosing.pacing import at_usual_pace
from sprintbot.planning.choosing.problem import SprintProblem
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.planning.choosing.selection import Selection
from sprintbot.planning.planner import assess_work
from sprintbot.planning.situation import Situation
from sprintbot.planning.work.value import Worth

Measures = tuple[offered.Measure, ...]
Assess = Callable[[Decisions], Situation]
"""From the start, with the team's time worked out anew."""


def decided(measures: Iterable[offered.Measure]) -> Decisions:
    return NO_DECISIONS.then(*map(_decided, measures))


def _decided(measure: offered.Measure) -> Decisions:
    match measure:
        case offered.GiveTo(key, member):
            return assign(key, member)
        case offered.LeaveOut(keys):
            return drop(*keys)
        case offered.BringIn(keys):
            return pin(*keys)
        case offered.LetSlip(keys):
            return waive(*keys)
        case offered.AcceptLate(keys, to_pin):
            return pin(*to_pin).then(waive(*keys))
        case offered.PlanFor(capacity):
            return plan_for(capacity.size)
        case offered.Favour(epic):
            return favour(epic)
        case offered.QuotedMeasure():
            return NO_DECISIONS
    assert_never(measure)


@dataclass(frozen=True)
class _Aftermath:
    troubles: Sequence[Trouble]
    burden: int
    """The grains of the work that they are about."""

    def ends(self, trouble: Trouble) -> bool:
        return all(one.code != trouble.code or set(one.keys).isdisjoint(trouble.keys) for one in self.troubles)


class Trials:
    """Planning holds pinned and then mandatory work before it looks at any other, and never gives that up.

    So most options are tried on that work alone, which takes a small part of the time and ends the same.
    """

    def __init__(self, selection: Selection, searcher: Searcher, assess: Assess) -> None:
        self._situation, self._searcher, self._assess = selection.problem.situation, searcher, assess
        self._before = self._aftermath(of_required_work(selection))
        candidates = self._situation.candidates
        self._claimed = [key for key, one in candidates.items() if one.required or one.earmarked]
        self._mandatory = [key for key in self._claimed if candidates[key].mandate and key in selection.keys]
        self._by_capacity: dict[float | None, Situation] = {None: self._situation}

    def ends(self, trouble: Trouble, measures: Measures) -> bool:
        if trouble.code.startswith("mandatory"):
            # With nothing chosen, whatever is still mandatory counts as left out. That spares the search.
            nothing = Selection(self._problem(decided(measures)), (), {}, (), 0)
            return self._aftermath(of_required_work(nothing)).ends(trouble)
        return self._after(trouble, measures).ends(trouble)

    def settles(self, trouble: Trouble, measures: Measures) -> bool:
        """It ends the trouble, and neither turns it into another nor moves it to other work."""
        after = self._after(trouble, measures)
        new = (one for one in after.troubles if one not in self._before.troubles and one.code != "due_date_missed")
        relief = self._burden([trouble]) if trouble.code != "due_date_missed" else 0
        turned = any(not set(one.keys).isdisjoint(trouble.keys) for one in new)
        return after.ends(trouble) and not turned and after.burden <= self._before.burden - relief

    def saves_the_date(self, trouble: Trouble, measures: Measures, late: Sequence[Trouble]) -> bool:
        """When work ends depends on all the rest, so this takes a whole plan. `late` is all that is late now."""
        situation = assess_work(self._situation.ground, self._situation.decisions.then(decided(measures)))
        selection = choose(SprintProblem(situation), self._searcher)
        after = self._aftermath([*of_required_work(selection), *of_dates(at_usual_pace(selection))])
        return after.ends(trouble) and after.burden <= self._before.burden + self._burden(late) - self._burden(
            [trouble]
        )

    def _after(self, trouble: Trouble, measures: Measures) -> _Aftermath:
        problem = self._problem(decided(measures))
        selection = choose_required(problem, self._searcher, dict.fromkeys((*self._mandatory, *trouble.keys)))
        return self._aftermath(of_required_work(selection), besides=of_dates(selection))

    def _problem(self, change: Decisions) -> SprintProblem:
        """Of the required stories and those that the change names, with all that they wait for."""
        if change.capacity not in self._by_capacity:
            self._by_capacity[change.capacity] = self._assess(self._situation.decisions.but(capacity=change.capacity))
        situation = self._by_capacity[change.capacity]
        backlog = situation.backlog
        keys = {*self._claimed, *(story_of(backlog.by_key[key], backlog).key for key in change.issues)}
        keys.update(reachable(keys, situation.waits_for))
        worth = {key: Worth(one.value, one.serves_goal) for key, one in situation.candidates.items() if key in keys}
        worth |= dict.fromkeys(keys - worth.keys(), Worth(1, serves_goal=False))
        return SprintProblem(assess_work(situation.ground, situation.decisions.then(change), worth))

    def _aftermath(self, troubles: Sequence[Trouble], besides: Sequence[Trouble] = ()) -> _Aftermath:
        return _Aftermath([*troubles, *besides], self._burden(troubles))

    def _burden(self, troubles: Iterable[Trouble]) -> int:
        """Work of no size counts too."""
        candidates = self._situation.candidates
        return sum(1 + (candidates[key].size if key in candidates else 0) for one in troubles for key in one.keys)
