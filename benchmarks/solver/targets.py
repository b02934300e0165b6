"""The targets for `auto`, each judged from the saved results."""

from collections.abc import Callable, Iterator, Sequence
from statistics import mean, median
from typing import NamedTuple

from benchmarks.solver.race import Race
from benchmarks.solver.scale import SIZES, Scale
from benchmarks.solver.startup import Startup

Races = Sequence[Race]
_COMPILER_WAIT = 2.0


class TargetVerdict(NamedTuple):
    target: str
    measured: str
    met: bool


def shortfall(race: Race, of: int | None) -> float:
    """How far `auto` lies below a value, as a share of it."""
    return 1 - race.auto.score / of if of and of > 0 else 0.0


def board(races: Races) -> Iterator[TargetVerdict]:
    yield from proved(races)
    worst = max(shortfall(race, race.best_known) for race in races)
    yield TargetVerdict("never more than 0.5% below the best known", f"worst {worst:.2%}", worst <= 0.005)
    yield _share("no slower than CP-SAT on any", races, lambda r: r.auto.seconds <= r.entries["CP-SAT"].seconds, 1)
    yield from _faster(races, 10)


def proved(races: Races) -> Iterator[TargetVerdict]:
    yield _share("proved optimal on 90%", races, lambda race: race.auto.proved, 0.9)


def thesis(races: Races) -> Iterator[TargetVerdict]:
    yield from near_the_bound(races)
    # A bound of -1 is a peer's proof that they cannot all be placed.
    yield _share("every mandatory task placed, where possible", races, lambda r: r.auto.complete or r.bound == -1, 1)
    yield from _faster(races, 30)


def near_the_bound(races: Races) -> Iterator[TargetVerdict]:
    gaps = [shortfall(race, race.reference_bound or race.bound or 1) for race in races if race.bound != -1] or [0]
    measured = f"mean {mean(gaps):.3%}, worst {max(gaps):.3%}"
    yield TargetVerdict(
        "mean within 0.1% of the bound, worst 0.3%", measured, mean(gaps) <= 0.001 and max(gaps) <= 0.003
    )


def chains(races: Races) -> Iterator[TargetVerdict]:
    yield _share("at least CP-SAT's value on 90%", races, lambda r: r.auto.score >= r.entries["CP-SAT"].score, 0.9)
    worst = max(0, *(shortfall(race, race.entries["CP-SAT"].score) for race in races))
    yield TargetVerdict("never 1% below CP-SAT's value", f"worst {worst:.2%}", worst < 0.01)
    # CP-SAT's 60 s vary much from run to run here, so its better run on record counts too.
    if recorded := [race for race in races if race.reference_value]:
        yield _share(
            "at least CP-SAT's value on record", recorded, lambda r: r.auto.score >= (r.reference_value or 0), 0.9
        )
    slowest = max(race.auto.seconds for race in races)
    yield TargetVerdict("a tenth of CP-SAT's 60 s", f"slowest {slowest:.2f} s", slowest <= 6)


def large(races: Races, thesis_races: Races = ()) -> Iterator[TargetVerdict]:
    worst = max(shortfall(race, race.bound or 1) for race in races)
    yield TargetVerdict("within 1% of the best proved bound", f"worst {worst:.2%}", worst <= 0.01)
    if thesis_races:
        times = max(race.auto.seconds for race in races) / mean(race.auto.seconds for race in thesis_races)
        yield TargetVerdict("at most 10 times the mean `thesis` time", f"{times:.1f} times", times <= 10)


def gap(races: Races) -> Iterator[TargetVerdict]:
    yield _share("the optimum on all", races, lambda race: race.bound == -1 or race.auto.score == race.bound, 1)
    ours, theirs = (sum(race.entries[name].seconds for race in races) for name in ("auto", "HiGHS"))
    yield TargetVerdict("no slower than HiGHS alone, in total", f"{ours:.1f} s against {theirs:.1f} s", ours <= theirs)


def scale(runs: Sequence[Scale]) -> Iterator[TargetVerdict]:
    by_size = {(run.members, run.tasks): run for run in runs}
    if (small := by_size.get(SIZES[0])) and (big := by_size.get(SIZES[-1])):
        size = f"{big.members} members and {big.tasks:,} tasks"
        yield TargetVerdict(f"under 1 GB at {size}", f"{big.megabytes:.0f} MB", big.megabytes < 1000)
        cells, time = big.members * big.tasks / (small.members * small.tasks), big.seconds / small.seconds
        measured = f"{'' if big.finished else 'over '}{time:.1f} times the time for {cells:.0f} times the size"
        yield TargetVerdict("time grows no faster than members times tasks", measured, big.finished and time <= cells)


def startup(runs: Sequence[Startup]) -> Iterator[TargetVerdict]:
    for run in runs:
        wait = run.cold - run.warm
        measured = f"{run.cold:.1f} s at first, then {run.warm:.1f} s"
        if run.command == "--help":
            found = f"imports {' and '.join(run.imports) or 'neither'}"
            yield TargetVerdict("`--help` imports neither numba nor HiGHS", found, not run.imports)
        elif "thesis" in run.command:
            said = f"{measured}; {'says so' if run.says_compiling else 'says nothing'}"
            met = (run.says_compiling and wait > 0) or abs(wait) <= _COMPILER_WAIT
            yield TargetVerdict("compiled code is cached, and a run that compiles says so", said, met)
        else:
            target = f"a first `{run.command}` takes at most {_COMPILER_WAIT:.0f} s longer"
            yield TargetVerdict(target, measured, wait <= _COMPILER_WAIT)


def _share(target: str, races: Races, holds: Callable[[Race], bool], least: float) -> TargetVerdict:
    held = sum(map(holds, races))
    return TargetVerdict(target, f"{held} of {len(races)}", held / len(races) >= least)


def _faster(races: Races, times: int) -> Iterator[TargetVerdict]:
    for whole_call, target in (
        (False, f"median {times} times faster than CP-SAT to the same value"),
        (True, "the same, counting all of `auto`'s call"),
    ):
        ratios = [race.speed_up(whole_call=whole_call) for race in races]
        yield TargetVerdict(target, f"median {median(ratios):.1f}, least {min(ratios):.1f}", median(ratios) >= times)
