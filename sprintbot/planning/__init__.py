"""The rules of planning: one file each, under the names that docs/planning.md gives them."""

from sprintbot.planning.planner import plan
from sprintbot.planning.request import read_request
from sprintbot.planning.target import target_sprint

__all__ = ["plan", "read_request", "target_sprint"]
