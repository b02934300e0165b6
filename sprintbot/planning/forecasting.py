"""The forecast of one plan: what the team's past allows, played out on the plan's people, order and blockers."""

from collections.abc import Iterator, Sequence
from statistics import mean, median

import numpy as np

from sprintbot.base.units import PER_UNIT
from sprintbot.base.words import amount, count
from sprintbot.board.rhythm import Rhythm
from sprintbot.forecast.pace import DEFAULT_SPREAD, ENOUGH, SPRINTS, Delivery, Shape, daily_pace, spread_of
from sprintbot.forecast.simulation import RUNS, Job, Worker, simulate
from sprintbot.history.deliveries import deliveries
from sprintbot.history.velocity import measure_velocity
from sprintbot.model.proposal import Forecast, Part, Proposal, Selected
from sprintbot.planning.situation import Situation
from sprintbot.planning.team.calendars import team_calendar

AT_RISK = 0.7
"""An issue with a lower chance is named."""
_MOST_ISSUE_SPREAD = 0.5
_DISBELIEF = 1.3
"""A capacity this many times what the team delivers is worth a sentence."""


def forecast(situation: Situation, proposal: Proposal, seed: int = 0) -> Forecast:
    """Takes any proposal made from `situation`, even one that overloads people or lacks blockers."""
    return Outlook(situation, seed).of(proposal)


class Outlook:
    """Forecasts any number of plans for one sprint, all under the same luck."""

    def __init__(self, situation: Situation, seed: int = 0) -> None:
        self._situation, self._seed = situation, seed
        self._rhythm = Rhythm(situation.backlog, situation.settings)
        self._record = deliveries(situation.past, self._rhythm)[-SPRINTS:]
        spread, shape = spread_of(self._record), Shape()
        self._trust = self._trust_in_capacity()
        self._luck = np.array([shape.luck(spread, (run + 0.5) / RUNS) for run in range(RUNS)])
        self._spread = min(spread, _MOST_ISSUE_SPREAD)
        self._workers = {
            mate.person.id: Worker(
                [mate.calendar.away(slot) is None for slot in situation.timeline.slots],
                (mate.full / len(situation.timeline.slots) if mate.guest else self._trust * mate.per_half_day)
                / PER_UNIT,
            )
            for mate in situation.team
        }

    def of(self, proposal: Proposal) -> Forecast:
        jobs = [*self._carry_over(), *self._jobs(proposal)]
        done = simulate(jobs, self._workers, self._luck, self._spread, self._seed)
        stuck = self._stuck(proposal)
        done = {one.key: done[one.key] & (one.key not in stuck) for one in proposal.selected}
        totals = sum((one.size * done[one.key] for one in proposal.selected), np.zeros(RUNS))
        chances = {key: round(float(runs.mean()), 3) for key, runs in done.items()}

        def chance(keys: Sequence[str]) -> float:
            whole = all(key in done for key in keys)
            return round(float(np.all([done[key] for key in keys], axis=0).mean()), 3) if whole else 0

        mandatory = self._mandatory(proposal)
        return Forecast(
            done_50=round(float(np.quantile(totals, 0.5, method="lower")), 2),
            done_85=round(float(np.quantile(totals, 0.15, method="lower")), 2),
            chance_all=chance(list(done)),
            chance_mandatory=chance(mandatory) if mandatory else None,
            chances=chances,
            at_risk=tuple(sorted((key for key in chances if chances[key] < AT_RISK), key=chances.__getitem__)),
            sprints=len(self._record),
            basis=self._basis(),
            doubtful=len(self._record) < ENOUGH or self._trust * _DISBELIEF < 1,
            confidence=self._situation.settings.confidence,
        )

    def _trust_in_capacity(self) -> float:
        """What these members really finish, over what the plan takes them to. Capacity only divides it among them."""
        situation, pace = self._situation, daily_pace(self._record)
        planned = {mate.person.id: 2 * mate.per_half_day for mate in situation.team if not mate.guest}
        calendar = team_calendar(self._rhythm, situation.timeline.first)
        velocity = measure_velocity(situation.past, list(planned), self._rhythm, calendar)
        if velocity is None or not pace or not any(planned.values()):
            return 1
        usual = median(rate for rate in velocity.per_day.values() if rate)
        theirs = sum(velocity.per_day.get(member, min(usual, rate)) for member, rate in planned.items() if rate)
        recent = [one.days for one in self._record if one.finished][-velocity.sprints :]
        everybodys = velocity.per_sprint / mean(recent)
        return pace * PER_UNIT * theirs / everybodys / sum(planned.values())

    def _carry_over(self) -> Iterator[Job]:
        """A capacity given for the whole team stands as it is, but older work takes its time all the same."""
        situation = self._situation
        for one in situation.carried:
            for place, effort in one.efforts.items():
                yield Job(one.story.key, one.story.key, situation.team[place].person.id, effort / PER_UNIT)

    def _jobs(self, proposal: Proposal) -> Iterator[Job]:
        parts: list[tuple[Selected, Selected | Part]] = [
            (issue, part) for issue in proposal.selected for part in issue.parts or (issue,)
        ]
        for issue, part in sorted(parts, key=lambda pair: (pair[1].start, pair[1].end)):
            candidate, name = self._situation.candidates[issue.key], part.key or issue.key
            after = (key for piece in candidate.pieces if piece.issue.key == name for key in piece.after)
            yield Job(issue.key, name, part.assignee, part.effort, (*after, *candidate.waits_for))

    def _stuck(self, proposal: Proposal) -> set[str]:
        """Issues that wait for something that nobody in this sprint works on."""
        candidates = self._situation.candidates
        free = {one.key for one in proposal.selected if not candidates[one.key].obstacles}
        while waiting := {key for key in free if not free.issuperset(candidates[key].blockers)}:
            free -= waiting
        return {one.key for one in proposal.selected} - free

    def _mandatory(self, proposal: Proposal) -> list[str]:
        """In a sprint made by hand everything is pinned, so there only labels, dates and filters single work out."""
        candidates = self._situation.candidates
        by_hand = all(candidates[one.key].pinned for one in proposal.selected)
        listed = (*proposal.selected, *proposal.left_out)
        return [one.key for one in listed if (candidates[one.key].mandatory if by_hand else one.mandatory)]

    def _basis(self) -> str:
        default = f"sprints to vary by {round(100 * DEFAULT_SPREAD)}%, as on the median public board"
        if not self._record:
            return f"With no closed sprints, the forecast takes capacity to be the usual pace, and {default}."
        sprints = f"{count(len(self._record), 'closed sprint')}, which finished {self._range(self._record)}"
        basis = f"The forecast rests on {sprints}"
        basis += f". That is too little history, so it takes {default}." if len(self._record) < ENOUGH else "."
        if self._trust * _DISBELIEF < 1:
            basis += " Capacity is well above that pace, and the forecast goes by the pace."
        return basis

    def _range(self, record: Sequence[Delivery]) -> str:
        least, most = (round(pick(one.finished for one in record), 1) for pick in (min, max))
        return f"{least:g} to " * (least < most) + amount(most, self._situation.unit)
