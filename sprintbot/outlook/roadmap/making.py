"""From boards to a roadmap."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime

from sprintbot.base.graphs import reachable, reverse
from sprintbot.base.limits import USUAL_SPRINTS_AHEAD
from sprintbot.base.progress import ShowProgress, no_progress
from sprintbot.base.units import to_size
from sprintbot.board.rhythm import DAY
from sprintbot.model.roadmap import Allowances, Dependency, Roadmap, SprintAhead, TeamRoadmap
from sprintbot.outlook.roadmap.boards import TeamBoard, with_own_work, with_shared_time
from sprintbot.outlook.roadmap.dating import TeamLuck, play_roadmap
from sprintbot.outlook.roadmap.milestones import Milestones
from sprintbot.outlook.roadmap.places import RUNNING, Placing
from sprintbot.outlook.roadmap.placing import place_stories
from sprintbot.outlook.roadmap.teams import TeamAhead, look_ahead
from sprintbot.outlook.roadmap.work import Network
from sprintbot.planning.choosing.searcher import Searcher

_PLANNED_BEYOND = 2
"""So many times the sprints that are shown are planned, or else the usual number."""


def make_roadmap(
    boards: Sequence[TeamBoard],
    *,
    now: datetime,
    searcher: Searcher,
    sprints: int = USUAL_SPRINTS_AHEAD,
    about: Iterable[str] = (),
    progress: ShowProgress = no_progress,
) -> Roadmap:
    """`about` are the keys of stories to date one by one."""
    progress("Planning the next sprint")
    divided, shared_members = with_shared_time(with_own_work(boards), now)
    teams = [look_ahead(board, _PLANNED_BEYOND * max(sprints, USUAL_SPRINTS_AHEAD), now, searcher) for board in divided]
    progress("Planning the sprints after it")
    network = Network(teams)
    luck = {team: TeamLuck(team, searcher.seed) for team in teams}
    placing = place_stories({team: own.clock for team, own in luck.items()}, network)
    milestones = Milestones(network, placing, play_roadmap(network, placing.places, luck), luck, sprints)
    shown = tuple(_of_team(team, milestones) for team in teams)
    listed = (key for team in shown for sprint in team.sprints for key in sprint.issues)
    return Roadmap(
        today=teams[0].now.ground.today,
        teams=shown,
        epics=milestones.epics(),
        versions=milestones.versions(),
        stories=tuple(milestones.story(key) for key in about if key in network.stories),
        dependencies=tuple(sorted(_dependencies(network, placing), key=lambda one: (-one.days, -len(one.holds_up)))),
        shared_members=tuple(shared_members),
        summaries={key: network.issues[key].summary for key in listed},
    )


def _of_team(team: TeamAhead, milestones: Milestones) -> TeamRoadmap:
    luck, keys, sizes = milestones.luck[team], milestones.keys_by_sprint[team], milestones.sizes_by_sprint[team]
    sprints = tuple(
        SprintAhead(
            name=time.sprint.name,
            start=time.sprint.start,
            end=time.sprint.end,
            exists=time.sprint.id is not None,
            issues=tuple(keys[index]),
            size=to_size(sizes[index]),
            load=to_size(milestones.placing.loads[team, index]),
            capacity=to_size(sum(mate.capacity for mate in time.mates)),
        )
        for index, time in enumerate(team.sprints[: milestones.horizon])
    )
    rhythm, planned = team.now.ground.history.rhythm, {time.sprint.id for time in team.sprints}
    in_use = {rhythm.last_sprint(team.now.backlog.by_key[key]) for key in team.later.candidates}
    allowances = Allowances(
        sprints=luck.sprints,
        unplanned=max(mate.unplanned for mate in team.later.members),
        growth=luck.growth,
        unestimated=sum(bool(one.unestimated) for one in team.later.candidates.values()),
        pace=round(luck.pace, 2),
        freed=team.freed,
        from_buckets=tuple(one.name for one in rhythm.sprints.waiting if one.id in in_use - planned),
    )
    return TeamRoadmap(team.plan.board, team.plan.unit, sprints, allowances, team.plan.warnings)


def _dependencies(network: Network, placing: Placing) -> Iterator[Dependency]:
    stories, places, waiting = network.stories, placing.places, reverse(network.blockers)
    for key, turn in placing.turns.items():
        team = stories[key].team
        others = [one for one in network.blockers[key] if stories[one].team is not team]
        if any(one not in places for one in others):
            continue
        blocker = max(others, key=lambda one: places[one].end)
        theirs, place = stories[blocker].team, places[blocker]
        ended = (
            theirs.sprints[0].sprint.start - DAY if place.sprint == RUNNING else theirs.sprints[place.sprint].sprint.end
        )
        days = len(team.now.ground.history.rhythm.working_days(team.sprints[turn].sprint.start, ended))
        epics = dict.fromkeys(stories[one].issue.parent for one in (key, *reachable([key], waiting)))
        if days:
            yield Dependency(key, team.name, blocker, theirs.name, days, tuple(filter(None, epics)))
