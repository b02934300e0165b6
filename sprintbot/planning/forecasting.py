"""Puts a sprint's people, order and blockers in the terms of `forecast`."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from sprintbot.base.units import GRAINS_PER_UNIT, Amount, to_grains
from sprintbot.forecast.pace import DEFAULT_SPREAD, ENOUGH, SPRINTS, daily_pace
from sprintbot.forecast.simulation import Job, Worker
from sprintbot.forecast.sprint import Forecaster, Workload
from sprintbot.history.deliveries import deliveries
from sprintbot.model.forecast import Forecast, ForecastBasis
from sprintbot.model.proposal import Selected
from sprintbot.planning.situation import Situation
from sprintbot.planning.team.headroom import divided
from sprintbot.planning.team.teammate import Teammate

_DISBELIEF = 1.3
"""A capacity this many times what the team delivers is worth a sentence."""


class PlanForecaster:
    """Forecasts any number of plans for one sprint, even those that overload people or lack blockers."""

    def __init__(self, situation: Situation, seed: int = 0) -> None:
        self._situation = situation
        self._past = deliveries(situation.ground.history)[-SPRINTS:]
        self._trust = self._trust_in_capacity()
        self._usual_workers = {mate.person.id: self._worker(mate) for mate in situation.team}
        self._forecaster = Forecaster(self._past, seed)

    def forecast(self, selected: Sequence[Selected]) -> Forecast:
        work = Workload(
            jobs=[*self._carry_over(), *self._jobs(selected)],
            sizes={issue.key: issue.size for issue in selected},
            stuck=self._stuck(selected),
            mandatory=self._mandatory(selected),
        )
        basis = self._basis()
        return Forecast(
            **dict(self._forecaster.chances(work, self._workers(selected))),
            sprints=basis.sprints,
            basis=basis,
            doubtful=basis.default_spread is not None or basis.capacity_too_high,
            confidence=self._situation.settings.confidence,
        )

    def _trust_in_capacity(self) -> float:
        """What these members really finish, over what the plan takes them to. Capacity only divides it among them."""
        velocity = self._situation.ground.velocity
        # Unplanned work is part of what they finish, and will take the room that is kept for it.
        members = self._situation.members
        planned_grains_per_day = {one.person.id: 2 * one.per_half_day / (1 - one.unplanned) for one in members}
        boards_grains_per_day = daily_pace(self._past) * GRAINS_PER_UNIT
        if velocity is None or not boards_grains_per_day or not any(planned_grains_per_day.values()):
            return 1
        expected_grains_per_day = boards_grains_per_day * velocity.share_of_output(planned_grains_per_day)
        return expected_grains_per_day / sum(planned_grains_per_day.values())

    def _worker(self, mate: Teammate) -> Worker:
        slots = self._situation.timeline.slots
        grains_per_half_day = mate.full / len(slots) if mate.guest else self._trust * mate.per_half_day
        return Worker([mate.calendar.away(slot) is None for slot in slots], grains_per_half_day / GRAINS_PER_UNIT)

    def _workers(self, selected: Sequence[Selected]) -> dict[str, Worker]:
        """A team's output follows its work: who has more than usual does more, up to their better sprints."""
        members, workers = self._situation.members, dict(self._usual_workers)
        loads = {mate.person.id: mate.carried for mate in self._situation.team}
        for part in (part for issue in selected for part in issue.work):
            loads[part.assignee] += to_grains(part.effort)
        usual = [round(self._trust * mate.available) for mate in members]
        most = [mate.available + mate.headroom if mate.headroom else 0 for mate in members]
        parts = divided(usual, most, [loads[mate.person.id] for mate in members])
        for mate, before, after in zip(members, usual, parts, strict=True):
            if before and after != before:
                workers[mate.person.id] = replace(
                    workers[mate.person.id], rate=workers[mate.person.id].rate * after / before
                )
        return workers

    def _carry_over(self) -> Iterator[Job]:
        """A capacity given for the whole team stands as it is, but older work takes its time all the same."""
        situation = self._situation
        for one in situation.carried:
            for index, effort in one.efforts.items():
                yield Job(one.story.key, one.story.key, situation.team[index].person.id, effort / GRAINS_PER_UNIT)

    def _jobs(self, selected: Sequence[Selected]) -> Iterator[Job]:
        parts = [(issue, part) for issue in selected for part in issue.work]
        for issue, part in sorted(parts, key=lambda pair: (pair[1].start, pair[1].end)):
            blockers, name = self._situation.candidates[issue.key].blockers, part.key or issue.key
            yield Job(issue.key, name, part.assignee, part.effort, (*blockers.before(name), *blockers.under_way))

    def _stuck(self, selected: Sequence[Selected]) -> set[str]:
        """Issues that wait for something that nobody in this sprint works on."""
        blockers = {issue.key: self._situation.candidates[issue.key].blockers for issue in selected}
        free = {key for key in blockers if not blockers[key].obstacles}
        while waiting := {key for key in free if not free.issuperset(blockers[key].planned)}:
            free -= waiting
        return blockers.keys() - free

    def _mandatory(self, selected: Sequence[Selected]) -> list[str]:
        """In a sprint made by hand everything is pinned, so there only labels, dates and filters single work out."""
        candidates = self._situation.candidates
        by_hand = all(candidates[issue.key].pinned for issue in selected)
        return [key for key, one in candidates.items() if (one.mandate if by_hand else one.required)]

    def _basis(self) -> ForecastBasis:
        finished = [round(one.finished, 1) for one in self._past] or [0]
        return ForecastBasis(
            sprints=len(self._past),
            least=Amount(min(finished), self._situation.unit),
            most=Amount(max(finished), self._situation.unit),
            default_spread=DEFAULT_SPREAD if len(self._past) < ENOUGH else None,
            capacity_too_high=self._trust * _DISBELIEF < 1,
        )
