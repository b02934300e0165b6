"""Will the running sprint be finished, and what should go?"""

from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import date, datetime

from connectors.backlog import Backlog, Issue, Sprint
from sprintbot.advice.standing import StandingSprint
from sprintbot.board.calendar import team_calendar
from sprintbot.board.goal_words import epics_named
from sprintbot.board.hierarchy import epic_summaries
from sprintbot.board.rhythm import Rhythm
from sprintbot.board.running import running_sprint, with_dates
from sprintbot.forecast.sprint import PlayedSprint, reached_in
from sprintbot.model.decisions import NO_DECISIONS, Decisions, favour, waive
from sprintbot.model.last_draft import LastDraft, is_planning_issue
from sprintbot.model.status import Promise, SprintStatus
from sprintbot.outlook.sprint_issues import burn_up, sprint_issues
from sprintbot.outlook.stuck import find_stuck
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.planning.forecasting import PlanForecaster
from sprintbot.planning.work.mandatory import marked
from sprintbot.planning.work.value import serves
from sprintbot.settings.model import BoardSettings


def sprint_status(
    backlog: Backlog,
    settings: BoardSettings,
    decisions: Decisions,
    last_draft: LastDraft,
    *,
    now: datetime,
    searcher: Searcher,
    wanted: str | None = None,
    started: date | None = None,
    flags: Decisions = NO_DECISIONS,
) -> SprintStatus:
    """`wanted` names the sprint where several run, and `started` is its first day where the board does not tell."""
    rhythm = Rhythm(backlog, settings, last_draft.sprint)
    today, found = now.astimezone(rhythm.zone).date(), running_sprint(rhythm, wanted)
    dated = bool(started or rhythm.span(found))
    sprint = with_dates(found, rhythm, started, today)
    backlog = replace(backlog, sprints=tuple(sprint if one is found else one for one in backlog.sprints))
    standing = StandingSprint(replace(rhythm, backlog=backlog), sprint, decisions, last_draft, flags, now, searcher)
    inside = [one for one in standing.so_far.stories if not is_planning_issue(one, last_draft.planning_issue)]
    stories = [one for one in inside if not one.given_up and one.key not in flags.dropped]
    goal_epics = _epics_of_the_goal(sprint, stories, backlog)
    standing = replace(standing, flags=_for_this_sprint(standing, goal_epics, today).then(flags))

    plan, situation = standing.chosen.proposal, standing.alone
    history = replace(situation.ground.history, rhythm=standing.rhythm)
    listed = {one.key for one in stories}
    stories += [backlog.by_key[one.key] for one in plan.selected if one.key not in listed]
    listed |= {one.key for one in plan.selected}
    stuck = find_stuck(history, stories, today, late=situation.ground.time_left <= 0.5)
    issues = tuple(sprint_issues(stories, sprint if dated else found, history, stuck, flags.sizes))

    forecaster = PlanForecaster(situation, searcher.seed, held_up=stuck)
    played, done = forecaster.played(plan.selected), sum(one.size for one in issues if one.done)
    totals = done + played.total_of({one.key: one.size for one in issues if one.key in played.done})
    goal = situation.settings.goal
    for_goal = [one for one in stories if one.parent in goal_epics or (goal and serves(one, backlog, goal))]
    owed = [one for one in stories if one.key not in flags.waived and _is_owed(one, standing, plan.sprint.end)]
    owed += [one.issue for one in situation.candidates.values() if one.mandate and one.key not in listed]
    mandatory, calendar = _promise(owed, played), team_calendar(rhythm, today)
    days = tuple(day for day in plan.sprint.days if calendar.half_days_worked([(day, 0), (day, 1)])) or plan.sprint.days
    return SprintStatus(
        plan=plan.but(goal=" ".join(sprint.goal.split()) or None, decisions=standing.decisions()),
        issues=issues,
        days=days,
        today=today if dated else None,
        forecast=forecaster.summary_of(played).but(
            done_50=reached_in(totals, 0.5),
            done_85=reached_in(totals, 0.85),
            chance_all=played.chance_of([one.key for one in issues if not one.done]),
            chance_mandatory=mandatory and mandatory.chance,
        ),
        done_15=reached_in(totals, 0.15),
        goal=_promise(for_goal, played),
        mandatory=mandatory,
        burn_up=tuple(burn_up(issues, days, today)) if dated else (),
    )


def _epics_of_the_goal(sprint: Sprint, stories: Sequence[Issue], backlog: Backlog) -> list[str]:
    epics = epic_summaries(dict.fromkeys(one.parent for one in stories if one.parent), backlog)
    return epics_named(sprint.goal, epics) if sprint.goal else []


def _for_this_sprint(standing: StandingSprint, goal_epics: Sequence[str], today: date) -> Decisions:
    """The goal's work is the last to be taken out. What is mandatory in the backlog is so for the next sprint."""
    inside = {one.key for one in standing.so_far.stories}
    _, last_day = standing.rhythm.span(standing.sprint) or (today, today)
    outside = (one for one in standing.rhythm.backlog.issues if one.level == "standard" and one.key not in inside)
    later = waive(*(one.key for one in outside if not one.done and not (one.due and today <= one.due <= last_day)))
    return later.then(favour(goal_epics[0])) if goal_epics and not standing.settings.goal else later


def _is_owed(story: Issue, standing: StandingSprint, last_day: date) -> bool:
    if not story.done and (candidate := standing.alone.candidates.get(story.key)):
        return candidate.mandate is not None
    return marked([story], standing.settings) is not None or (story.due is not None and story.due <= last_day)


def _promise(stories: Collection[Issue], played: PlayedSprint) -> Promise | None:
    left = tuple(one.key for one in stories if not one.done)
    return Promise(tuple(one.key for one in stories if one.done), left, played.chance_of(left)) if stories else None
