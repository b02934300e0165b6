"""Where a meeting stands, and the steps that led there. Each function gives new minutes, so a failure loses nothing."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from sprintbot.base.errors import BadInput
from sprintbot.base.progress import ShowProgress
from sprintbot.flows.flags import check_planned
from sprintbot.meeting.choices import Choices, added, choices_in, forgotten
from sprintbot.meeting.sitting import Sitting
from sprintbot.model.decisions import Decisions
from sprintbot.model.directives import Directive
from sprintbot.model.meeting import News, Question, StepKind, Stepped
from sprintbot.model.proposal import Proposal
from sprintbot.model.what_if import WhatIf
from sprintbot.writing.saved import SavedPlan

_PLANS_KEPT = 20
"""A plan holds the whole backlog. One from further back is made again from its holders."""


@dataclass(frozen=True)
class MeetingStep:
    choices: Choices
    holders: Mapping[str, str]
    plan: Proposal | None
    """None once it is old, or the board has been read again."""


@dataclass(frozen=True)
class Minutes:
    sitting: Sitting
    plan: Proposal
    steps: tuple[MeetingStep, ...]
    at: int = 0
    """The present step. Those after it were taken back."""
    news: News | None = None
    effect: WhatIf | None = None
    trouble: str = ""
    question: Question | None = None
    reviewed: SavedPlan | None = None
    """What a yes to the question writes."""
    sent: Choices | None = None
    """What a write since the last reading may have stored."""
    unassignable: frozenset[str] = frozenset()
    """The issues whose assignee the tracker would refuse, and which a write leaves without one."""

    @property
    def choices(self) -> Choices:
        return self.steps[self.at].choices

    @property
    def ever_chosen(self) -> list[Directive]:
        return list(dict.fromkeys(one for step in self.steps for one in step.choices.values()))

    def telling(self, news: News | None, plan: Proposal | None = None) -> "Minutes":
        """With the plan that the news led to. Any open question is dropped."""
        effect = WhatIf(self.plan, plan, draft_is_stale=False) if plan else None
        return replace(self, plan=plan or self.plan, news=news, effect=effect, question=None, reviewed=None)


def opening(sitting: Sitting, flags: Decisions, progress: ShowProgress) -> Minutes:
    """Starts from the draft, if there is one."""
    choices = choices_in(sitting.reading.decisions.then(flags).without_days_before(sitting.words.day_of(sitting.now)))
    plan = sitting.plan(choices, sitting.reading.draft.plan, firm=not flags.changes_goal, progress=progress)
    check_planned(flags, sitting.reading, plan)
    return Minutes(sitting, plan, (MeetingStep(choices, plan.holders(), plan),))


def decide(minutes: Minutes, choices: Choices) -> Minutes:
    if choices == minutes.choices:
        return minutes.telling(Stepped("decided", (), ()))
    same_goal = choices.get("goal") == minutes.choices.get("goal")
    plan = minutes.sitting.plan(choices, minutes.plan.holders(), firm=same_goal)
    return _adding(minutes, "decided", choices, plan)


def plan_afresh(minutes: Minutes) -> Minutes:
    plan = minutes.sitting.plan(minutes.choices, minutes.plan.holders(), firm=False)
    return _adding(minutes, "afresh", minutes.choices, plan)


def resume(minutes: Minutes, choices: Choices, holders: Mapping[str, str]) -> Minutes:
    return _adding(minutes, "resumed", choices, minutes.sitting.plan(choices, holders))


def step_back(minutes: Minutes) -> Minutes:
    if minutes.at == 0:
        raise BadInput("There is no step to take back.")
    return _going_to(minutes, "back", minutes.at - 1)


def step_forward(minutes: Minutes) -> Minutes:
    if minutes.at + 1 == len(minutes.steps):
        raise BadInput("No step was taken back.")
    return _going_to(minutes, "forward", minutes.at + 1)


def _adding(minutes: Minutes, kind: StepKind, choices: Choices, plan: Proposal) -> Minutes:
    earlier = minutes.steps[: minutes.at + 1]
    old = tuple(replace(step, plan=None) for step in earlier[:-_PLANS_KEPT])
    steps = (*old, *earlier[-_PLANS_KEPT:], MeetingStep(choices, plan.holders(), plan))
    return _going_to(replace(minutes, steps=steps), kind, len(earlier))


def _going_to(minutes: Minutes, kind: StepKind, at: int) -> Minutes:
    sitting, step = minutes.sitting, minutes.steps[at]
    new, gone = added(minutes.choices, step.choices), forgotten(minutes.choices, step.choices)
    plan = step.plan or sitting.plan(step.choices, step.holders)
    return replace(minutes.telling(Stepped(kind, sitting.named(new), sitting.named(gone)), plan), at=at)
