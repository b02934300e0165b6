"""Instances in which order binds, and not capacity."""

from collections.abc import Iterator
from itertools import count, islice
from random import Random

from solver.generate.sizes import check_size
from solver.model.instance import Instance, Member, Task

_DAY, _DAYS = 8, 10
_GROUPED = 3


def chains(seed: int = 0, *, members: int | None = None, tasks: int | None = None) -> Instance:
    """Features of 5 to 9 dependent tasks, whose value lies late in the chain.

    Every other member has a day off, and every third feature begins with a group.

    Args:
        seed: The same arguments give the same instance.
        members: How many. Unless given, the seed chooses 4, 6 or 8.
        tasks: How many; the last feature is cut short to suit. Unless given, there are three features for two members.

    Returns:
        An instance with members M1, M2 and so on, and tasks T1, T2 and so on.

    Raises:
        ValueError: A size is below 1, or above what an instance file may hold.
    """
    random = Random(seed)
    members = (4, 6, 8)[seed % 3] if members is None else members
    check_size(members, 14 * members if tasks is None else tasks)
    team = tuple(Member(name=f"M{i + 1}", breaks=() if i % 2 else _day_off(random)) for i in range(members))
    features = count() if tasks else range(max(1, 3 * members // 2))
    names = (f"T{j}" for j in count(1))
    work = (task for feature in features for task in _feature(random, feature, names, members))
    return Instance(deadline=_DAY * _DAYS, members=team, tasks=tuple(islice(work, tasks)))


def _feature(random: Random, feature: int, names: Iterator[str], members: int) -> Iterator[Task]:
    chain = list(islice(names, random.randint(5, 9)))
    for step, name in enumerate(chain):
        nearest, size = chain[max(0, step - 2) : step], random.randint(5, 24)
        yield Task(
            name=name,
            value=round(size * random.uniform(3, 5) * (step + 1)),
            durations=_durations(random, size, members),
            mandatory=(feature, step) == (0, 1),
            after=tuple(nearest if step == 0 or random.random() < 0.25 else [random.choice(nearest)]),
            group=f"G{feature + 1}" if feature % 3 == 0 and step < _GROUPED else None,
        )


def _durations(random: Random, size: int, members: int) -> tuple[int | None, ...]:
    while True:
        times = [round(size * random.uniform(0.7, 1.5)) if random.random() >= 0.25 else None for _ in range(members)]
        if any(times):
            return tuple(times)


def _day_off(random: Random) -> tuple[tuple[int, int], ...]:
    start = random.randrange(_DAYS - 2) * _DAY
    return ((start, start + _DAY),)
