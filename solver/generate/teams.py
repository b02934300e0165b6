"""Instances that look like a team's board."""

import math
from random import Random
from typing import TypeVar

from solver.generate.sizes import check_size
from solver.model.instance import Instance, Member, Task

Drawn = TypeVar("Drawn")

_DAY, _DAYS = 80, 10
_SKILLS = 4
# Each of these maps an outcome to its odds.
_POINTS = {1: 2, 2: 3, 3: 3, 5: 3, 8: 1}
_PRIORITY = {0.5: 3, 1.0: 12, 2.0: 4, 4.0: 1}
_SLOWNESS = {None: 1, 0.75: 1, 1.0: 2, 1.4: 1}
_BLOCKERS = {0: 80, 1: 14, 2: 6}
_BLOCKER_REACH = 25


def board(seed: int = 0, *, members: int | None = None, tasks: int | None = None) -> Instance:
    """Issues of 1 to 8 points in rank order, for members who have 8 to 15 points, four skills and some days off.

    A fifth of the issues are blocked.

    Args:
        seed: The same arguments give the same instance.
        members: How many. Unless given, the seed chooses from 5 to 9.
        tasks: How many. Unless given, the seed chooses from 60 to 300.

    Returns:
        An instance with members M1, M2 and so on, and tasks T1, T2 and so on.

    Raises:
        ValueError: A size is below 1, or above what an instance file may hold.
    """
    random = Random(seed)
    usual_members, usual_tasks = ((5, 60), (6, 100), (7, 150), (8, 200), (9, 300))[seed % 5]
    members = usual_members if members is None else members
    tasks = usual_tasks if tasks is None else tasks
    check_size(members, tasks)
    pace = [_DAY * _DAYS / random.uniform(8, 15) for _ in range(members)]
    skills = [_time_for_a_point(random, pace) for _ in range(_SKILLS)]
    mandatory = set(random.sample(range(tasks), min(tasks, random.randint(1, max(3, members // 2)))))

    def issue(j: int) -> Task:
        points = _draw(random, _POINTS)
        priority = _draw(random, _PRIORITY)
        blockers = min(j, _draw(random, _BLOCKERS))
        worth_of_rank = 190 - 90 * j / tasks  # from 190 at the top to 100 at the bottom
        return Task(
            name=f"T{j + 1}",
            value=round(points * priority * worth_of_rank),
            durations=tuple(math.ceil(points * time) if time else None for time in random.choice(skills)),
            mandatory=j in mandatory,
            after=tuple(f"T{k + 1}" for k in random.sample(range(max(0, j - _BLOCKER_REACH), j), blockers)),
        )

    team = tuple(Member(name=f"M{i + 1}", breaks=_days_off(random)) for i in range(members))
    return Instance(deadline=_DAY * _DAYS, members=team, tasks=tuple(map(issue, range(tasks))))


def large(seed: int = 0, *, members: int = 30, tasks: int = 2000) -> Instance:
    """The `board` of a whole department.

    Args:
        seed: The same arguments give the same instance.
        members: How many people share it.
        tasks: How many issues it holds.

    Returns:
        An instance with members M1, M2 and so on, and tasks T1, T2 and so on.

    Raises:
        ValueError: A size is below 1, or above what an instance file may hold.
    """
    return board(seed, members=members, tasks=tasks)


def _draw(random: Random, odds: dict[Drawn, int]) -> Drawn:
    return random.choices(list(odds), list(odds.values()))[0]


def _time_for_a_point(random: Random, pace: list[float]) -> list[float | None]:
    """For one skill and each member. Somebody has the skill."""
    while True:
        slowness = random.choices(list(_SLOWNESS), list(_SLOWNESS.values()), k=len(pace))
        if any(slowness):
            return [None if factor is None else factor * time for factor, time in zip(slowness, pace, strict=True)]


def _days_off(random: Random) -> tuple[tuple[int, int], ...]:
    if random.random() >= 0.3:
        return ()
    first = random.randrange(_DAYS - 2)
    return ((first * _DAY, (first + random.randint(1, 2)) * _DAY),)
