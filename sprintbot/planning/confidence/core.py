"""Searches for the most valuable plan that is likely enough to be finished whole."""

from bisect import bisect_left
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import islice
from math import gcd

from sprintbot.model.forecast import Forecast
from sprintbot.model.proposal import Selected, holders_in
from sprintbot.planning.choosing.chooser import choose
from sprintbot.planning.choosing.holding_still import is_worth_a_change
from sprintbot.planning.choosing.pacing import at_usual_pace
from sprintbot.planning.choosing.problem import SprintProblem
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.planning.choosing.selection import Selection
from sprintbot.planning.explaining.issues import selected_issues
from sprintbot.planning.forecasting import PlanForecaster
from sprintbot.planning.situation import Situation
from sprintbot.planning.team.carry_over import carried_by

_HALVINGS = 7
_MOST_TOP_UPS = 100
_SPARES = 30
"""Issues beyond the full plan that the core may take, as small ones may fit where the plan's do not."""


@dataclass(frozen=True)
class Trial:
    selection: Selection
    selected: tuple[Selected, ...]
    forecast: Forecast

    @property
    def value(self) -> int:
        return sum(issue.value for issue in self.selected)

    @property
    def required_value(self) -> int:
        return sum(issue.value for issue in self.selected if issue.mandatory)


