"""The problem without start times: which tasks are chosen, and how many of each kind each member takes."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from solver.bounds.program import INFINITE, Program
from solver.model.arrays import Ints, Mask, indices
from solver.model.plan import Allocation, Plan
from solver.model.problem import WHOLE_TEAM, IndexedProblem


@dataclass(frozen=True)
class Window:
    """The choices that are left open."""

    certain: Mask
    possible: Mask
    least: Ints
    """By kind and member."""
    most: Ints

    @classmethod
    def everything(cls, problem: IndexedProblem) -> "Window":
        most = problem.kinds.most
        return cls(problem.required, np.ones_like(problem.required), np.zeros_like(most), most)

    def __and__(self, other: "Window") -> "Window":
        least, most = np.maximum(self.least, other.least), np.minimum(self.most, other.most)
        return Window(self.certain | other.certain, self.possible & other.possible, least, most)

    @property
    def is_empty(self) -> bool:
        return bool((self.certain & ~self.possible).any() or (self.least > self.most).any())

    @property
    def size(self) -> int:
        return int((self.possible & ~self.certain).sum() + (self.most - self.least).sum())


class Relaxation(Program):
    """Its first columns are the tasks, 1 where chosen. Its first rows tie them to the counts, one for each kind."""

    def __init__(self, problem: IndexedProblem, window: Window) -> None:
        super().__init__()
        self.problem, self.window = problem, window
        kinds = problem.kinds
        tasks = self.columns(problem.best_value, window.certain.astype(np.int64), window.possible.astype(np.int64))
        kind, member = np.nonzero(window.most)
        counts = self.columns(-kinds.loss[kind, member], window.least[kind, member], window.most[kind, member])
        self.count = np.full(window.most.shape, -1, dtype=np.int64)
        """By kind and member: the column of the number of tasks, or -1."""
        self.count[kind, member] = counts

        self.kind_rows = self.rows(0, np.zeros(len(kinds.first)))
        self.enter(self.kind_rows[kinds.of], tasks, 1)
        self.enter(self.kind_rows[kind], counts, -1)
        self.capacity_rows = self.rows(-INFINITE, kinds.room)
        self.enter(self.capacity_rows[member], counts, kinds.weight[kind, member])
        self.limit_rows = self.rows(-INFINITE, problem.most)
        for k, whose in enumerate(problem.limit_member.tolist()):
            if whose == WHOLE_TEAM:
                self.enter(self.limit_rows[k], tasks, problem.amount[:, k])
            else:
                own = member == whose
                self.enter(self.limit_rows[k], counts[own], problem.amount[kinds.first[kind[own]], k])
        if problem.least_mandatory_score:
            self.enter(self.rows(problem.least_mandatory_score, INFINITE), tasks, problem.mandatory_score)
        self._tie_tasks()

    def _tie_tasks(self) -> None:
        for j in indices(self.window.possible):
            for blocker in self.problem.after[j]:
                if not self.window.certain[blocker]:
                    self.row([(j, 1), (blocker, -1)], upper=0)
        for group in self.problem.groups.values():
            for first, second in pairwise(group):
                self.row([(first, 1), (second, -1)], 0, 0)

    def take_better_first(self) -> None:
        """Within a kind, a task is chosen only with the better ones that could replace it. Some best plan is so."""
        problem = self.problem
        open_tasks = self.window.possible & ~self.window.certain & (problem.group < 0) & (problem.mandatory_score == 0)
        last: dict[tuple[int, bytes], int] = {}
        for j in sorted(indices(open_tasks), key=lambda j: -problem.best_value[j]):
            key = int(problem.kinds.of[j]), problem.amount[j].tobytes()
            if key in last and not any(self.window.possible[later] for later in problem.before[j]):
                self.row([(j, 1), (last[key], -1)], upper=0)
            if not problem.timed[j] or (key not in last and not problem.after[j] and not problem.release[j]):
                last[key] = j

    def allocation(self, solution: Ints, settled: Allocation, preferred: Plan) -> Allocation:
        """Deals each kind's chosen tasks out to members: `settled` ones as they are, others as `preferred` if free."""
        problem, kind_of = self.problem, self.problem.kinds.of
        left = np.where(self.count >= 0, solution[self.count], 0)
        allocation = dict(settled)
        for j, member in settled.items():
            left[kind_of[j], member] -= 1
        waiting = defaultdict(list)
        for j in indices(solution[: problem.tasks] > 0):
            if j in settled:
                continue
            if j in preferred and left[kind_of[j], preferred[j].member] > 0:
                allocation[j] = preferred[j].member
                left[kind_of[j], allocation[j]] -= 1
            else:
                waiting[int(kind_of[j])].append(j)
        for kind, tasks in waiting.items():
            # Linked tasks go to the quickest members, and to different ones.
            openings = sorted(
                (problem.durations[tasks[0]][i], turn, i)
                for i in problem.able[tasks[0]]
                for turn in range(left[kind, i])
            )
            tasks.sort(key=lambda j: not problem.timed[j])
            allocation.update((j, member) for j, (_, _, member) in zip(tasks, openings, strict=False))
        return allocation
