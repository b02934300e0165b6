"""Solutions in numbers: an allocation says who does each chosen task, and a plan also says when."""

from typing import NamedTuple


class TaskSlot(NamedTuple):
    member: int
    start: int
    end: int


Plan = dict[int, TaskSlot]
"""The slot of each chosen task."""

Allocation = dict[int, int]
"""The member of each chosen task."""


def allocation_of(plan: Plan) -> Allocation:
    return {j: slot.member for j, slot in plan.items()}


def tasks_of(allocation: Allocation, members: set[int]) -> Allocation:
    """The part of the allocation that falls to these members."""
    return {j: member for j, member in allocation.items() if member in members}
