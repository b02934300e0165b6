"""Plays the roadmap many times over, to find when each story ends.

Between the moment at which a story could start and its planned end lie its wait for a turn, and its own work. Each
run stretches that by the team's luck and by the work that turns up, and starts it where the blockers ended in that run.
"""

from collections.abc import Iterator, Mapping, Sequence
from statistics import NormalDist

import numpy as np

from sprintbot.base.graphs import finishing_order
from sprintbot.base.units import to_grains
from sprintbot.forecast.ahead import time_taken
from sprintbot.forecast.pace import SPRINTS, spread_of
from sprintbot.forecast.simulation import PerRun, generator_for
from sprintbot.forecast.sprint import is_rough
from sprintbot.history.deliveries import deliveries
from sprintbot.history.finish_rate import finish_record
from sprintbot.history.growth import epic_growth
from sprintbot.outlook.roadmap.clock import WorkClock
from sprintbot.outlook.roadmap.places import StoryPlace
from sprintbot.outlook.roadmap.teams import TeamAhead
from sprintbot.outlook.roadmap.work import Network, Story
from sprintbot.planning.team.usual_pace import trust_in_capacity

RUNS = 501
_LEFT_OVER = 0.3
"""The part of the next sprint that passes before what was left unfinished is done."""
_STEADYING = 10
"""So many finished issues are added to the record, since a young board's is mostly luck."""
_BELIEVED_FROM = 0.9
"""A pace this near to the capacity differs from it only by how each is averaged."""


class TeamLuck:
    """What may slow one team down, or speed it up, in each run."""

    def __init__(self, team: TeamAhead, seed: int) -> None:
        ground = team.later.ground
        past, record = deliveries(ground.history)[-SPRINTS:], finish_record(ground.history)
        trust = trust_in_capacity(ground.mates, ground.velocity, past, team.later.settings)
        self.team, self.clock, self.rough = team, WorkClock(team), is_rough(past, record)
        self.sprints, self.spread, self.growth = len(past), spread_of(past), epic_growth(team.now.ground.history)
        self.pace = 1 if trust >= _BELIEVED_FROM else max(trust, 0.05)
        self._random = generator_for(team.plan.board.id, seed)
        shares = self._random.permutation((np.arange(RUNS) + 0.5) / RUNS)
        self.bad_luck = np.array([NormalDist().inv_cdf(share) for share in shares])
        self.slips = shares > 1 - (record.taken_on - record.finished) / (record.taken_on + _STEADYING)
        """The runs in which a sprint leaves work to the next, as often as this board's do."""
        self._growth = self.growth * self._random.uniform(0, 2, RUNS)
        sized = (one for one in team.now.backlog.issues if one.level == "standard" and not one.given_up)
        self._sizes = np.array([to_grains(size) for one in sized if (size := one.original_size or one.size)])

    def due_by(self, moment: float) -> float:
        """The work on the clock at which all is really done that is planned until then."""
        before, planned = self.clock.work_by([self.team.sprints[0].sprint.start.toordinal(), moment])
        return float(planned + max(planned - before, 0) * (1 / self.pace - 1))

    def stretches(self, stories: Sequence[Story]) -> Iterator[PerRun]:
        """For each story in its turn: all the work up to it as it turns out, over what is known of it today."""
        known, more = 0, np.zeros(RUNS)
        for story in stories:
            known += story.size
            if story.issue.parent:
                more = more + story.size * self._growth
            if story.guessed == story.size and len(self._sizes):
                more = more + self._random.choice(self._sizes, RUNS) - story.size
            yield 1 + more / max(known, 1)


def play_roadmap(
    network: Network, places: Mapping[str, StoryPlace], luck: Mapping[TeamAhead, TeamLuck]
) -> dict[str, PerRun]:
    """By key, the moment at which each story ends in each run. Those without a place, or behind one, are left out."""
    stretches: dict[str, PerRun] = {}
    for team, own in luck.items():
        in_turn = sorted((key for key in places if network.stories[key].team is team), key=lambda key: places[key].end)
        stretches |= zip(in_turn, own.stretches([network.stories[key] for key in in_turn]), strict=True)
    ends: dict[str, PerRun] = {}
    for key in finishing_order(network.blockers):
        blockers, story = network.blockers[key], network.stories[key]
        if key in places and key not in network.dead_ends and all(one in ends for one in blockers):
            waits = [(places[one].end, ends[one]) for one in blockers]
            ends[key] = _end(story, places[key], waits, stretches.pop(key), luck[story.team])
    return ends


def _end(
    story: Story, place: StoryPlace, waits: Sequence[tuple[float, PerRun]], stretch: PerRun, luck: TeamLuck
) -> PerRun:
    """`waits` holds each blocker's planned end, and its ends."""
    team, clock = story.team, luck.clock
    put_in = team.put_in.get(story.key)
    earliest = (team.now.ground.today if put_in is None else team.sprints[put_in].sprint.start).toordinal()
    planned_start = max([earliest, *(planned for planned, _ in waits)])
    starts = np.max([np.full(RUNS, float(earliest)), *(ends for _, ends in waits)], axis=0)
    done_by_then, done_before = (luck.due_by(moment) for moment in (place.end, planned_start))
    # People may have put it before its blocker. It then takes one member's time after that.
    work = done_by_then - done_before if place.end > planned_start else story.size * len(team.later.members)
    slowness = stretch * time_taken(done_by_then / clock.per_sprint, luck.spread, luck.bad_luck)
    ends = clock.moment_of(clock.work_by(starts) + work * slowness)
    following = team.sprints[min(place.sprint + 1, len(team.sprints) - 1)].sprint.start.toordinal()
    slipped = clock.moment_of(clock.work_by(following) + _LEFT_OVER * clock.per_sprint * slowness)
    return np.where(luck.slips, np.maximum(ends, slipped), ends)
