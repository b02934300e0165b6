"""Turns a choice of tasks and members, made without regard to time, into a schedule."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from solver.construct.job_shop import Jobs, Members, Sequencer, dispatch
from solver.model.problem import Plan, Problem
from solver.search.state import Run

_SWAPS_TRIED = 8
_SEARCHED_WHOLE = 60
"""With more tasks than this, only the members of one family are put in a new order at a time."""


def families(problem: Problem, members: Members) -> list[list[int]]:
    """The timed tasks among the chosen, in sets that are joined by links."""
    unseen = {j for j in members if problem.timed[j]}
    found = []
    for root in sorted(unseen):
        if root in unseen:
            unseen.remove(root)
            family = [root]
            for j in family:
                linked = [k for k in problem.after[j] + problem.before[j] if k in unseen]
                unseen.difference_update(linked)
                family += linked
            found.append(family)
    return found


class Arrangement:
    """Gives every chosen task a slot, keeping the links of as many families as it can.

    Tasks of one kind may trade members, which changes neither the value nor anyone's load.
    """

    def __init__(self, problem: Problem, members: Members, run: Run, seconds: float) -> None:
        self._problem, self._run = problem, run
        self._members = dict(members)
        self._kept = families(problem, members)
        self.plan: Plan = {}
        self.broken: list[list[int]] = []
        """The families whose links or releases `plan` breaks."""
        budget = run.budget(seconds)
        for family in sorted(self._dispatch(), key=lambda family: -int(problem.required[family].sum())):
            if budget and any(self._admit(family, trial, seconds / 25) for trial in self._trials(family)):
                self._kept.append(family)
            else:
                self.broken.append(family)
        if self.broken and len(members) <= _SEARCHED_WHOLE:
            # The trades made for one family can shut out another that the given members would have suited.
            sequencer = Sequencer(Jobs(problem, members, {j for j in members if problem.timed[j]}))
            if sequencer.solve(run.budget(seconds / 2)):
                self.plan, self.broken = sequencer.plan, []

    def _timed(self) -> set[int]:
        return {j for family in self._kept for j in family}

    def _dispatch(self) -> list[list[int]]:
        """Sets aside the families that keep a late member waiting, until nobody is late. Returns them."""
        aside: list[list[int]] = []
        while True:
            jobs = Jobs(self._problem, self._members, self._timed())
            self.plan = dispatch(jobs, jobs.due)
            self._run.work += 10 * len(self.plan)
            culprits = set(self._waited_for())
            guilty = [family for family in self._kept if culprits.intersection(family)]
            if not guilty:
                return aside
            aside += guilty
            self._kept = [family for family in self._kept if not culprits.intersection(family)]

    def _waited_for(self) -> Iterator[int]:
        late = {slot.member for slot in self.plan.values() if slot.end > self._problem.deadline}
        clock = dict.fromkeys(late, 0)
        for j, (member, start, end) in self.plan.items():
            if member in late:
                calendar = self._problem.calendars[member]
                if calendar.work_before(start) > calendar.work_before(clock[member]) or end > self._problem.deadline:
                    yield j
                clock[member] = end

    def _trials(self, family: list[int]) -> Iterator[Members]:
        """The present members, and then some with the family's tasks traded for others of their kind."""
        yield self._members
        kind, timed = self._problem.kinds.of, self._timed()
        peers = defaultdict(list)
        for j in self._members:
            if j not in timed:
                peers[kind[j]].append(j)
        seen = {tuple(self._members[j] for j in family)}
        for _ in range(_SWAPS_TRIED * 3):
            trial = dict(self._members)
            for j in family:
                peer = self._run.random.choice(peers[kind[j]])
                trial[j], trial[peer] = trial[peer], trial[j]
            if (key := tuple(trial[j] for j in family)) not in seen and len(seen) <= _SWAPS_TRIED:
                seen.add(key)
                yield trial

    def _admit(self, family: list[int], trial: Members, seconds: float) -> bool:
        timed = self._timed().union(family)
        near = {trial[j] for j in trial if j in family or trial[j] != self._members[j]}
        scopes = [tasks_of(trial, near)]
        whole = tasks_of(trial, _joined(near, ({trial[j] for j in kept} for kept in self._kept)))
        if len(scopes[0]) < len(whole) <= _SEARCHED_WHOLE:
            scopes.append(whole)
        for scope in scopes:
            sequencer = Sequencer(Jobs(self._problem, scope, timed, self.plan))
            if sequencer.solve(self._run.budget(seconds)):
                self.plan.update(sequencer.plan)
                self._members = trial
                return True
        return False


def tasks_of(members: Members, people: set[int]) -> Members:
    return {j: member for j, member in members.items() if member in people}


def _joined(people: set[int], crews: Iterable[set[int]]) -> set[int]:
    """The people with all who share a family with them, directly or through others."""
    people, apart = set(people), list(crews)
    while touching := [crew for crew in apart if crew & people]:
        apart = [crew for crew in apart if not crew & people]
        people.update(*touching)
    return people


def find_conflict(problem: Problem, members: Members, family: list[int], run: Run, seconds: float) -> Members | None:
    """A few of the chosen tasks that provably cannot all be done by the members they were given."""

    def impossible(tasks: Members, share: float) -> bool:
        timed = {j for j in tasks if problem.timed[j]}
        return Sequencer(Jobs(problem, tasks, timed)).solve(run.budget(seconds * share)) is False

    scopes = {j: members[j] for j in family}, tasks_of(members, {members[j] for j in family}), members
    conflict = next((scope for scope in scopes if impossible(scope, 0.25)), None)
    if conflict is None:
        return None
    budget = run.budget(seconds)
    by_member = [set(tasks_of(conflict, {member})) for member in sorted(set(conflict.values()))]
    one_by_one = [{j} for j in sorted(conflict, key=lambda j: (j in family, problem.durations[j][members[j]]))]
    for spared in by_member + one_by_one:
        smaller = {j: member for j, member in conflict.items() if j not in spared}
        if budget and len(smaller) < len(conflict) and impossible(smaller, 0.1):
            conflict = smaller
    return conflict
