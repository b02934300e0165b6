"""Finds start times for an allocation, one connected component of the precedence graph at a time."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from solver.construct.active_schedules import ActiveScheduleSearch
from solver.construct.job_shop import JobShop
from solver.construct.list_scheduling import list_schedule
from solver.model.plan import Allocation, Plan, tasks_of
from solver.model.problem import IndexedProblem
from solver.search.budget import SolverRun

_SWAPS_TRIED = 8
"""How many other allocations a component may try."""
_SEARCHED_WHOLE = 60
"""With more tasks than this, only the members of one component are put in a new order at a time."""


def _components(problem: IndexedProblem, allocation: Allocation) -> list[list[int]]:
    """The timed tasks among the chosen, in sets that are joined by links."""
    unseen = problem.timed_among(allocation)
    found = []
    for root in sorted(unseen):
        if root in unseen:
            unseen.remove(root)
            component = [root]
            for j in component:
                linked = [k for k in problem.after[j] + problem.before[j] if k in unseen]
                unseen.difference_update(linked)
                component += linked
            found.append(component)
    return found


class ComponentScheduler:
    """Gives every chosen task a slot, keeping the links of as many components as it can.

    Tasks of one kind may trade members, which changes neither the value nor anyone's load.
    """

    def __init__(self, problem: IndexedProblem, allocation: Allocation, run: SolverRun, seconds: float) -> None:
        self._problem, self._run = problem, run
        self._allocation = dict(allocation)
        self._kept = _components(problem, allocation)
        self.plan: Plan = {}
        self.broken: list[list[int]] = []
        """The components whose links or releases `plan` breaks."""
        budget = run.budget(seconds)
        for component in sorted(self._set_aside_late(), key=lambda component: -int(problem.required[component].sum())):
            if budget and any(self._admit(component, trial, seconds / 25) for trial in self._trials(component)):
                self._kept.append(component)
            else:
                self.broken.append(component)
        if self.broken and len(allocation) <= _SEARCHED_WHOLE:
            # The trades made for one component can shut out another that the given members would have suited.
            search = ActiveScheduleSearch(JobShop(problem, allocation))
            if search.solve(run.budget(seconds / 2)):
                self.plan, self.broken = search.plan, []

    def _timed(self) -> set[int]:
        return {j for component in self._kept for j in component}

    def _set_aside_late(self) -> list[list[int]]:
        """Sets aside the components that keep a late member waiting, until nobody is late. Returns them."""
        aside: list[list[int]] = []
        while True:
            shop = JobShop(self._problem, self._allocation, self._timed())
            self.plan = list_schedule(shop, shop.due)
            self._run.work += 10 * len(self.plan)
            culprits = set(self._waited_for())
            guilty = [component for component in self._kept if culprits.intersection(component)]
            if not guilty:
                return aside
            aside += guilty
            self._kept = [component for component in self._kept if not culprits.intersection(component)]

    def _waited_for(self) -> Iterator[int]:
        late = {slot.member for slot in self.plan.values() if slot.end > self._problem.deadline}
        clock = dict.fromkeys(late, 0)
        for j, (member, start, end) in self.plan.items():
            if member in late:
                calendar = self._problem.calendars[member]
                if calendar.work_before(start) > calendar.work_before(clock[member]) or end > self._problem.deadline:
                    yield j
                clock[member] = end

    def _trials(self, component: list[int]) -> Iterator[Allocation]:
        """The present allocation, and then some with the component's tasks traded for others of their kind."""
        yield self._allocation
        kind, timed = self._problem.kinds.of, self._timed()
        peers = defaultdict(list)
        for j in self._allocation:
            if j not in timed:
                peers[kind[j]].append(j)
        seen = {tuple(self._allocation[j] for j in component)}
        for _ in range(_SWAPS_TRIED * 3):
            trial = dict(self._allocation)
            for j in component:
                peer = self._run.random.choice(peers[kind[j]])
                trial[j], trial[peer] = trial[peer], trial[j]
            if (key := tuple(trial[j] for j in component)) not in seen and len(seen) <= _SWAPS_TRIED:
                seen.add(key)
                yield trial

    def _admit(self, component: list[int], trial: Allocation, seconds: float) -> bool:
        timed = self._timed().union(component)
        near = {trial[j] for j in trial if j in component or trial[j] != self._allocation[j]}
        scopes = [tasks_of(trial, near)]
        whole = tasks_of(trial, _joined(near, ({trial[j] for j in kept} for kept in self._kept)))
        if len(scopes[0]) < len(whole) <= _SEARCHED_WHOLE:
            scopes.append(whole)
        for scope in scopes:
            search = ActiveScheduleSearch(JobShop(self._problem, scope, timed, self.plan))
            if search.solve(self._run.budget(seconds)):
                self.plan.update(search.plan)
                self._allocation = trial
                return True
        return False


def _joined(members: set[int], teams: Iterable[set[int]]) -> set[int]:
    """The members with all who share a component with them, directly or through others."""
    members, apart = set(members), list(teams)
    while touching := [team for team in apart if team & members]:
        apart = [team for team in apart if not team & members]
        members.update(*touching)
    return members
