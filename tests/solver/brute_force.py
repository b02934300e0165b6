"""The best schedule by trying everything, one tick at a time. It shares no code with the solver."""

from functools import cache


def brute_force(instance):
    """The greatest value of a schedule with every mandatory task, or None where there is no such schedule."""
    mandatory = {task.name for task in instance.tasks if task.mandatory}
    return max((value for chosen, value in best_by_choice(instance).items() if mandatory <= chosen), default=None)


def best_by_choice(instance):
    """The greatest value for each set of task names that can be scheduled.

    It appends tasks in every order to every member, each as early as it can go. Any schedule, with its tasks moved
    up and taken by start, is made in this way.
    """
    tasks, members = instance.tasks, instance.members
    blockers = {name for task in tasks for name in task.after}

    @cache
    def finish(i, now, work):
        while work:
            work -= not any(start <= now < end for start, end in members[i].breaks)
            now += 1
        return now

    best = {}
    # A state: each chosen task's end where another waits for it, each member's clock, and each limit's use.
    states = {(frozenset(), (0,) * len(members), (0,) * len(instance.limits)): 0}
    while states:
        following = {}
        for (ended, clocks, used), value in states.items():
            ends = dict(ended)
            if _whole_groups(tasks, ends):
                best[frozenset(ends)] = max(value, best.get(frozenset(ends), 0))
            for task in tasks:
                if task.name in ends or not all(name in ends for name in task.after):
                    continue
                for i, duration in enumerate(task.durations):
                    if duration is None:
                        continue
                    end = finish(i, max(clocks[i], task.release, *(ends[name] for name in task.after)), duration)
                    now_used = _use(instance.limits, used, task, members[i])
                    if end > instance.deadline or now_used is None:
                        continue
                    entry = (task.name, end if task.name in blockers else 0)
                    state = (ended | {entry}, (*clocks[:i], end, *clocks[i + 1 :]), now_used)
                    gain = task.value if isinstance(task.value, int) else task.value[i]
                    following[state] = max(value + gain, following.get(state, 0))
        states = following
    return best


def _whole_groups(tasks, chosen):
    taken = {task.group for task in tasks if task.name in chosen} - {None}
    return all(task.name in chosen for task in tasks if task.group in taken)


def _use(limits, used, task, member):
    after = tuple(
        before + (limit.amounts.get(task.name, 0) if limit.member in (None, member.name) else 0)
        for limit, before in zip(limits, used, strict=True)
    )
    return after if all(use <= limit.most for use, limit in zip(after, limits, strict=True)) else None
