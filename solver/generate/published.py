"""Instances with the parameters of the published experiments."""

from random import Random

from solver.generate.sizes import check_size
from solver.model.instance import LARGEST, Instance, Member, Task

_CHAIN_LENGTHS = (2, 5)


def thesis(
    seed: int = 0,
    *,
    members: int = 10,
    tasks: int = 500,
    deadline: int = 100,
    k_q: float = 0.1,
    k_p: float = 0.2,
    k_t: float = 0.5,
) -> Instance:
    """Values are drawn from 0 to 100, and each member's time for a mandatory task from 1 to half the deadline.

    Args:
        seed: The same arguments give the same instance.
        members: How many members there are.
        tasks: How many tasks there are.
        deadline: From 1 to 10^10.
        k_q: The share of tasks that are mandatory. They are listed first.
        k_p: The share of optional tasks that are in chains, of 2 to 5. They are listed next.
        k_t: The longest time of an optional task, as a share of the deadline.

    Returns:
        An instance with members M1, M2 and so on, and tasks T1, T2 and so on.

    Raises:
        ValueError: A size is below 1 or above what an instance file may hold, or the deadline or a share is
            out of range.
    """
    check_size(members, tasks)
    if not 1 <= deadline <= LARGEST:
        raise ValueError(f"the deadline is {deadline}; give one from 1 to {LARGEST:,}")
    for name, share in (("k_q", k_q), ("k_p", k_p), ("k_t", k_t)):
        if not 0 <= share <= 1:
            raise ValueError(f"{name} is {share}; give a share from 0 to 1")
    random = Random(seed)
    mandatory = round(k_q * tasks)
    followers = _followers(random, mandatory, mandatory + round(k_p * (tasks - mandatory)))

    def task(j: int) -> Task:
        longest = max(1, deadline // 2 if j < mandatory else round(k_t * deadline))
        return Task(
            name=f"T{j + 1}",
            value=random.randint(0, 100),
            durations=tuple(random.choices(range(1, longest + 1), k=members)),
            mandatory=j < mandatory,
            after=(f"T{j}",) if j in followers else (),
        )

    team = tuple(Member(name=f"M{i + 1}") for i in range(members))
    return Instance(deadline=deadline, members=team, tasks=tuple(map(task, range(tasks))))


def _followers(random: Random, first: int, end: int) -> set[int]:
    """Cuts a range of tasks into chains, and returns all but each chain's head."""
    followers: set[int] = set()
    while first < end:
        last = min(end, first + random.randint(*_CHAIN_LENGTHS))
        followers.update(range(first + 1, last))
        first = last
    return followers
