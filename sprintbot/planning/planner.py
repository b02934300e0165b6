"""From a backlog to a plan. Each step returns what it finds, with its warnings, and changes nothing else."""

from datetime import datetime

from connectors.backlog import Backlog
from sprintbot.base.errors import BadInput
from sprintbot.base.limits import LARGEST_ESTIMATE, MOST_ISSUES
from sprintbot.board.calendar import Calendar
from sprintbot.board.target import target_sprint
from sprintbot.board.timeline import Timeline
from sprintbot.history.record import board_history
from sprintbot.history.speeds import learned_speeds
from sprintbot.history.velocity import measure_velocity
from sprintbot.model.decisions import Decisions
from sprintbot.model.last_draft import LastDraft
from sprintbot.planning import assumptions
from sprintbot.planning.choosing.chooser import choose
from sprintbot.planning.choosing.problem import SprintProblem
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.planning.confidence import plan_core
from sprintbot.planning.explaining.presenting import ChosenPlan, present
from sprintbot.planning.forecasting import PlanForecaster
from sprintbot.planning.situation import Situation
from sprintbot.planning.team.assignees import as_people_assigned, without_default_assignees
from sprintbot.planning.team.calendars import member_calendars
from sprintbot.planning.team.capacity import Capacities
from sprintbot.planning.team.carry_over import CarryOverForecast, less_carry_over, rolled_over
from sprintbot.planning.team.crafts import find_crafts
from sprintbot.planning.team.estimates import Estimates
from sprintbot.planning.team.headroom import with_headroom
from sprintbot.planning.team.members import find_team
from sprintbot.planning.team.stated_estimates import read_stated_estimates
from sprintbot.planning.work.blocks import find_blockers
from sprintbot.planning.work.candidates import join_findings
from sprintbot.planning.work.guests import find_guests, pin_given_away
from sprintbot.planning.work.mandatory import find_obligations
from sprintbot.planning.work.pieces import cut_into_pieces
from sprintbot.planning.work.screening import Screening
from sprintbot.planning.work.sharing import share_out
from sprintbot.planning.work.staging import with_independent_review
from sprintbot.planning.work.stories import find_open_stories
from sprintbot.planning.work.suitability import Suitability
from sprintbot.planning.work.value import find_worth
from sprintbot.settings.model import BoardSettings


def plan_sprint(situation: Situation, searcher: Searcher) -> ChosenPlan:
    """Chooses the issues and who does each, gives the reasons, and forecasts the outcome."""
    problem, forecaster = SprintProblem(situation), PlanForecaster(situation, searcher.seed)
    if confidence := situation.settings.confidence:
        return plan_core(problem, searcher, forecaster, confidence)
    selection = choose(problem, searcher)
    return ChosenPlan(selection, present(selection, forecaster))


def assess(
    backlog: Backlog, settings: BoardSettings, decisions: Decisions, last_draft: LastDraft, now: datetime
) -> Situation:
    """Applies every rule that comes before the choice."""
    _check_limits(backlog)

    # The board, its past and its team.
    backlog, of_assignees = as_people_assigned(backlog, decisions, last_draft)
    history = board_history(backlog, settings, last_draft.sprint)
    today = now.astimezone(history.rhythm.zone).date()
    team, of_team = find_team(history, decisions, last_draft, today)
    backlog, of_defaults = without_default_assignees(backlog, team.settings)
    if backlog is not history.rhythm.backlog:
        history = board_history(backlog, settings, last_draft.sprint)
    rhythm, sizes = history.rhythm, history.sizes
    sprint = target_sprint(rhythm, now)

    # The team's time.
    calendars, of_calendars = member_calendars(team, rhythm, sprint, today, decisions.off)
    week = rhythm.week.union(*(calendar.week for calendar in calendars.values()))
    timeline = Timeline.between(sprint.days[0], sprint.days[-1], week, rhythm.zone)
    velocity = measure_velocity(history, list(team.settings))
    mates, of_capacity = Capacities(team, rhythm, timeline, calendars, sizes, velocity).teammates()
    mates = with_headroom(mates, team, velocity, rhythm, timeline)
    crafts, of_crafts = find_crafts(history, team)
    stated, of_estimates = read_stated_estimates(backlog, team, sizes.unit, settings, decisions.estimates)
    estimates = Estimates(sizes, team, stated, learned_speeds(history) if settings.learn_speeds else {})
    rolled = rolled_over(rhythm, decisions, last_draft, sprint)
    carried = CarryOverForecast(mates, estimates, settings).carried(rhythm, rolled, today, sprint.start)
    mates = less_carry_over(mates, carried, settings)

    # The work to choose from.
    stories = find_open_stories(rhythm, sprint, decisions, last_draft, estimates, rolled)
    stories = pin_given_away(stories, team, decisions, last_draft)
    mates = [*mates, *find_guests(stories, team, Calendar(week))]
    obligations, of_obligations = find_obligations(stories, rhythm, sizes, sprint, today)
    pieces = {}
    for story in stories:
        cut = share_out(story, cut_into_pieces(story, mates, estimates, crafts), mates, estimates, crafts)
        required = story.pinned or obligations[story.key].mandate is not None
        pieces[story.key] = with_independent_review(story, cut, mates, estimates, required)
    blockers = find_blockers(stories, pieces, backlog, sizes, rolled)
    worth, of_worth = find_worth(stories, backlog, settings, mates)
    candidates = join_findings(stories, pieces, blockers, obligations, worth)
    candidates, of_screening = Screening(candidates, mates, settings, sizes.unit, decisions.dropped).run()

    of_people = [*of_assignees, *of_team, *of_defaults, *of_crafts, *of_calendars, *of_capacity, *of_estimates]
    warnings = [
        *(of_people if candidates else assumptions.even_without_work(of_people)),
        *of_obligations,
        *of_screening,
        *of_worth,
        *assumptions.of_board(rhythm, sprint, today, sizes, candidates, carried, decisions),
    ]
    return Situation(
        backlog=backlog,
        settings=settings,
        last_draft=last_draft,
        unit=sizes.unit,
        sprint=sprint,
        timeline=timeline,
        team=mates,
        history=history,
        velocity=velocity,
        crafts=crafts,
        suitability=Suitability(history, mates),
        carried=carried,
        candidates={key: candidates[key] for key in worth},
        warnings=tuple(dict.fromkeys(warnings)),
    )


def _check_limits(backlog: Backlog) -> None:
    if len(backlog.issues) > MOST_ISSUES:
        raise BadInput(
            f"The board has over {MOST_ISSUES:,} issues, which is the limit. Narrow its filter or the export."
        )
    for issue in backlog.issues:
        if not issue.done and (issue.size or 0) > LARGEST_ESTIMATE:
            raise BadInput(f"{issue.key} has an estimate above the limit of {LARGEST_ESTIMATE:,}. Correct it in Jira.")
