"""What would change, and no more than must, if people decided something."""

from collections.abc import Callable
from dataclasses import replace

from sprintbot.model.decisions import NO_DECISIONS, Decisions
from sprintbot.model.last_draft import LastDraft
from sprintbot.model.proposal import Proposal
from sprintbot.model.what_if import WhatIf


def try_change(change: Decisions, last_draft: LastDraft, plan: Callable[[LastDraft, Decisions], Proposal]) -> WhatIf:
    """`plan` plans the board from that last draft, with those flags."""
    before = plan(last_draft, NO_DECISIONS)
    if change == NO_DECISIONS:
        return WhatIf(before, before)
    # Another goal asks for other issues, so then the plan gives way as a draft does.
    firm = not (change.goal or change.reset.goal)
    return WhatIf(before, plan(replace(last_draft, plan=before.holders(), latest=frozenset(), firm=firm), change))
