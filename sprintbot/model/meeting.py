"""What the page of a planning meeting shows beside the plan. Directives here name people as `typed_names` does."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from sprintbot.model.changes import Change, Undone
from sprintbot.model.directives import Directive
from sprintbot.model.proposal import Proposal
from sprintbot.model.what_if import WhatIf

StepKind = Literal["decided", "back", "forward", "afresh", "resumed"]


@dataclass(frozen=True)
class Stepped:
    kind: StepKind
    decided: tuple[Directive, ...]
    forgotten: tuple[Directive, ...]


@dataclass(frozen=True)
class CaughtUp:
    """The board was read again."""

    differences: tuple[str, ...]
    """What people changed under the plan, in words."""
    overruled: tuple[Directive, ...]
    """What the meeting had decided, and people's later edits contradict."""
    stopped_a_write: bool = False


@dataclass(frozen=True)
class Wrote:
    changes: tuple[Change, ...]


News = Stepped | CaughtUp | Wrote | Undone


@dataclass(frozen=True)
class ToWrite:
    """What a write would do, for people to confirm."""

    changes: tuple[Change, ...]
    to_store: tuple[Directive, ...]
    to_forget: tuple[Directive, ...]
    cautions: tuple[str, ...]


Question = ToWrite | Undone
"""An undo is asked about with its dry run."""


@dataclass(frozen=True)
class Choice:
    aspect: str
    """What to send in order to forget it."""
    directive: Directive
    member: str
    """The id of whom it names."""
    stored: bool
    private: bool


@dataclass(frozen=True)
class MeetingView:
    plan: Proposal
    revision: int
    """A form sends it back, so that a press on an outdated page does nothing."""
    choices: tuple[Choice, ...]
    epics: Mapping[str, str]
    """The summary of each that has open stories, by key."""
    favoured: str | None
    summaries: Mapping[str, str]
    """Of every issue that was read, by key."""
    writable: bool
    written: bool
    """The tracker holds this plan and these choices."""
    can_undo: bool
    can_step_back: bool
    can_step_forward: bool
    news: News | None
    effect: WhatIf | None
    """The plan before and after the news."""
    trouble: str
    """Why the last press failed."""
    question: Question | None
    left_over: tuple[Directive, ...] | None
    """What an earlier meeting decided and did not write."""
