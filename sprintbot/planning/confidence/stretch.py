"""Presents a core: what the full plan would add is stretch, and the room that is left is kept free."""

from collections.abc import Iterator

from sprintbot.model.proposal import LeftOut, PlanStatus, Proposal
from sprintbot.model.reasons import KeptFree
from sprintbot.model.warnings.outcome import NoCore, OutcomeWarning, RequiredWorkUnlikely
from sprintbot.planning.choosing.selection import Selection


def with_stretch(proposal: Proposal, core: Selection, full: Selection, confidence: float, surest: float) -> Proposal:
    """`proposal` presents `core` as any other plan. `surest` is the best chance of any core that was tried."""
    left_out = {issue.key: _kept_free(issue, core, full, confidence) for issue in proposal.left_out}
    stretch = (left_out[key] for key in core.problem.candidates if key in left_out and key in full.keys)
    # No core is proved the best of all that meet the confidence. The bound is that of plans of any risk.
    bound = max(full.whole_bound, proposal.value)
    status: PlanStatus = "optimal" if full.proved and proposal.value == bound else "feasible"
    return proposal.but(
        status="incomplete" if proposal.status == "incomplete" else status,
        bound=bound,
        left_out=tuple(left_out.values()),
        stretch=tuple(issue for issue in stretch if not issue.mandatory),
        warnings=(*_shortfall(proposal, full, confidence, surest), *proposal.warnings),
    )


def _kept_free(issue: LeftOut, core: Selection, full: Selection, confidence: float) -> LeftOut:
    """The usual reasons know nothing of the room that is kept free."""
    if issue.mandatory or issue.key not in core.problem.candidates:
        return issue
    stretch = issue.key in full.keys
    if stretch or (issue.reason != "excluded" and core.has_room_for(issue.key)):
        return issue.but(reason="no_room", cause=KeptFree(confidence, stretch))
    return issue


def _shortfall(core: Proposal, full: Selection, confidence: float, surest: float) -> Iterator[OutcomeWarning]:
    keys = tuple(issue.key for issue in core.selected)
    if core.forecast and core.forecast.chance_all < confidence:
        yield RequiredWorkUnlikely(core.forecast.chance_all, confidence, keys=keys)
    elif not keys and full.keys:
        yield NoCore(confidence, surest)
