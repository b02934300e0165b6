"""A plan before and after a change that somebody wants to try."""

from dataclasses import dataclass

from sprintbot.model.changes import PlanDifference
from sprintbot.model.open_decisions import OpenDecision
from sprintbot.model.proposal import Proposal, holders_in


@dataclass(frozen=True)
class WhatIf:
    before: Proposal
    after: Proposal
    draft_is_stale: bool
    """The plan before is not the last draft, which no longer holds on this board with these settings."""

    @property
    def difference(self) -> PlanDifference:
        """In stories. One changes hands if any part of it does."""
        before, after = ({one.key: one for one in plan.selected} for plan in (self.before, self.after))

        def changes_hands(key: str) -> bool:
            were, are = holders_in([before[key]]), holders_in([after[key]])
            return any(were[part] != are[part] for part in were.keys() & are.keys())

        return PlanDifference().but(
            added=frozenset(after.keys() - before.keys()),
            removed=frozenset(before.keys() - after.keys()),
            reassigned=frozenset(filter(changes_hands, before.keys() & after.keys())),
        )

    @property
    def settled(self) -> list[str]:
        """The keys on which a decision has ended."""
        still = _matters(self.after)
        return list(dict.fromkeys(key for code, key in _matters(self.before) if (code, key) not in still))

    @property
    def new_decisions(self) -> list[OpenDecision]:
        earlier = _matters(self.before)
        return [one for one in self.after.decisions if any((one.code, key) not in earlier for key in one.keys)]


def _matters(plan: Proposal) -> dict[tuple[str, str], None]:
    return {(one.code, key): None for one in plan.decisions for key in one.keys}
