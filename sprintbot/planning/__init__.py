"""The rules of planning: one file each, under the names that docs/planning.md gives them."""

from sprintbot.planning.dates.target import target_sprint
from sprintbot.planning.planner import plan
from sprintbot.planning.request import read_request

__all__ = ["plan", "read_request", "target_sprint"]
