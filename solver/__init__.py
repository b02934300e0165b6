"""Chooses tasks, members and start times for the greatest value, with a proved bound.

`api.py` holds the two ways in, and `pipeline.py` lists the steps of the method.
"""

from solver.api import ALGORITHMS, fit, solve
from solver.model.instance import Instance, Limit, Member, Task
from solver.model.result import Assignment, Result, Step

__all__ = ["ALGORITHMS", "Assignment", "Instance", "Limit", "Member", "Result", "Step", "Task", "fit", "solve"]
