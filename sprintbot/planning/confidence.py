"""The rule "confidence": commit only to a core that is likely enough to be finished whole. The rest is stretch."""

from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import islice
from math import gcd

from solver import Instance
from sprintbot.base.units import to_grains
from sprintbot.base.words import number
from sprintbot.model.proposal import LeftOut, Listed, Proposal, Remark
from sprintbot.planning.choosing.holds import Holds
from sprintbot.planning.choosing.problem import Problem
from sprintbot.planning.choosing.searcher import Search
from sprintbot.planning.choosing.selection import WORTH_A_CHANGE, Choice, choose
from sprintbot.planning.explaining.present import present
from sprintbot.planning.forecasting import Outlook
from sprintbot.planning.situation import Situation

_HALVINGS = 7
_MOST_TOP_UPS = 100
_SPARES = 30
"""Issues beyond the full plan that the core may take, as small ones may fit where the plan's do not."""


class _Lighter(Problem):
    """The same sprint with fewer issues to choose from, and a lower load allowed to each member."""

    def __init__(self, situation: Situation, only: Collection[str], most: Mapping[int, int]) -> None:
        super().__init__(situation, only)
        self._most = most

    def instance(
        self,
        keys: Iterable[str],
        held: Collection[str] = (),
        *,
        fixed: Mapping[str, str] | None = None,
        values: Mapping[str, int | tuple[int, ...]] | None = None,
        rooms: Mapping[int, int] | None = None,
    ) -> Instance:
        rooms = rooms or {}
        lower = {place: min(most, rooms.get(place, most)) for place, most in self._most.items()}
        return super().instance(keys, held, fixed=fixed, values=values, rooms={**rooms, **lower})


@dataclass(frozen=True)
class _Trial:
    choice: Choice
    proposal: Proposal
    chance: float

    @property
    def value(self) -> int:
        return self.proposal.value


def plan_core(problem: Problem, search: Search, confidence: float) -> Proposal:
    return _CoreSearch(problem, search, confidence).run()


