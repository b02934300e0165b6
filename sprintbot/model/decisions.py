"""What the planner must know of earlier runs, and of what people decided since."""

from collections.abc import Mapping
from dataclasses import dataclass, field

PLANNING_LABEL = "sprintbot"
"""Marks the planning issue, which is never planned."""


@dataclass(frozen=True)
class Decisions:
    """People are given by id, or else by name or e-mail address. Issues are given by key."""

    draft: str | None = None
    """The id of the future sprint that is already our draft."""
    placed: frozenset[str] = frozenset()
    """What the bot put in the draft, and so may take out. Whatever else is there stays."""
    assigned_by_bot: Mapping[str, str] = field(default_factory=dict)
    """An assignee that equals the one here is ours to change. Any other was set by a person."""
    previous: Mapping[str, str] = field(default_factory=dict)
    """The last plan for this sprint, as `Proposal.holders` gave it, so that the draft holds still."""
    pinned: frozenset[str] = frozenset()
    dropped: frozenset[str] = frozenset()
    assignees: Mapping[str, str] = field(default_factory=dict)
    """From the `assign` command; these outrank the assignee in Jira."""
    estimates: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    """From the `estimate` command: by issue, then member, in the board's unit."""
    off: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """From the `off` command: by member, spans written as in the `off` setting. None at all means the whole sprint."""
    planning_issue: str | None = None
