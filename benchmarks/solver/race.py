"""Runs `auto` and its peers on one instance, one after another, and checks all that they claim."""

from collections.abc import Sequence
from functools import cache

from pydantic import BaseModel

from benchmarks.solver.cases import Case
from benchmarks.solver.peers import cpsat, first_fit, highs
from benchmarks.solver.peers.answer import PeerAnswer
from solver import Assignment, Instance, generate, solve
from solver.model.names import to_assignment
from solver.model.problem import IndexedProblem
from solver.validate import missing, value_of, violations

PUBLISHED = ("greedy", "descent", "annealing", "g")


class Limits(BaseModel):
    cpsat_seconds: float
    highs_seconds: float
    workers: int


class RaceEntry(BaseModel):
    value: int | None
    """None where there is no schedule."""
    complete: bool
    bound: int | None
    seconds: float
    progress: list[tuple[float, int]]

    @property
    def score(self) -> int:
        """A schedule without all mandatory work is worth nothing in a comparison."""
        return (self.value or 0) if self.complete else 0

    @property
    def proved(self) -> bool:
        return self.complete and self.value == self.bound

    def time_to(self, value: int) -> float | None:
        return next((seconds for seconds, found in self.progress if found >= value), None)


class Race(BaseModel):
    family: str
    name: str
    members: int
    tasks: int
    given: bool
    reference_bound: int | None
    reference_value: int | None
    entries: dict[str, RaceEntry]

    @property
    def auto(self) -> RaceEntry:
        return self.entries["auto"]

    @property
    def bound(self) -> int | None:
        """The least that anyone has proved."""
        bounds = (self.reference_bound, *(entry.bound for entry in self.entries.values()))
        return min((bound for bound in bounds if bound is not None), default=None)

    @property
    def best_known(self) -> int:
        return max(self.reference_value or 0, *(entry.score for entry in self.entries.values()))

    def speed_up(self, *, whole_call: bool) -> float:
        """CP-SAT's time to reach our value, or all of its time where it never does, over ours."""
        if not self.auto.complete:
            return 0.0
        peer, value = self.entries["CP-SAT"], self.auto.score
        ours = None if whole_call else self.auto.time_to(value)
        return (peer.time_to(value) or peer.seconds) / (ours or self.auto.seconds)


def run(case: Case, limits: Limits | None) -> Race:
    """Without limits for the peers, `auto` runs alone."""
    warm_up()
    instance = case.load()
    entries = {"auto": ours(instance, "auto")}
    if limits:
        problem = IndexedProblem.of(instance)
        entries["CP-SAT"] = theirs(instance, cpsat.solve(problem, limits.cpsat_seconds, limits.workers))
        entries["HiGHS"] = theirs(instance, highs.solve(problem, limits.highs_seconds))
        entries["first fit"] = theirs(instance, first_fit.solve(problem))
        entries |= {name: ours(instance, name) for name in PUBLISHED}
    race = Race(
        family=case.family,
        name=case.name,
        members=len(instance.members),
        tasks=len(instance.tasks),
        given=case.given,
        reference_bound=case.reference_bound,
        reference_value=case.reference_value,
        entries=entries,
    )
    if race.bound is not None and race.best_known > max(race.bound, 0):
        raise RuntimeError(f"{case.name}: a schedule is worth {race.best_known}, above a bound of {race.bound}: {race}")
    return race


@cache
def warm_up() -> None:
    """Compiles and loads the search, whose cost the start-up section measures."""
    for instance in (generate.thesis(), generate.chains(), generate.board()):
        ours(instance, "auto")


def ours(instance: Instance, algorithm: str) -> RaceEntry:
    result = solve(instance, algorithm=algorithm)
    if result.stopped:
        # Ctrl-C ended the search early, and such a result must not be saved.
        raise KeyboardInterrupt
    bound = None if result.status == "incomplete" else result.bound
    progress = [(step.seconds, step.value) for step in result.trace]
    return _checked(instance, result.schedule, bound, result.seconds, progress)


def theirs(instance: Instance, answer: PeerAnswer) -> RaceEntry:
    if answer.plan is None:
        return RaceEntry(value=None, complete=False, bound=answer.bound, seconds=answer.seconds, progress=[])
    schedule = [to_assignment(instance, task, slot) for task, slot in answer.plan.items()]
    return _checked(instance, schedule, answer.bound, answer.seconds, list(answer.progress))


def _checked(
    instance: Instance,
    schedule: Sequence[Assignment],
    bound: int | None,
    seconds: float,
    progress: list[tuple[float, int]],
) -> RaceEntry:
    if faults := violations(instance, schedule):
        raise RuntimeError(f"The validator refuses a schedule: {faults[0]}")
    value, complete = value_of(instance, schedule), not missing(instance, schedule)
    return RaceEntry(value=value, complete=complete, bound=bound, seconds=seconds, progress=progress)
