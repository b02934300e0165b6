"""From a backlog to a proposal."""

from collections.abc import Callable
from datetime import datetime

from connectors.backlog import Backlog
from sprintbot.model.decisions import Decisions
from sprintbot.model.proposal import Proposal
from sprintbot.planning.choosing.problem import Problem
from sprintbot.planning.choosing.searcher import Search
from sprintbot.planning.choosing.selection import choose
from sprintbot.planning.confidence import plan_core
from sprintbot.planning.explaining.present import present
from sprintbot.planning.forecasting import forecast
from sprintbot.planning.situation import situate
from sprintbot.settings.model import BoardSettings


def plan(
    backlog: Backlog,
    settings: BoardSettings,
    decisions: Decisions | None = None,
    *,
    now: datetime,
    seed: int = 0,
    time_limit: float | None = None,
    progress: Callable[[str], None] = lambda step: None,
) -> Proposal:
    """The same data, files, clock and seed give the same proposal."""
    progress("Planning")
    problem = Problem(situate(backlog, settings, decisions or Decisions(), now))
    search = Search(seed, time_limit, progress, for_writing=settings.write != "none")
    if settings.confidence:
        return plan_core(problem, search, settings.confidence)
    proposal = present(choose(problem, search))
    return proposal.model_copy(update={"forecast": forecast(problem.situation, proposal, seed)})
