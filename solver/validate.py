"""Checks a schedule against its instance. It shares no code with the search, so that one fault cannot hide in both.

Conventions:
- Work pauses over a member's breaks. A task ends at the moment its work is complete, never later.
- A task does not start inside a break, unless its duration is 0.
- A task of duration 0 starts and ends at once, and never lies strictly inside another task of its member.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from solver.model.instance import Instance, Member
from solver.model.result import Assignment


def violations(instance: Instance, schedule: Sequence[Assignment]) -> list[str]:
    """Checks a schedule against every rule but the one that mandatory tasks are chosen: for that, see `missing`.

    Args:
        instance: The rules.
        schedule: Any assignments, in any order. A faulty one is reported, and raises nothing.

    Returns:
        Each broken rule in words; nothing for a valid schedule. Where a name is unknown or a task is scheduled
        twice, only such faults are listed.
    """
    if faults := list(_naming_faults(instance, schedule)):
        return faults
    chosen = {entry.task: entry for entry in schedule}
    return [
        *_timing_faults(instance, chosen),
        *_overlaps(schedule),
        *_order_faults(instance, chosen),
        *_split_groups(instance, chosen),
        *_exceeded_limits(instance, chosen),
    ]


def checked(instance: Instance, schedule: Sequence[Assignment]) -> tuple[Assignment, ...]:
    """The last step of every algorithm: lets a schedule that the solver made pass only if it is valid.

    Args:
        instance: The rules.
        schedule: What the solver made.

    Returns:
        The same assignments.

    Raises:
        RuntimeError: A rule is broken, which is a fault in the solver.
    """
    if faults := violations(instance, schedule):
        raise RuntimeError(f"The solver made an invalid schedule ({faults[0]}). Please report this, with the instance.")
    return tuple(schedule)


def missing(instance: Instance, schedule: Sequence[Assignment]) -> list[str]:
    """Finds the mandatory tasks that a schedule leaves out.

    Args:
        instance: Says which tasks are mandatory.
        schedule: Any assignments. They need not be valid.

    Returns:
        The tasks' names, as listed in the instance.
    """
    chosen = {entry.task for entry in schedule}
    return [task.name for task in instance.tasks if task.mandatory and task.name not in chosen]


def value_of(instance: Instance, schedule: Sequence[Assignment]) -> int:
    """Adds up what a schedule is worth.

    Args:
        instance: Gives the values.
        schedule: A valid schedule.

    Returns:
        The sum of each task's value with the member who does it.

    Raises:
        KeyError: A task is unknown, or the member of a task whose value depends on the member.
    """
    column = {member.name: index for index, member in enumerate(instance.members)}
    values = {task.name: task.value for task in instance.tasks}
    total = 0
    for entry in schedule:
        value = values[entry.task]
        total += value if isinstance(value, int) else value[column[entry.member]]
    return total


def _naming_faults(instance: Instance, schedule: Sequence[Assignment]) -> Iterator[str]:
    tasks = {task.name for task in instance.tasks}
    members = {member.name for member in instance.members}
    for entry in schedule:
        if entry.task not in tasks:
            yield f"{entry.task} is not a task"
        if entry.member not in members:
            yield f"{entry.member} is not a member"
    for name, count in Counter(entry.task for entry in schedule).items():
        if count > 1:
            yield f"{name} is scheduled {count} times"


def _timing_faults(instance: Instance, chosen: dict[str, Assignment]) -> Iterator[str]:
    column = {member.name: index for index, member in enumerate(instance.members)}
    for task in instance.tasks:
        if (entry := chosen.get(task.name)) is None:
            continue
        member, duration = instance.members[column[entry.member]], task.durations[column[entry.member]]
        if duration is None:
            yield f"{entry.member} cannot do {task.name}"
            continue
        if entry.start < task.release:
            yield f"{task.name} starts at {entry.start}, before its release at {task.release}"
        if entry.end > instance.deadline:
            yield f"{task.name} ends at {entry.end}, after the deadline"
        if duration and any(start <= entry.start < end for start, end in member.breaks):
            yield f"{task.name} starts at {entry.start}, inside a break"
        if entry.end != (complete := _completion(member, entry.start, duration)):
            yield f"{task.name} ends at {entry.end}, but its work is complete at {complete}"


def _completion(member: Member, now: int, work: int) -> int:
    for start, end in sorted(member.breaks):
        if end <= now:
            continue
        before_break = max(0, start - now)
        if work <= before_break:
            break
        work -= before_break
        now = end
    return now + work


def _overlaps(schedule: Sequence[Assignment]) -> Iterator[str]:
    in_order = sorted(schedule, key=lambda entry: (entry.member, entry.start, entry.end))
    for first, second in pairwise(in_order):
        if first.member == second.member and second.start < first.end:
            yield f"{first.member} does {first.task} and {second.task} at once"


def _order_faults(instance: Instance, chosen: dict[str, Assignment]) -> Iterator[str]:
    for task in instance.tasks:
        if task.name not in chosen:
            continue
        for name in task.after:
            if name not in chosen:
                yield f"{task.name} is chosen without {name}"
            elif chosen[task.name].start < chosen[name].end:
                yield f"{task.name} starts before {name} ends"


def _split_groups(instance: Instance, chosen: dict[str, Assignment]) -> Iterator[str]:
    outcomes: dict[str, set[bool]] = defaultdict(set)
    for task in instance.tasks:
        if task.group is not None:
            outcomes[task.group].add(task.name in chosen)
    return (f"only part of the group {group} is chosen" for group, seen in outcomes.items() if len(seen) > 1)


def _exceeded_limits(instance: Instance, chosen: dict[str, Assignment]) -> Iterator[str]:
    for limit in instance.limits:
        total = sum(
            limit.amounts.get(name, 0) for name, entry in chosen.items() if limit.member in (None, entry.member)
        )
        if total > limit.most:
            yield f"the limit {limit.name} is {limit.most}, but the chosen tasks come to {total}"
