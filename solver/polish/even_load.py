"""Evens out the members' loads by trades that keep the value."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

import numpy as np

from solver.construct.active_schedules import ActiveScheduleSearch
from solver.construct.job_shop import JobShop
from solver.construct.list_scheduling import list_schedule
from solver.model.arrays import Floats, Ints, indices, ints
from solver.model.plan import Allocation, Plan, allocation_of, tasks_of
from solver.model.problem import CANNOT, IndexedProblem
from solver.search.budget import Budget

_TRADES_TRIED = 12


def even_out(problem: IndexedProblem, plan: Plan, budget: Budget) -> Plan:
    """Lowers the variance of work over available time, until no trade between two members lowers it further."""
    while budget and plan:
        trades = _Trades(problem, plan, budget)
        traded = (_after_trade(problem, plan, moves, budget) for moves in trades.best_first())
        better = next(filter(None, traded), None)
        if better is None:
            break
        plan = better
    return plan


class _Trades:
    """A bundle is none, one or two of a member's tasks. A trade swaps two members' bundles."""

    def __init__(self, problem: IndexedProblem, plan: Plan, budget: Budget) -> None:
        self._budget = budget
        self._available = np.flatnonzero(problem.capacity > 0)
        self._bundles = list(_bundles(problem, plan))
        self._owner = ints(member for member, _ in self._bundles)
        # -1 stands for no task.
        pairs = np.array([[*tasks, -1, -1][:2] for _, tasks in self._bundles], dtype=np.int64).reshape(-1, 2)
        chosen, rows = np.unique(pairs, return_inverse=True)
        real, rows = (chosen >= 0)[:, None], rows.reshape(-1, 2)
        duration = np.where(problem.duration[chosen] == CANNOT, problem.capacity + 1, problem.duration[chosen])
        self._capacity = np.maximum(problem.capacity, 1)
        self._work = np.where(real, duration, 0)[rows].sum(axis=1)
        self._value = np.where(real, problem.value[chosen], 0)[rows].sum(axis=1)
        self._load = np.zeros(problem.members, dtype=np.int64)
        for j, slot in plan.items():
            self._load[slot.member] += problem.durations[j][slot.member]
        budget.spend(300 + 5 * len(plan) + self._work.size / 20)

    def best_first(self) -> Iterator[Allocation]:
        """The trades that help, as the new member of each task: first those of whoever is furthest from the mean."""
        share = (self._load / self._capacity)[self._available]
        mean = share.sum() / max(len(share), 1)
        furthest_first = np.argsort(-np.abs(share - mean), kind="stable")
        for member in self._available[furthest_first].tolist():
            own = np.flatnonzero(self._owner == member)
            change = self._changes(member, own)
            helpful = np.flatnonzero(change < -1e-9)
            # Rounding keeps floating-point noise from deciding between equal trades.
            best_first = helpful[np.argsort(change.flat[helpful].round(12), kind="stable")]
            for trade in best_first[:_TRADES_TRIED].tolist():
                if not self._budget:
                    return
                mine, theirs = divmod(trade, len(self._owner))
                _, given = self._bundles[own[mine]]
                other, taken = self._bundles[theirs]
                yield dict.fromkeys(given, other) | dict.fromkeys(taken, member)

    def _changes(self, member: int, own: Ints) -> Floats:
        """By own bundle and any bundle: the change in the sum of squared deviations; infinite where not allowed."""
        other, everyone = self._owner, np.arange(len(self._owner))
        mine = self._load[member] + self._work[:, member] - self._work[own, member][:, None]
        theirs = self._load[other] + self._work[own][:, other] - self._work[everyone, other]
        gained = self._value[:, member] - self._value[everyone, other]
        lost = self._value[own, member][:, None] - self._value[own][:, other]
        allowed = (other != member) & (gained == lost) & (mine <= self._capacity[member])
        allowed &= theirs <= self._capacity[other]
        share = self._load / self._capacity
        new_mine, new_theirs = mine / self._capacity[member], theirs / self._capacity[other]
        total = share.sum() + new_mine + new_theirs - share[member] - share[other]
        squares = new_mine**2 + new_theirs**2 - share[member] ** 2 - share[other] ** 2
        self._budget.spend(100 + allowed.size / 15)
        return np.where(allowed, squares - (total**2 - share.sum() ** 2) / len(self._available), np.inf)


def _bundles(problem: IndexedProblem, plan: Plan) -> Iterator[tuple[int, tuple[int, ...]]]:
    held: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for j in sorted(plan, reverse=True):
        # Untimed tasks of one kind are all alike here. A timed one gets a key of its own, below those of the kinds.
        key = -1 - j if problem.timed[j] else int(problem.kinds.of[j])
        held[plan[j].member][key].append(j)
    for member in indices(problem.capacity > 0):
        alike = list(held[member].values())
        yield member, ()
        yield from ((member, (tasks[0],)) for tasks in alike)
        if len(alike) <= 8:
            yield from ((member, (tasks[0], tasks[1])) for tasks in alike if len(tasks) > 1)
            yield from ((member, (first[0], second[0])) for first, second in combinations(alike, 2))


def _after_trade(problem: IndexedProblem, plan: Plan, moves: Allocation, budget: Budget) -> Plan | None:
    """The plan after a trade, or None where that breaks a limit or no start times are found."""
    allocation = allocation_of(plan) | moves
    traders = {*moves.values(), *(plan[j].member for j in moves)}
    for member in traders:
        limits = problem.limit_member == member
        if (problem.amount[list(tasks_of(allocation, {member}))].sum(axis=0) > problem.most)[limits].any():
            return None
    timed = problem.timed_among(plan)
    search = ActiveScheduleSearch(JobShop(problem, tasks_of(allocation, traders), timed, plan))
    if search.solve(budget.run.budget(0.005)):
        return plan | search.plan
    budget.spend(10 * len(plan))
    shop = JobShop(problem, allocation, timed)
    redone = list_schedule(shop, shop.due)
    return redone if problem.meets_deadline(redone) else None
