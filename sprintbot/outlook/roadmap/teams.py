"""One team as the roadmap takes it: its next sprint as `propose` plans it, and its time and backlog after that."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import islice

from connectors.backlog import Backlog, Issue
from sprintbot.board.sprints_ahead import sprints_from
from sprintbot.board.timeline import Timeline
from sprintbot.board.under_way import anyones_stories_under_way
from sprintbot.model.decisions import Decisions
from sprintbot.model.last_draft import LastDraft
from sprintbot.model.proposal import PlannedSprint, Proposal
from sprintbot.outlook.roadmap.boards import TeamBoard
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.planning.groundwork import Groundwork, lay_groundwork, team_time
from sprintbot.planning.planner import assess, assess_work, plan_sprint
from sprintbot.planning.situation import Situation
from sprintbot.planning.team.teammate import Teammate


@dataclass(frozen=True)
class SprintTime:
    sprint: PlannedSprint
    timeline: Timeline
    mates: Sequence[Teammate]


@dataclass(frozen=True, eq=False)
class TeamAhead:
    now: Situation
    """Of the next sprint."""
    plan: Proposal
    later: Situation
    """Its candidates are all the stories that no running sprint holds, as a usual sprint would find them."""
    sprints: Sequence[SprintTime]
    """From the next."""
    put_in: Mapping[str, int]
    """By key, the index of the sprint after the next that people have put a story in."""
    freed: tuple[str, ...]
    """The stories whose holder is not on the team."""

    @property
    def name(self) -> str:
        return self.plan.board.name


def look_ahead(board: TeamBoard, sprints: int, now: datetime, searcher: Searcher) -> TeamAhead:
    settings = board.settings.but(confidence=None)
    situation = assess(board.backlog, settings, board.decisions, board.last_draft, now)
    plan = plan_sprint(situation, searcher).proposal
    backlog, freed = _as_one_backlog(situation)
    kept = board.decisions.lasting().but(estimates=board.decisions.estimates, sizes=board.decisions.sizes)
    known = LastDraft(sprint=board.last_draft.sprint, planning_issue=board.last_draft.planning_issue)
    ground = lay_groundwork(backlog, settings.but(carry_over=False), kept, known, now)
    rhythm = situation.ground.history.rhythm
    following = islice(sprints_from(situation.sprint, rhythm), 1, sprints)
    times = [SprintTime(situation.sprint, situation.timeline, situation.members)]
    times += [_time_in(sprint, ground, kept) for sprint in following]
    # Work is cut and given out as for a sprint in which nobody is away.
    usual = [max(own, key=lambda mate: mate.room) for own in zip(*(one.mates for one in times[1:]), strict=True)]
    places = {one.sprint.id: index for index, one in enumerate(times) if index and one.sprint.id}
    homes = ((one.key, rhythm.last_sprint(one)) for one in situation.backlog.issues if one.level == "standard")
    put_in = {key: places[home] for key, home in homes if home in places}
    return TeamAhead(situation, plan, assess_work(replace(ground, mates=usual), kept), times, put_in, freed)


def _time_in(sprint: PlannedSprint, ground: Groundwork, decisions: Decisions) -> SprintTime:
    (timeline, mates), _ = team_time(ground.team, ground.history, ground.velocity, sprint, sprint.start, decisions)
    return SprintTime(sprint, timeline, mates)


def _as_one_backlog(situation: Situation) -> tuple[Backlog, tuple[str, ...]]:
    """With our future sprints emptied into it, and what outsiders hold open to the team. Also names those issues."""
    backlog, members = situation.backlog, situation.ground.team.settings
    waiting = {one.id for one in situation.ground.history.rhythm.sprints.waiting} | {situation.sprint.id}
    running = {one.key for one in anyones_stories_under_way(backlog)}
    issues, freed = [], []
    for issue in backlog.issues:
        story = issue.parent if issue.level == "subtask" else issue.key
        if issue.level != "epic" and not issue.done and story not in running:
            if _held_from_outside(issue, members):
                freed.append(story or issue.key)
                issue = replace(issue, assignee=None)
            issue = replace(issue, sprint=None) if issue.sprint and issue.sprint in waiting else issue
        issues.append(issue)
    return replace(backlog, issues=tuple(issues)), tuple(dict.fromkeys(freed))


def _held_from_outside(issue: Issue, members: Container[str]) -> bool:
    return issue.assignee is not None and issue.assignee.id not in members
