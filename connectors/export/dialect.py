"""How one tracker's exports differ from another's."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from connectors.export.keys import KEY
from connectors.vocabulary.folding import fold

TypeKind = Literal["epic", "story", "task", "not_work"]


@dataclass(frozen=True, eq=False)
class Dialect:
    tracker: str
    headings: Mapping[str, str] = field(default_factory=dict)
    """The role of each heading, folded. These outrank Jira's."""
    key: re.Pattern[str] = KEY
    between_labels: str = ","
    """A pattern."""
    joins_values: bool = False
    """One cell may hold several sprints, components or versions."""
    time_in_hours: bool = False
    """Not in seconds."""
    priorities: tuple[str, ...] = ()
    """The tracker's fixed ones, from the highest."""
    types: Mapping[str, TypeKind] = field(default_factory=dict)
    """By folded name, those that have a fixed place in the tracker's hierarchy."""
    shirt_sizes: bool = False
    """Sizes such as S, M and L count as points."""
    holds_by_status: bool = False
    """A status such as Blocked flags an issue."""

    @property
    def of_jira(self) -> bool:
        return self.tracker == "Jira"

    def role_of(self, heading: str) -> str | None:
        return self.headings.get(fold(heading))


JIRA = Dialect("Jira", between_labels=r"[\s,;]+", joins_values=True)
"""Jira's tables, and any table of no known tracker. Only here are columns guessed by what they hold."""
