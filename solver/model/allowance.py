"""What is left of each limit while a plan is being built."""

from solver.model.problem import IndexedProblem


class Allowance:
    """Most instances have no limits, so each method spares them the cost of calling numpy."""

    def __init__(self, problem: IndexedProblem) -> None:
        self._problem = problem
        self._left = problem.most.copy()

    def charge(self, task: int, member: int, sign: int) -> None:
        """Counts the task in (`sign` 1) or out again (`sign` -1)."""
        if self._left.size:
            self._left -= sign * self._problem.amount[task] * self._problem.counts_towards[member]

    def admits(self, task: int, member: int, instead_of: int | None = None) -> bool:
        """Whether the member may take the task, if need be in place of another of theirs."""
        if not self._left.size:
            return True
        extra = self._problem.amount[task]
        if instead_of is not None:
            extra = extra - self._problem.amount[instead_of]
        return bool((extra * self._problem.counts_towards[member] <= self._left).all())
