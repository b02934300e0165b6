"""From a backlog to a plan. Each step returns what it finds, with its warnings, and changes nothing else."""

from collections.abc import Mapping
from datetime import datetime

from connectors.backlog import Backlog
from sprintbot.board.calendar import Calendar
from sprintbot.model.decisions import Decisions
from sprintbot.model.last_draft import LastDraft
from sprintbot.planning import assumptions
from sprintbot.planning.choosing.chooser import choose
from sprintbot.planning.choosing.problem import SprintProblem
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.planning.confidence import plan_core
from sprintbot.planning.explaining.presenting import ChosenPlan, present
from sprintbot.planning.forecasting import PlanForecaster
from sprintbot.planning.groundwork import Groundwork, lay_groundwork
from sprintbot.planning.situation import Situation
from sprintbot.planning.team.assignees import find_assignees
from sprintbot.planning.team.carry_over import CarryOverForecast, less_carry_over, rolled_over
from sprintbot.planning.team.estimates import Amendments, Estimates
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
from sprintbot.planning.work.value import Worth, find_worth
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
    return assess_work(lay_groundwork(backlog, settings, decisions, last_draft, now), decisions)


def assess_work(ground: Groundwork, decisions: Decisions, only: Mapping[str, Worth] | None = None) -> Situation:
    """`only` narrows the stories, to try a decision quickly. It must hold their blockers, and gives their worth."""
    history, team, sprint, last_draft = ground.history, ground.team, ground.sprint, ground.last_draft
    rhythm, sizes, crafts = history.rhythm, history.sizes, ground.crafts
    backlog, settings = rhythm.backlog, rhythm.settings

    # The time that older work takes.
    assignees, of_assignees = find_assignees(backlog, decisions.chosen_assignees, team.people)
    estimates = Estimates(sizes, team, ground.stated, ground.speeds, Amendments(assignees, decisions.sizes))
    rolled = rolled_over(rhythm, decisions, last_draft, sprint)
    carried = CarryOverForecast(ground.mates, estimates, settings).carried(rhythm, rolled, ground.today, sprint.start)
    mates = less_carry_over(ground.mates, carried, settings)

    # The work to choose from.
    stories = find_open_stories(rhythm, sprint, decisions, last_draft, estimates, rolled, only)
    stories = pin_given_away(stories, team, decisions, last_draft)
    mates = [*mates, *find_guests(stories, team, Calendar(ground.timeline.week))]
    obligations, of_obligations = find_obligations(stories, rhythm, sizes, sprint, ground.today, decisions.waived)
    pieces = {}
    for story in stories:
        cut = share_out(story, cut_into_pieces(story, mates, estimates, crafts), mates, estimates, crafts)
        required = story.pinned or obligations[story.key].mandate is not None
        pieces[story.key] = with_independent_review(story, cut, mates, estimates, required)
    blockers = find_blockers(stories, pieces, backlog, sizes, rolled)
    worth, of_worth = find_worth(stories, backlog, settings, mates) if only is None else (only, ())
    candidates = join_findings(stories, pieces, blockers, obligations, worth)
    candidates, of_screening = Screening(candidates, mates, settings, sizes.unit, decisions.dropped).run()

    of_people = [*of_assignees, *ground.warnings]
    warnings = [*(of_people if candidates else assumptions.even_without_work(of_people))]
    warnings += [*of_obligations, *of_screening, *of_worth]
    if only is None:
        warnings += assumptions.of_board(rhythm, sprint, ground.today, sizes, candidates, carried, decisions)
    return Situation(
        ground=ground,
        decisions=decisions,
        team=mates,
        estimates=estimates,
        suitability=Suitability(history, mates),
        carried=carried,
        candidates={key: candidates[key] for key in worth if key in candidates},
        last_draft=last_draft,
        warnings=tuple(dict.fromkeys(warnings)),
    )
