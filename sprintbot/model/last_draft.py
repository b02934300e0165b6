"""What the planner must know of the bot's earlier runs for the same sprint."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from connectors.backlog import Issue

PLANNING_LABEL = "sprintbot"
"""Marks the planning issue, which is never planned."""


@dataclass(frozen=True)
class LastDraft:
    sprint: str | None = None
    """The id of the future sprint that is already our draft."""
    placed: frozenset[str] = frozenset()
    """What the bot put in the draft, and so may take out. Whatever else is there stays."""
    assigned: Mapping[str, str] = field(default_factory=dict)
    """An assignee that equals the one here is the bot's to change. Any other was set by a person."""
    plan: Mapping[str, str] = field(default_factory=dict)
    """The last plan, as `Proposal.holders` gave it, so that the draft holds still."""
    displaced: Mapping[str, str] = field(default_factory=dict)
    """Assignees that gave way to an `assign` command, and get their issue back once it is reset."""
    handed_over: frozenset[str] = frozenset()
    """Issues to which a person gave another holder just before the last plan."""
    latest: frozenset[str] = frozenset()
    """What joined the plan when it last changed."""
    firm: bool = False
    """The last plan changes no more than it must, even where a fresh one would be worth more."""
    agreed: bool = False
    """People wrote the very plan that they had looked at, which is why it is firm."""
    planning_issue: str | None = None
    full: bool = False
    """It was agreed where time off and sizes are not stored, so room that seems free is not filled."""

    def starting_from(self, holders: Mapping[str, str], *, firm: bool) -> "LastDraft":
        """With a plan that people are looking at in place of the one that was written."""
        return replace(self, plan=holders, latest=frozenset(), firm=firm, full=False)


NO_DRAFT = LastDraft()


def is_planning_issue(issue: Issue, known: str | None) -> bool:
    """`known` is the key of this board's own, which needs no label. Other boards' are known by theirs."""
    return issue.key == known or PLANNING_LABEL in issue.labels