class CoreSearch:
    def __init__(
        self, problem: SprintProblem, searcher: Searcher, forecaster: PlanForecaster, confidence: float
    ) -> None:
        self._problem, self._searcher, self._forecaster, self._confidence = problem, searcher, forecaster, confidence
        self._situation = situation = problem.situation
        self._required = {key for key, one in problem.candidates.items() if one.required}
        # The core to beat must not depend on the last draft, or else each run could improve on the one before.
        self._afresh = replace(situation, last_draft=replace(situation.last_draft, plan={}))
        self.surest = 0.0
        """The highest chance of any plan with work in it that was tried."""
        self.full = self._try(SprintProblem(self._afresh))
        """The best plan of any risk."""

    def usual_plan_if_safe(self) -> Selection | None:
        """The plan that would be made without a confidence."""
        if not self._meets(self.full):
            return None
        usual = self._try(self._problem) if self._situation.last_draft.plan else self.full
        return usual.selection if self._meets(usual) else None

    def core(self) -> Selection:
        fresh = self.full if self._meets(self.full) else self._best(self._afresh)
        return self._held_still(fresh).selection

    def _try(self, problem: SprintProblem) -> Trial:
        return self._judge(replace(choose(problem, self._searcher), problem=self._problem, forgone=0))

    def _judge(self, selection: Selection) -> Trial:
        selected = selected_issues(at_usual_pace(selection))
        forecast = self._forecaster.forecast(selected)
        self.surest = max(self.surest, forecast.chance_all if selected else 0)
        return Trial(selection, selected, forecast)

    def _among(self, situation: Situation, keys: Iterable[str], ceilings: Mapping[int, int] | None = None) -> Trial:
        wanted = [key for key in (*self._required, *keys) if key in self._problem.candidates]
        return self._try(SprintProblem(situation, set(self._problem.with_blockers(wanted)), ceilings))

    def _meets(self, trial: Trial) -> bool:
        safe = trial.forecast.chance_all >= self._confidence
        return safe and self._keeps_required(trial) and not self._outdoes_the_full_plan(trial)

    def _outdoes_the_full_plan(self, trial: Trial) -> bool:
        """A light sprint goes better, but leaving work out must never promise more than keeping it does."""
        core, full = trial.forecast, self.full.forecast
        surer = core.done_85 > full.done_85 or core.done_50 > full.done_50
        return surer and core.chances.keys() <= full.chances.keys()

    def _keeps_required(self, trial: Trial) -> bool:
        return trial.required_value >= self.full.required_value

    def _best(self, situation: Situation) -> Trial:
        least = self._among(situation, ())
        if not self._meets(least):
            return least
        chosen = self.full.selection.keys
        keys = {*chosen, *islice((key for key in self._problem.candidates if key not in chosen), _SPARES)}
        best = self._topped_up(situation, self._at_the_safest_load(situation, least, keys), keys)
        if self._searcher.out_of_time and self._meets(shortened := self._shortened()):
            return max(best, shortened, key=lambda trial: trial.value)
        return best

    def _at_the_safest_load(self, situation: Situation, least: Trial, keys: Collection[str]) -> Trial:
        """Finds, by halving, the highest share of everybody's time that is safe to fill."""
        floors, steps = self._problem.loads(least.selection.schedule), self._steps(keys)
        best, safe, unsafe = least, 0.0, 1.0
        trials: dict[tuple[int, ...], Trial] = {}
        for _ in range(_HALVINGS):
            if self._searcher.out_of_time:
                break
            share = (safe + unsafe) / 2
            rooms = tuple(
                max(self._room(index, share) // step * step, floors[index]) for index, step in enumerate(steps)
            )
            if rooms not in trials:
                trials[rooms] = self._among(situation, keys, dict(enumerate(rooms)))
            if self._meets(trials[rooms]):
                safe, best = share, max(best, trials[rooms], key=lambda trial: trial.value)
            else:
                unsafe = share
        return best

    def _topped_up(self, situation: Situation, core: Trial, keys: Collection[str]) -> Trial:
        """Issues are lumps, so one more often fits where a higher share for everybody does not."""
        refused: set[Hashable] = set()
        for key in islice((key for key in self._problem.candidates if key in keys), _MOST_TOP_UPS):
            if self._searcher.out_of_time:
                break
            held, timing = core.selection.keys, self._problem.timing(key)
            if key in held or timing in refused or not core.selection.has_room_for(key):
                continue
            trial = self._among(situation, [*held, key])
            if self._meets(trial) and trial.value > core.value:
                core = trial
            else:
                refused.add(timing)
        return core

    def _shortened(self) -> Trial:
        """The full plan without the issues that end last. It takes no solving, so it serves once time has run out."""
        full = self.full.selection
        ends = {
            self._problem.pieces[one.task][0].key: one.end for one in sorted(full.schedule, key=lambda one: one.end)
        }
        needed = self._problem.with_blockers(key for key in full.keys if key in self._required)
        optional = sorted((key for key in ends if key not in needed), key=ends.__getitem__)

        def first(how_many: int) -> Trial:
            return self._judge(full.only(self._problem.with_blockers([*needed, *optional[:how_many]])))

        too_many = bisect_left(range(len(optional) + 1), True, key=lambda how_many: not self._meets(first(how_many)))
        return first(max(too_many - 1, 0))

    def _steps(self, keys: Collection[str]) -> list[int]:
        """What each member's load is a multiple of. Room in whole steps is quicker to prove full."""
        pieces = [piece for key in keys for piece in self._problem.candidates[key].pieces]
        return [gcd(*(piece.efforts[index] or 0 for piece in pieces)) or 1 for index in self._problem.indexes.values()]

    def _room(self, index: int, share: float) -> int:
        return round(share * self._situation.team[index].available) - carried_by(index, self._situation.carried)

    def _held_still(self, fresh: Trial) -> Trial:
        """The last draft, or else the nearest core to it, where that is as safe and nearly as valuable."""
        previous, holders = self._situation.last_draft.plan, holders_in(fresh.selected)
        same = previous.keys() == holders.keys() and all(previous[key] in ("", holders[key]) for key in holders)
        if same or not previous:
            return fresh

        def will_do(trial: Trial) -> bool:
            only_required = all(one.mandatory for one in trial.selected) and self._keeps_required(trial)
            safe = self._meets(trial) or (only_required and not self._meets(fresh))
            return safe and not is_worth_a_change(self._situation, fresh.value, trial.value)

        if will_do(kept := self._among(self._situation, previous)):
            return kept
        if self._searcher.out_of_time:
            return fresh
        return near if will_do(near := self._best(self._situation)) else fresh
