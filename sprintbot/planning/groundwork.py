"""The board, its past and its team: all that stays the same whatever is decided about single issues."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime

from connectors.backlog import Backlog
from sprintbot.base.errors import BadInput
from sprintbot.base.limits import LARGEST_ESTIMATE, MOST_ISSUES
from sprintbot.board.target import target_sprint
from sprintbot.board.timeline import Timeline
from sprintbot.history.record import History, board_history
from sprintbot.history.speeds import learned_speeds
from sprintbot.history.velocity import Velocity, measure_velocity
from sprintbot.model.decisions import Decisions
from sprintbot.model.last_draft import LastDraft
from sprintbot.model.proposal import PlannedSprint
from sprintbot.model.warnings import PlanWarning, Warned
from sprintbot.planning.team.assignees import as_people_assigned, without_default_assignees
from sprintbot.planning.team.calendars import member_calendars
from sprintbot.planning.team.capacity import Capacities
from sprintbot.planning.team.crafts import Crafts, find_crafts
from sprintbot.planning.team.headroom import with_headroom
from sprintbot.planning.team.members import Team, find_team
from sprintbot.planning.team.stated_estimates import Stated, read_stated_estimates
from sprintbot.planning.team.teammate import Teammate
from sprintbot.settings.model import BoardSettings


@dataclass(frozen=True)
class Groundwork:
    history: History
    """Its backlog has only the assignees that people chose, and its settings have the goal and capacity decided."""
    last_draft: LastDraft
    today: date
    sprint: PlannedSprint
    timeline: Timeline
    team: Team
    mates: Sequence[Teammate]
    """Before carry-over."""
    velocity: Velocity | None
    crafts: Crafts
    stated: Stated
    speeds: Mapping[str, Mapping[str, float]]
    warnings: Sequence[PlanWarning]
    running: bool
    time_left: float
    """The share of the sprint's working time that has not gone by."""


def lay_groundwork(
    backlog: Backlog,
    settings: BoardSettings,
    decisions: Decisions,
    last_draft: LastDraft,
    now: datetime,
    days_left_from: date | None = None,
) -> Groundwork:
    """`days_left_from` is for a running sprint, whose earlier days have gone."""
    _check_limits(backlog)
    settings = settings.but(goal=decisions.goal or settings.goal, capacity=decisions.capacity or settings.capacity)

    # The board, its past and its team.
    backlog = as_people_assigned(backlog, last_draft)
    history = board_history(backlog, settings, last_draft.sprint)
    today = now.astimezone(history.rhythm.zone).date()
    team, of_team = find_team(history, decisions, last_draft, today)
    backlog, of_defaults = without_default_assignees(backlog, team.settings)
    if backlog is not history.rhythm.backlog:
        history = board_history(backlog, settings, last_draft.sprint)
    rhythm, sizes = history.rhythm, history.sizes
    sprint = target_sprint(rhythm, now)

    # The team's time.
    velocity = measure_velocity(history, list(team.settings))
    (timeline, mates), of_time = team_time(team, history, velocity, sprint, today, decisions)
    gone = sum(day < days_left_from for day, _ in timeline.slots) if days_left_from else 0
    if days_left_from:
        mates = [mate.from_day(days_left_from, timeline) for mate in mates]

    # Who can do what, and how fast.
    crafts, of_crafts = find_crafts(history, team)
    stated, of_estimates = read_stated_estimates(backlog, team, sizes.unit, settings, decisions.estimates)
    speeds = learned_speeds(history) if settings.learn_speeds else {}

    return Groundwork(
        history=history,
        last_draft=last_draft,
        today=today,
        sprint=sprint,
        timeline=timeline,
        team=team,
        mates=mates,
        velocity=velocity,
        crafts=crafts,
        stated=stated,
        speeds=speeds,
        warnings=[*of_team, *of_defaults, *of_crafts, *of_time, *of_estimates],
        running=days_left_from is not None,
        time_left=1 - gone / max(len(timeline.slots), 1),
    )


def team_time(
    team: Team, history: History, velocity: Velocity | None, sprint: PlannedSprint, today: date, decisions: Decisions
) -> Warned[tuple[Timeline, list[Teammate]]]:
    """The days of any one sprint, and what each member can take in them."""
    rhythm = history.rhythm
    calendars, of_calendars = member_calendars(team, rhythm, sprint, today, decisions)
    week = rhythm.week.union(*(calendar.week for calendar in calendars.values()))
    timeline = Timeline.between(sprint.days[0], sprint.days[-1], week, rhythm.zone)
    mates, of_capacity = Capacities(team, rhythm, timeline, calendars, history.sizes, velocity).teammates()
    return (timeline, with_headroom(mates, team, velocity, rhythm, timeline)), [*of_calendars, *of_capacity]


def _check_limits(backlog: Backlog) -> None:
    if len(backlog.issues) > MOST_ISSUES:
        raise BadInput(
            f"The board has over {MOST_ISSUES:,} issues, which is the limit. Narrow its filter or the export."
        )
    for issue in backlog.issues:
        if not issue.done and (issue.size or 0) > LARGEST_ESTIMATE:
            cause = f"{issue.key} has an estimate above the limit of {LARGEST_ESTIMATE:,}"
            raise BadInput(f"{cause}. Correct it in {backlog.board.traits.name}.")
