"""Short ways to write instances down."""

from random import Random

from solver import Instance, Member, Task


def task(name, value, *durations, **rest):
    return Task(name=name, value=value, durations=durations, **rest)


def team(deadline, *tasks, breaks=None, limits=()):
    """Members A, B and so on, as many as the first task has durations."""
    members = [Member(name=name, breaks=(breaks or {}).get(name, ())) for name in "ABCDEF"[: len(tasks[0].durations)]]
    return Instance(deadline=deadline, members=members, tasks=tasks, limits=limits)


def chosen(schedule):
    return {entry.task for entry in schedule}


def unrelated(seed, members, tasks, *, deadline=100, linked=0.2):
    """No two tasks alike; the share `linked` of them come after the one before."""
    random = Random(seed)
    return Instance(
        deadline=deadline,
        members=[Member(name=f"M{i}", breaks=[(20, 25)] * (i % 2)) for i in range(members)],
        tasks=[
            task(
                f"T{j}",
                random.randint(0, 100),
                *(random.randint(5, 40) for _ in range(members)),
                after=[f"T{j - 1}"] if j % 6 and random.random() < linked else [],
                mandatory=j == 0,
            )
            for j in range(tasks)
        ],
    )
