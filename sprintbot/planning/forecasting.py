"""Puts a sprint's people, order and blockers in the terms of `forecast`."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from statistics import median

from sprintbot.base.graphs import reachable
from sprintbot.base.units import GRAINS_PER_UNIT, Amount, to_grains
from sprintbot.forecast.odds import Circumstances, Obstruction, is_flattered
from sprintbot.forecast.pace import DEFAULT_SPREAD, ENOUGH, SPRINTS, spread_of
from sprintbot.forecast.simulation import Job
from sprintbot.forecast.sprint import PlayedSprint, Prospects, Workload, is_rough, play
from sprintbot.history.deliveries import deliveries
from sprintbot.history.finish_rate import finish_record
from sprintbot.model.forecast import Forecast, ForecastBasis
from sprintbot.model.proposal import Selected
from sprintbot.planning.situation import Situation
from sprintbot.planning.team.carry_over import carried_by
from sprintbot.planning.team.usual_pace import trust_in_capacity
from sprintbot.planning.work.blocks import Blockers

_DISBELIEF = 1.3
"""A capacity this many times what the team delivers is worth a sentence."""


class PlanForecaster:
    """Forecasts any number of plans for one sprint, even those that overload people or lack blockers."""

    def __init__(self, situation: Situation, seed: int = 0, held_up: Collection[str] = ()) -> None:
        """`held_up` are the issues that are known not to move, whatever their blockers."""
        self._situation, self._seed, self._held_up = situation, seed, held_up
        ground, team = situation.ground, situation.team
        self._past = deliveries(ground.history)[-SPRINTS:]
        self._trust = trust_in_capacity(situation.members, ground.velocity, self._past, situation.settings)
        self._carried = {mate.person.id: carried_by(index, situation.carried) for index, mate in enumerate(team)}
        # A guest is planned with all the time that their work needs, but can do no more than a member.
        usual = median(mate.available for mate in situation.members)
        self._rooms = {
            one.person.id: min(one.available, usual) if one.guest else one.available + one.headroom for one in team
        }
        self._absent = {mate.person.id for mate in team if mate.away or not mate.person.active}
        pace = sum(self._rooms[mate.person.id] if mate.guest else mate.available * self._trust for mate in team)
        self._prospects = Prospects(
            finish_record(ground.history),
            pace=pace / GRAINS_PER_UNIT,
            spread=spread_of(self._past),
            older_work=sum(self._carried.values()) / GRAINS_PER_UNIT,
            time_left=ground.time_left,
        )

    def played(self, selected: Sequence[Selected]) -> PlayedSprint:
        candidates, mandatory = self._situation.candidates, self._mandatory(selected)
        committed = sum(issue.effort for issue in selected if candidates[issue.key].pinned)
        work = Workload(list(self._jobs(selected, mandatory)), mandatory, committed)
        return play(work, self._prospects, self._seed)

    def forecast(self, selected: Sequence[Selected]) -> Forecast:
        return self.summary_of(self.played(selected))

    def summary_of(self, played: PlayedSprint) -> Forecast:
        basis, rough = self._basis(), is_rough(self._past, self._prospects.record)
        return Forecast(
            **dict(played.chances(rough)),
            sprints=basis.sprints,
            basis=basis,
            doubtful=basis.default_spread is not None or basis.capacity_too_high,
            confidence=self._situation.settings.confidence,
            rough=rough,
        )

    def _jobs(self, selected: Sequence[Selected], mandatory: Sequence[str]) -> Iterator[Job]:
        situation, keys = self._situation, {issue.key for issue in selected}
        history, own_loads = situation.ground.history, self._own_loads(selected)
        urgent = {*mandatory, *reachable(mandatory, situation.waits_for)}
        for issue in sorted(selected, key=lambda issue: (issue.end, issue.start, len(issue.blocked_by))):
            candidate = situation.candidates[issue.key]
            carried_over = any(id != situation.sprint.id for id in candidate.issue.past_sprints)
            circumstances = Circumstances(issue.size / history.sizes.typical, carried_over, own_loads[issue.key])
            blockers, obstruction = candidate.blockers.planned, _obstruction(candidate.blockers, keys)
            if any(part.assignee in self._absent for part in issue.work):
                obstruction = "open"
            obstruction = obstruction or ("unknown" if issue.key in self._held_up else None)
            yield Job(issue.key, issue.size, issue.effort, circumstances, blockers, obstruction, issue.key in urgent)

    def _own_loads(self, selected: Sequence[Selected]) -> Mapping[str, float]:
        """By key: how full the fullest of its members is, once they have done their part of it."""
        situation = self._situation
        least = to_grains(situation.ground.history.sizes.typical)
        held, loads = Counter(self._carried), dict[str, float]()
        parts = [(issue.key, part) for issue in selected for part in issue.work]
        for key, part in sorted(parts, key=lambda pair: (pair[1].start, pair[1].end)):
            held[part.assignee] += to_grains(part.effort)
            loads[key] = max(loads.get(key, 0), held[part.assignee] / max(self._rooms[part.assignee], least / 4))
        return loads

    def _mandatory(self, selected: Sequence[Selected]) -> list[str]:
        """In a sprint made by hand everything is pinned, so there only labels, dates and filters single work out."""
        candidates = self._situation.candidates
        by_hand = all(candidates[issue.key].pinned for issue in selected)
        return [key for key, one in candidates.items() if (one.mandate if by_hand else one.required)]

    def _basis(self) -> ForecastBasis:
        finished, record = [round(one.finished, 1) for one in self._past] or [0], self._prospects.record
        return ForecastBasis(
            sprints=len(self._past),
            least=Amount(min(finished), self._situation.unit),
            most=Amount(max(finished), self._situation.unit),
            default_spread=DEFAULT_SPREAD if len(self._past) < ENOUGH else None,
            capacity_too_high=self._trust * _DISBELIEF < 1,
            taken_on=record.taken_on,
            finished=record.finished,
            drawn_down=is_flattered(record),
        )


def _obstruction(blockers: Blockers, in_sprint: set[str]) -> Obstruction | None:
    unseen = [obstacle.kind in ("not_in_export", "hidden") for obstacle in blockers.obstacles]
    if not all(unseen) or not in_sprint.issuperset(blockers.planned):
        return "open"
    return "unknown" if unseen else None
