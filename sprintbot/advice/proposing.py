"""The whole proposal: the plan, what it is for, and what needs a person."""

from collections.abc import Callable
from datetime import datetime
from functools import partial

from connectors.backlog import Backlog
from sprintbot.advice.bottleneck import find_bottleneck
from sprintbot.advice.conflicts import find_conflicts
from sprintbot.advice.deciding import open_decisions
from sprintbot.advice.premises import beside_flags, idle_time_off, premises_of
from sprintbot.advice.purpose import with_purpose
from sprintbot.advice.refining import find_refinements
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
    flags: Decisions = NO_DECISIONS,
    advised: bool = True,
) -> Proposal:
    """Without a time limit, the same data, files, clock and seed give the same proposal.

    `flags` come after the stored `decisions`. A plan that is only compared with another need not be `advised`.
    """
    progress("Planning")
    searcher = Searcher(seed, time_limit, progress, for_writing=settings.write != "none")
    assessed = partial(assess, backlog, settings, last_draft=last_draft, now=now)
    situation = assessed(decisions.then(flags))
    plan = plan_sprint(situation, searcher)
    proposal = with_purpose(plan.proposal, plan.selection).but(
        rests_on=premises_of(situation, decisions, flags),
        warnings=(*plan.proposal.warnings, *idle_time_off(situation, flags)),
    )
    if not advised:
        return proposal
    progress("Trying options")
    to_decide = beside_flags(open_decisions(plan.selection, searcher, assessed), flags)
    return proposal.but(
        decisions=to_decide,
        conflicts=find_conflicts(plan.selection, to_decide, searcher),
        bottleneck=None if plan.keeps_room_free else find_bottleneck(plan.selection),
        refine=find_refinements(plan.selection),
    )
