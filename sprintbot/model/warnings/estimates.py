"""Warnings about the sizes of issues, and about what they take of each member."""

from dataclasses import dataclass

from sprintbot.base.units import Amount
from sprintbot.model.warnings.base import Coded


@dataclass(frozen=True)
class NoEstimates(Coded):
    code = "no_estimates"


@dataclass(frozen=True)
class AssumedSizes(Coded):
    code = "assumed_size"
    smallest: Amount
    largest: Amount


@dataclass(frozen=True)
class UnreadableEstimates(Coded):
    code = "unreadable_estimate"
    field: str


@dataclass(frozen=True)
class ZeroEstimates(Coded):
    code = "unreadable_estimate"


@dataclass(frozen=True)
class UnknownSheetRows(Coded):
    code = "unknown_issue"
    file: str
    rows: tuple[str | int, ...]
    """The key in each, or its line's number where it has none."""


EstimateWarning = NoEstimates | AssumedSizes | UnreadableEstimates | ZeroEstimates | UnknownSheetRows
