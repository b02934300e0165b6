"""Which of several fields holds a team's estimates."""

from collections.abc import Mapping
from typing import TypeVar

T = TypeVar("T")

POINT_SCALE = {0, 0.5, 1, 2, 3, 5, 8, 13, 20, 21, 34, 40, 100}
"""The cards of planning poker."""


def in_wide_use(covered: Mapping[T, int]) -> list[T]:
    """Of fields with the number of stories that each covers, those that cover at least half as many as any other.

    They keep their order. So a stray value decides nothing, and a team that fills in two fields does not get one on
    one day and the other on the next.
    """
    most = max(covered.values(), default=0)
    return [field for field, stories in covered.items() if stories and 2 * stories >= most]
