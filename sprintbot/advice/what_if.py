"""What would change, and no more than must, if people decided something."""

from collections.abc import Callable
from dataclasses import replace

from sprintbot.model.decisions import NO_DECISIONS, Decisions
from sprintbot.model.last_draft import LastDraft
from sprintbot.model.proposal import Proposal
from sprintbot.model.what_if import WhatIf


def try_change(change: Decisions, last_draft: LastDraft, plan: Callable[[LastDraft, Decisions], Proposal]) -> WhatIf:
    """`plan` plans the board from that last draft, with those flags. The start is the draft, as far as it holds."""
    before = plan(replace(last_draft, firm=True), NO_DECISIONS)
    stale = bool(last_draft.plan) and before.holders() != last_draft.plan
    if change == NO_DECISIONS:
        return WhatIf(before, before, stale)
    start = last_draft.starting_from(before.holders(), firm=not change.changes_goal)
    return WhatIf(before, plan(start, change), stale)
