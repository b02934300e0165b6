"""The whole proposal: the plan, and what keeps work out of it."""

from collections.abc import Callable
from datetime import datetime

from connectors.backlog import Backlog
from sprintbot.advice.bottleneck import find_bottleneck
from sprintbot.advice.conflicts import find_conflicts
from sprintbot.base.progress import ShowProgress, no_progress
from sprintbot.model.decisions import NO_DECISIONS, Decisions
from sprintbot.model.last_draft import NO_DRAFT, LastDraft
from sprintbot.model.proposal import Proposal
from sprintbot.planning.choosing.searcher import Searcher
from sprintbot.planning.planner import assess, plan_sprint
from sprintbot.settings.model import BoardSettings

Proposer = Callable[..., Proposal]
"""Takes the arguments of `make_proposal`."""


def make_proposal(
    backlog: Backlog,
    settings: BoardSettings,
    decisions: Decisions = NO_DECISIONS,
    last_draft: LastDraft = NO_DRAFT,
    *,
    now: datetime,
    seed: int = 0,
    time_limit: float | None = None,
    progress: ShowProgress = no_progress,
) -> Proposal:
    """Without a time limit, the same data, files, clock and seed give the same proposal."""
    progress("Planning")
    situation = assess(backlog, settings, decisions, last_draft, now)
    plan = plan_sprint(situation, Searcher(seed, time_limit, progress, for_writing=settings.write != "none"))
    return plan.proposal.but(
        conflicts=find_conflicts(plan.selection),
        bottleneck=None if plan.keeps_room_free else find_bottleneck(plan.selection),
    )
