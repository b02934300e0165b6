"""Generalised assignment problems, with the parameters of OR-Library's gap1 to gap12."""

from random import Random

from solver.generate.sizes import check_size
from solver.model.instance import Instance, Member, Task

_SIZES = [(members, members * each) for members in (5, 8, 10) for each in (3, 4, 5, 6)]


def gap(seed: int = 0, *, members: int | None = None, tasks: int | None = None) -> Instance:
    """Every task is mandatory, and its value depends on the member. They may not all fit.

    A member's capacity is 80% of what an even share of the tasks would take them; a last break cuts them down to it.

    Args:
        seed: The same arguments give the same instance.
        members: How many. Unless given, the seed chooses 5, 8 or 10.
        tasks: How many. Unless given, 3 to 6 for each of the members that the seed would choose.

    Returns:
        An instance with members M1, M2 and so on, and tasks T1, T2 and so on.

    Raises:
        ValueError: A size is below 1, or above what an instance file may hold.
    """
    random = Random(seed)
    usual_members, usual_tasks = _SIZES[seed % len(_SIZES)]
    members = usual_members if members is None else members
    tasks = usual_tasks if tasks is None else tasks
    check_size(members, tasks)
    times = [tuple(random.choices(range(5, 26), k=members)) for _ in range(tasks)]
    capacities = [int(0.8 * sum(column) / members) for column in zip(*times, strict=True)]
    deadline = max(capacities)
    return Instance(
        deadline=deadline,
        members=tuple(
            Member(name=f"M{i + 1}", breaks=((capacity, deadline),) if capacity < deadline else ())
            for i, capacity in enumerate(capacities)
        ),
        tasks=tuple(
            Task(name=f"T{j + 1}", value=tuple(random.choices(range(15, 26), k=members)), durations=row, mandatory=True)
            for j, row in enumerate(times)
        ),
    )
