"""What `check` finds in a sprint that people made: its problems, and the swaps that would help."""

from dataclasses import dataclass

from sprintbot.base.data import Immutable
from sprintbot.base.units import Amount
from sprintbot.model.proposal import Proposal, Selected
from sprintbot.model.reasons import Mandate, Obstacle
from sprintbot.model.warnings.base import Coded
from sprintbot.model.warnings.work import Cycle, MandatoryElsewhere


@dataclass(frozen=True)
class OverloadedMember(Coded):
    code = "overloaded"
    name: str
    load: Amount
    capacity: Amount


@dataclass(frozen=True)
class MissingBlocker(Coded):
    """Its keys are the issue and the blocker."""

    code = "missing_blocker"
    blocker: Obstacle


@dataclass(frozen=True)
class LateBlocker(Coded):
    """Its keys are the issue and then its blockers."""

    code = "late_blocker"


@dataclass(frozen=True)
class DoesNotFit(Coded):
    code = "does_not_fit"
    team_is_full: bool = False


@dataclass(frozen=True)
class Unestimated(Coded):
    code = "unestimated"


@dataclass(frozen=True)
class MandatoryLeftOut(Coded):
    code = "mandatory_left_out"
    cause: Mandate | MandatoryElsewhere


SprintFault = OverloadedMember | MissingBlocker | LateBlocker | DoesNotFit | Cycle | Unestimated | MandatoryLeftOut


@dataclass(frozen=True, kw_only=True)
class SwapEffect:
    member: str
    """The id of the member whose work it changes. Issues that are brought in or reassigned go to them."""
    take_out: tuple[str, ...] = ()
    bring_in: tuple[str, ...] = ()
    reassign: tuple[str, ...] = ()
    value_gained: int = 0


@dataclass(frozen=True)
class TakeOut(SwapEffect):
    pass


@dataclass(frozen=True)
class BringInRequired(SwapEffect):
    mandatory: bool
    """Or else it blocks work in the sprint."""


@dataclass(frozen=True)
class HandOver(SwapEffect):
    holder: str
    """The name of whoever has it now."""
    helpers: tuple[str, ...] = ()
    """The names of those who would share it."""


@dataclass(frozen=True)
class AddValue(SwapEffect):
    value_before: int


Swap = TakeOut | BringInRequired | HandOver | AddValue


class SprintProgress(Immutable):
    """Of a sprint that has started. Sizes are whole, also of work that has begun."""

    done: float
    left: float
    done_issues: int
    left_issues: int
    days_left: int | None
    """Working days, with today. None for an export, which has no dates."""


@dataclass(frozen=True)
class Judgement:
    plan: Proposal
    """The sprint as it stands, with only the warnings that are not among the problems."""
    problems: tuple[SprintFault, ...]
    swaps: tuple[Swap, ...]
    progress: SprintProgress | None = None
    done: tuple[Selected, ...] = ()
    """They are not in the plan, which holds only what is left to do."""
