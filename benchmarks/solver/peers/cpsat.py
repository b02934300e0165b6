"""CP-SAT on the full model: optional intervals and, besides, a capacity row for each member."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations_with_replacement

from ortools.sat.python import cp_model

from benchmarks.solver.peers import choice
from benchmarks.solver.peers.answer import PeerAnswer, whole_bound
from benchmarks.solver.peers.list_scheduling import list_schedule
from solver.model.calendar import MemberCalendar
from solver.model.plan import Plan, TaskSlot
from solver.model.problem import IndexedProblem

_MANY_INTERVALS = 3000


def solve(problem: IndexedProblem, seconds: float, workers: int) -> PeerAnswer:
    """Building the models in Python is not counted in its time.

    Among thousands of intervals CP-SAT is slow to find any good plan. So there it first solves the model without
    times, and takes that choice, put in order, as a hint.
    """
    incumbent, timed = _Incumbent(problem), bool(problem.timed.any())
    bound = None
    if not timed or len(choice.pairs(problem)) > _MANY_INTERVALS:
        bound = incumbent.search(_CpSatModel(problem, with_times=False), seconds / 2 if timed else seconds, workers)
    proved = bound is not None and (bound < 0 or (incumbent.plan is not None and incumbent.best >= bound))
    if timed and not proved:
        model = _CpSatModel(problem, with_times=True)
        model.hint(incumbent.plan or {})
        bounds = (bound, incumbent.search(model, seconds - incumbent.seconds, workers))
        bound = min((one for one in bounds if one is not None), default=None)
    return PeerAnswer(incumbent.plan, incumbent.seconds, bound, incumbent.found)


class _Incumbent(cp_model.CpSolverSolutionCallback):
    """The best complete plan of one or more searches, and when each better one came."""

    def __init__(self, problem: IndexedProblem) -> None:
        super().__init__()
        self.problem, self.seconds, self.best = problem, 0.0, -1
        self.plan: Plan | None = None
        self.found: list[tuple[float, int]] = []

    def search(self, model: "_CpSatModel", seconds: float, workers: int) -> int | None:
        """Returns the bound, which is -1 where the mandatory tasks cannot fit."""
        self.model, solver = model, cp_model.CpSolver()
        solver.parameters.max_time_in_seconds = seconds
        solver.parameters.num_workers = workers
        # It would take Ctrl-C for a time limit, and the run would go on with a result that was cut short.
        solver.parameters.catch_sigint_signal = False
        status = solver.solve(model.model, self)
        self.seconds += solver.wall_time
        if status == cp_model.MODEL_INVALID:
            raise RuntimeError(f"CP-SAT refuses its model: {model.model.validate()}")
        if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return whole_bound(solver.best_objective_bound)
        return -1 if status == cp_model.INFEASIBLE else None

    def on_solution_callback(self) -> None:
        moment, plan = self.seconds + self.wall_time, self.model.plan(self.response_proto.solution)
        value = sum(int(self.problem.value[task, slot.member]) for task, slot in plan.items())
        if value > self.best and self.problem.is_complete(plan):
            self.plan, self.best = plan, value
            self.found.append((moment, value))


class _CpSatModel:
    def __init__(self, problem: IndexedProblem, with_times: bool) -> None:
        self.problem, self.model = problem, cp_model.CpModel()
        self.does = {pair: self.model.new_bool_var("") for pair in choice.pairs(problem)}
        for least, weights, most in choice.rows(problem):
            self.model.add_linear_constraint(self._sum(weights), least, most)
        self.model.maximize(self._sum({pair: int(problem.value[pair]) for pair in self.does}))
        self.starts: list[cp_model.IntVar] = []
        if with_times:
            self._add_times()

    def hint(self, plan: Plan) -> None:
        if not plan:
            return
        for (task, member), does in self.does.items():
            self.model.add_hint(does, task in plan and plan[task].member == member)
        for task, slot in plan.items():
            self.model.add_hint(self.starts[task], slot.start)

    def _sum(self, weights: dict[choice.Pair, int]) -> cp_model.LinearExpr:
        return cp_model.LinearExpr.weighted_sum([self.does[pair] for pair in weights], list(weights.values()))

    def _add_times(self) -> None:
        problem, model = self.problem, self.model
        self.starts = [model.new_int_var(0, problem.deadline, "") for _ in range(problem.tasks)]
        intervals, lengths = defaultdict(list), defaultdict(list)
        for (task, member), does in self.does.items():
            calendar, duration = problem.calendars[member], problem.durations[task][member]
            ways = _starts_by_length(calendar, duration, int(problem.release[task]), problem.deadline)
            flags = [does] if len(ways) == 1 else [model.new_bool_var("") for _ in ways]
            if len(ways) != 1:
                model.add(sum(flags) == does)
            for flag, (length, starts) in zip(flags, ways.items(), strict=True):
                model.add_linear_expression_in_domain(self.starts[task], starts).only_enforce_if(flag)
                intervals[member].append(
                    model.new_optional_fixed_size_interval_var(self.starts[task], length, flag, "")
                )
                lengths[task].append(length * flag)
        for own in intervals.values():
            model.add_no_overlap(own)
        # A task that is left out has no length, and none that waits for it is chosen, so this needs no condition.
        for task, blockers in enumerate(problem.after):
            for blocker in blockers:
                model.add(self.starts[task] >= self.starts[blocker] + sum(lengths[blocker]))

    def plan(self, solution: Iterable[int]) -> Plan:
        problem, values = self.problem, list(solution)
        holder = dict(pair for pair, does in self.does.items() if values[does.index])
        if not self.starts:
            return list_schedule(problem, holder)
        return {
            j: TaskSlot(i, *problem.calendars[i].span(values[self.starts[j].index], problem.durations[j][i]))
            for j, i in holder.items()
        }


def _starts_by_length(
    calendar: MemberCalendar, duration: int, release: int, deadline: int
) -> dict[int, cp_model.Domain]:
    """A task is longer by the breaks that it spans. For each length, the starts that give it."""
    if duration == 0:
        return {0: cp_model.Domain(release, deadline)} if release <= deadline else {}
    worked = [*calendar.worked, calendar.capacity]
    paused = [opens - before for opens, before in zip(calendar.opens, calendar.worked, strict=True)]
    spans = defaultdict(list)
    for first, last in combinations_with_replacement(range(len(paused)), 2):
        earliest = max(worked[first], worked[last] + 1 - duration, release - paused[first])
        latest = min(worked[first + 1] - 1, worked[last + 1] - duration)
        if earliest <= latest:
            spans[duration + paused[last] - paused[first]].append([earliest + paused[first], latest + paused[first]])
    return {length: cp_model.Domain.from_intervals(starts) for length, starts in spans.items()}
