"""How large an instance file may be. Each limit is far above real use."""

MEMBERS = 1_000
TASKS = 100_000
CELLS = 5_000_000
"""Members times tasks, and limits times tasks."""
LIMITS = 10_000


def size_fault(members: int, tasks: int, limits: int = 0) -> str | None:
    for found, most, what in (
        (members, MEMBERS, "members"),
        (tasks, TASKS, "tasks"),
        (limits, LIMITS, "limits"),
        (members * tasks, CELLS, "members times tasks"),
        (limits * tasks, CELLS, "limits times tasks"),
    ):
        if found > most:
            return f"{found:,} {what} are more than the {most:,} that an instance may have"
    return None
