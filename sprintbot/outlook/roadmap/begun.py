"""The work that is settled before any later sprint is filled: what is under way, and the draft."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import datetime

from sprintbot.base.units import to_grains
from sprintbot.board.timeline import part_of_day
from sprintbot.outlook.roadmap.clock import EVENING, WorkClock
from sprintbot.outlook.roadmap.places import RUNNING, StoryPlace
from sprintbot.outlook.roadmap.teams import TeamAhead
from sprintbot.outlook.roadmap.work import Story
from sprintbot.planning.team.carry_over import CarryOverForecast, carried_by

Overrun = tuple[str | None, Counter[int]]
"""The grains that each member has left of earlier work, by index; and the story that ends with them, if one does."""


def places_under_way(team: TeamAhead, stories: Sequence[Story], clock: WorkClock) -> dict[str, StoryPlace]:
    """Each member works through what they hold. What others hold is taken to end with the running sprint."""
    now, rhythm, first = team.now, team.now.ground.history.rhythm, team.sprints[0].sprint.start
    ours = [one.issue for one in stories if not rhythm.is_elsewhere(one.issue)]
    # An export may not tell how long its sprint still runs, and then nothing is sure to end with it.
    undated = now.backlog.snapshot and not (rhythm.started and rhythm.span(rhythm.started[-1]))
    begins = clock.work_by((first if undated else now.ground.today).toordinal())
    rates = [mate.per_half_day for mate in now.ground.mates]
    ends, held = dict[str, float](), Counter[int | None]()
    for work in CarryOverForecast(now.ground.mates, now.estimates, now.settings).work_left(ours):
        held[work.holder] += work.effort
        alone = work.holder is not None and rates[work.holder]
        teams_work = held[work.holder] * sum(rates) / alone if alone else held.total()
        ends[work.story.key] = max(ends.get(work.story.key, 0), float(clock.moment_of(begins + teams_work)))
    starts = [one.sprint.start.toordinal() for one in team.sprints]
    moments = {one.key: ends.get(one.key, starts[0]) for one in stories}
    return {
        key: StoryPlace(RUNNING + sum(start < end - EVENING for start in starts), end)
        for key, end in moments.items()
        if end <= team.sprints[-1].sprint.end.toordinal() + 1
    }


def places_in_the_draft(team: TeamAhead) -> dict[str, StoryPlace]:
    return {one.key: StoryPlace(0, _moment(one.end)) for one in team.plan.selected}


def overruns(team: TeamAhead) -> Iterator[Overrun]:
    """What a member has beyond their time in the next sprint comes off those after it."""
    indexes = {mate.person.id: at for at, mate in enumerate(team.later.members)}
    for at, (mate, member) in enumerate(zip(team.now.members, team.plan.members, strict=False)):
        if member.id not in indexes:
            continue
        if (older := carried_by(at, team.now.carried) - mate.available) > 0:
            yield None, Counter({indexes[member.id]: older})
        if member.load > member.capacity:
            theirs = (one for one in team.plan.selected if any(part.assignee == member.id for part in one.work))
            last = max(theirs, key=lambda one: one.end)
            yield last.key, Counter({indexes[member.id]: to_grains(member.load - member.capacity)})


def _moment(when: datetime) -> float:
    return when.toordinal() + part_of_day(when, when.date())
