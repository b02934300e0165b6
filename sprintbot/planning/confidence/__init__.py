"""The rule "confidence": commit only to a core that is likely enough to be finished whole. The rest is stretch."""

from sprintbot.planning.choosing.problem import SprintProblem
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.planning.confidence.core import CoreSearch
from sprintbot.planning.confidence.stretch import with_stretch
from sprintbot.planning.explaining.presenting import ChosenPlan, present
from sprintbot.planning.forecasting import PlanForecaster


def plan_core(problem: SprintProblem, searcher: Searcher, forecaster: PlanForecaster, confidence: float) -> ChosenPlan:
    search = CoreSearch(problem, searcher, forecaster, confidence)
    if usual := search.usual_plan_if_safe():
        return ChosenPlan(usual, present(usual, forecaster))
    core = search.core()
    proposal = with_stretch(present(core, forecaster), core, search.full.selection, confidence, search.surest)
    return ChosenPlan(core, proposal, keeps_room_free=True)
