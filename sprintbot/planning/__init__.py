"""The rules of planning: one file each, under the names that docs/planning.md gives them. Start at `planner`."""