class _CoreSearch:
    def __init__(self, problem: Problem, search: Search, confidence: float) -> None:
        self._problem, self._search, self._confidence = problem, search, confidence
        self._situation = situation = problem.situation
        self._outlook = Outlook(situation, search.seed)
        # The core to beat must not depend on the last draft, or else each run could improve on the one before.
        self._afresh = replace(situation, decisions=replace(situation.decisions, previous={}))
        self._full = self._try(Problem(self._afresh))
        self._required = {key for key, one in problem.candidates.items() if one.required}
        self._chosen = {one.key for one in self._full.proposal.selected}

    def run(self) -> Proposal:
        if self._meets(self._full):
            usual = self._try(self._problem) if self._situation.decisions.previous else self._full
            if self._meets(usual):
                return usual.proposal
        core = self._full if self._meets(self._full) else self._best(self._afresh)
        return self._with_stretch(self._held_still(core))

    def _try(self, problem: Problem) -> _Trial:
        choice = replace(choose(problem, self._search), problem=self._problem, held_still=False)
        proposal = present(choice)
        forecast = self._outlook.of(proposal)
        return _Trial(choice, proposal.model_copy(update={"forecast": forecast}), forecast.chance_all)

    def _among(self, situation: Situation, keys: Iterable[str], most: Mapping[int, int] | None = None) -> _Trial:
        wanted = [key for key in (*self._required, *keys) if key in self._problem.candidates]
        return self._try(_Lighter(situation, set(Holds(self._problem).with_blockers(wanted)), most or {}))

    def _meets(self, trial: _Trial) -> bool:
        return trial.chance >= self._confidence and self._keeps_required(trial)

    def _keeps_required(self, trial: _Trial) -> bool:
        def worth(plan: Proposal) -> int:
            return sum(one.value for one in plan.selected if one.mandatory)

        return worth(trial.proposal) >= worth(self._full.proposal)

    def _best(self, situation: Situation) -> _Trial:
        """Finds the highest share of everybody's time that is safe to fill."""
        best = self._among(situation, ())
        if not self._meets(best):
            return best
        least = self._problem.loads(best.choice.schedule)
        spares = islice((key for key in self._problem.candidates if key not in self._chosen), _SPARES)
        keys = self._chosen.union(spares)
        safe, unsafe = 0.0, 1.0
        steps = self._steps(keys)
        trials: dict[tuple[int, ...], _Trial] = {}
        for _ in range(_HALVINGS):
            share = (safe + unsafe) / 2
            rooms = tuple(
                max(self._room(place, share) // step * step, least[place]) for place, step in enumerate(steps)
            )
            trial = trials[rooms] = trials.get(rooms) or self._among(situation, keys, dict(enumerate(rooms)))
            if self._meets(trial):
                safe, best = share, max(best, trial, key=lambda one: one.value)
            else:
                unsafe = share
        return self._topped_up(situation, best, keys)

    def _topped_up(self, situation: Situation, core: _Trial, keys: Collection[str]) -> _Trial:
        """Issues are lumps, so one more often fits where a higher share for everybody does not."""
        refused: set[Hashable] = set()
        for key in islice((key for key in self._problem.candidates if key in keys), _MOST_TOP_UPS):
            held = {one.key for one in core.proposal.selected}
            shape = tuple((task.durations, task.release, task.after) for task in self._problem.tasks[key])
            if key in held or shape in refused or not self._has_room(key, core.proposal):
                continue
            trial = self._among(situation, [*held, key])
            if self._meets(trial) and trial.value > core.value:
                core = trial
            else:
                refused.add(shape)
        return core

    def _steps(self, keys: Collection[str]) -> list[int]:
        """What each member's load is a multiple of. Room in whole steps is quicker to prove full."""
        efforts = (piece.efforts for key in keys for piece in self._problem.candidates[key].pieces)
        rows = zip(self._situation.team, *efforts, strict=True)
        return [gcd(*(effort or 0 for effort in row)) or 1 for _, *row in rows]

    def _room(self, place: int, share: float) -> int:
        carried = sum(one.efforts.get(place, 0) for one in self._situation.carried)
        return round(share * self._situation.team[place].available) - carried

    def _held_still(self, fresh: _Trial) -> _Trial:
        """The last draft, or else the nearest core to it, where that is as safe and nearly as valuable."""
        previous, holders = self._situation.decisions.previous, fresh.proposal.holders()
        same = previous.keys() == holders.keys() and all(previous[key] in ("", holders[key]) for key in holders)
        if same or not previous:
            return fresh

        def will_do(trial: _Trial) -> bool:
            only_required = all(one.mandatory for one in trial.proposal.selected) and self._keeps_required(trial)
            safe = self._meets(trial) or (only_required and not self._meets(fresh))
            return safe and WORTH_A_CHANGE * trial.value >= fresh.value

        if will_do(kept := self._among(self._situation, previous)):
            return kept
        return near if will_do(near := self._best(self._situation)) else fresh

    def _with_stretch(self, core: _Trial) -> Proposal:
        plan, full = core.proposal, self._full.proposal
        left_out = tuple(self._reworded(one, plan) for one in plan.left_out)
        stretch = (one for one in left_out if one.key in self._chosen and not one.mandatory)
        order = {key: place for place, key in enumerate(self._problem.candidates)}
        # No core is proved the best of all that meet the confidence. The bound is that of plans of any risk.
        bound = max(full.bound or 0, plan.value)
        proved = full.status == "optimal" and plan.value == bound
        update = {
            "status": plan.status if plan.status == "incomplete" else "optimal" if proved else "feasible",
            "bound": bound,
            "left_out": left_out,
            "stretch": tuple(Listed(**one.model_dump()) for one in sorted(stretch, key=lambda one: order[one.key])),
            "warnings": (*self._shortfall(core), *plan.warnings),
            "bottleneck": None,
        }
        return plan.model_copy(update=update)

    def _reworded(self, issue: LeftOut, core: Proposal) -> LeftOut:
        """The usual reasons know nothing of the room that is kept free."""
        kept_free = f"kept free for a chance of {_share(self._confidence)} to finish the core"
        if issue.mandatory or issue.key not in self._problem.candidates:
            return issue
        if issue.key in self._chosen:
            return issue.model_copy(update={"reason": "no_room", "detail": f"Stretch: its room is {kept_free}."})
        if issue.reason != "excluded" and self._has_room(issue.key, core):
            return issue.model_copy(update={"reason": "no_room", "detail": f"The room that is left is {kept_free}."})
        return issue

    def _has_room(self, key: str, core: Proposal) -> bool:
        candidate = self._problem.candidates[key]
        free = [to_grains(member.capacity - member.load) for member in core.members]
        return candidate.could_join({one.key for one in core.selected}, free)

    def _shortfall(self, core: _Trial) -> list[Remark]:
        keys, asked = tuple(one.key for one in core.proposal.selected), _share(self._confidence)
        if core.chance < self._confidence:
            message = (
                f"Mandatory and pinned work alone has a chance of {_share(int(100 * core.chance) / 100)}, not {asked}."
                " It stays, and nothing was added. Release some of it, or lower the confidence."
            )
        elif not keys and self._chosen:
            message = f"No core was found with a chance of {asked}, so all is stretch. Lower the confidence."
        else:
            return []
        return [Remark(code="confidence_missed", message=message, keys=keys)]


def _share(chance: float) -> str:
    return f"{number(100 * chance)}%"
