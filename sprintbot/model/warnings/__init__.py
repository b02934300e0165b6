"""What was assumed on the way to a plan, and what needs a look. `reports.sentences` has a file for each file here."""

from collections.abc import Sequence
from typing import TypeVar

from sprintbot.model.warnings.base import QuotedWarning
from sprintbot.model.warnings.estimates import EstimateWarning
from sprintbot.model.warnings.outcome import OutcomeWarning
from sprintbot.model.warnings.sprint import SprintWarning
from sprintbot.model.warnings.team import TeamWarning
from sprintbot.model.warnings.work import WorkWarning

PlanWarning = SprintWarning | TeamWarning | EstimateWarning | WorkWarning | OutcomeWarning | QuotedWarning

Found = TypeVar("Found")
Warned = tuple[Found, Sequence[PlanWarning]]
"""What a step of planning found, and what the reader of the plan should know about that."""
