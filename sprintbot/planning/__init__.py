"""The rules of planning: one file each, under the names that docs/planning.md gives them."""

from sprintbot.planning.planner import plan

__all__ = ["plan"]
