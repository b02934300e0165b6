"""Fills the page's template with tables of the saved results."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from statistics import mean, median
from string import Template

from benchmarks.solver import targets
from benchmarks.solver.cases import FAMILIES
from benchmarks.solver.race import PUBLISHED, Race, RaceEntry
from benchmarks.solver.scale import Scale
from benchmarks.solver.startup import Startup
from benchmarks.solver.store import SECTIONS, MeasurementStore, code_of
from benchmarks.solver.sweeps import POINTS, Gamma, Sweep

TableCells = Sequence[object]
_OTHERS = ("first fit", *PUBLISHED)


def page(store: MeasurementStore) -> str:
    races = {family: store.results(family, Race) for family in FAMILIES}
    alone = _by_family(store.results("alone", Race))
    scales, startups = store.results("scale", Scale), store.results("startup", Startup)
    sweeps = sorted(store.results("sweeps", Sweep), key=lambda sweep: POINTS.index(sweep.point))
    gammas = sorted(store.results("gamma", Gamma), key=lambda trial: trial.gamma)
    singly = [race for family in FAMILIES if family != "gap" for race in races[family]]
    return Template(Path(__file__).with_name("page.md").read_text("utf-8")).substitute(
        conditions="\n".join(f"- {line}" for line in _conditions(store)),
        targets=_table("Instances|Target|Measured|Verdict", _verdicts(races, alone, scales, startups)),
        peers=_table(
            "Instance|Size|Bound|`auto`|Time|To its value|CP-SAT|Time|To `auto`'s value|HiGHS|Time", map(_peers, singly)
        ),
        gap=_table("Instances|Solver|At the optimum|Proved|Total time", _gap_totals(races["gap"])),
        others=_table(
            "|".join(("Family", "`auto`", *_OTHERS)),
            (_shares(family, found) for family, found in races.items() if found),
        ),
        alone=_table("Family|Instances|Proved|Mean gap|Worst gap|Median time|Slowest", map(_alone, alone.values())),
        scale=_table("Family|Size|Time|Peak memory|Proved gap", map(_scale, scales)),
        startup=_table("Command|First run|Later runs|Loads", map(_startup, startups)),
        sweeps=_table("Point|`greedy`|`descent`|`annealing`|`g`|Incomplete", map(_sweep, sweeps)),
        gamma=_table("γ|Mean gain over `greedy`", ((trial.gamma, f"{mean(trial.gains):.2f}%") for trial in gammas)),
    )


def _table(headings: str, rows: Iterable[TableCells]) -> str:
    lines = [f"| {' | '.join(map(str, row))} |" for row in rows]
    head = [f"| {headings.replace('|', ' | ')} |", "|---" * (headings.count("|") + 1) + "|"]
    return "\n".join(head + lines) if lines else "Not measured."


def _by_family(races: list[Race]) -> dict[str, list[Race]]:
    return {family: found for family in FAMILIES if (found := [race for race in races if race.family == family])}


def _conditions(store: MeasurementStore) -> Iterator[str]:
    sections = {section: store.saved(section) for section in SECTIONS}
    saved = [one for found in sections.values() for one in found]
    days = sorted({f"{one.made:%Y-%m-%d}" for one in saved})
    for machine in sorted({one.machine for one in saved}):
        yield f"Measured on {', '.join(days)}: {machine}."
    for settings in dict.fromkeys(tuple(one.settings.items()) for one in saved):
        if "workers" in (given := dict(settings)):
            yield "CP-SAT had {workers:g} workers and {cpsat_seconds:g} s, HiGHS {highs_seconds:g} s.".format(**given)
        elif "restarts" in given:
            yield "A sweep's point has {instances:g} instances, and the best of {restarts:g} runs.".format(**given)
    if stale := [name for name, found in sections.items() if any(one.code != code_of(name) for one in found)]:
        yield f"The solver has changed since these sections were measured: {', '.join(stale)}."
    if absent := [name for name, found in sections.items() if not found]:
        yield f"Not measured: {', '.join(absent)}."


def _verdicts(
    races: dict[str, list[Race]], alone: dict[str, list[Race]], scales: list[Scale], startups: list[Startup]
) -> Iterator[TableCells]:
    judged: list[tuple[str, Iterable[targets.TargetVerdict]]] = []
    by_own_bound = {"board": targets.proved, "thesis": targets.near_the_bound, "large": targets.large}
    for family, found in races.items():
        if found:
            verdicts = targets.large(found, races["thesis"]) if family == "large" else getattr(targets, family)(found)
            judged.append((f"`{family}`", verdicts))
        if family in alone and family in by_own_bound:
            judged.append((f"`{family}`, alone", by_own_bound[family](alone[family])))
    for family in dict.fromkeys(run.family for run in scales):
        judged.append((f"scale, `{family}`", targets.scale([run for run in scales if run.family == family])))
    judged.append(("start-up", targets.startup(startups)))
    for label, verdicts in judged:
        yield from ((label, target, measured, "met" if met else "**missed**") for target, measured, met in verdicts)


def _peers(race: Race) -> TableCells:
    auto, cpsat, highs = (race.entries[name] for name in ("auto", "CP-SAT", "HiGHS"))
    bound = "none" if race.bound is None or race.bound < 0 else f"{race.bound:,}"
    return (
        *(race.name, f"{race.members} x {race.tasks:,}", bound),
        *(_value(auto), _time(auto.seconds), _time(auto.time_to(auto.score))),
        *(_value(cpsat), _time(cpsat.seconds), _time(cpsat.time_to(auto.score))),
        *(_value(highs), _time(highs.seconds)),
    )


def _gap_totals(races: list[Race]) -> Iterator[TableCells]:
    for given, label in ((True, "OR-Library"), (False, "fresh")):
        found = [race for race in races if race.given == given]
        if not found:
            continue
        for name in ("auto", "HiGHS", "CP-SAT"):
            entries = [race.entries[name] for race in found]
            optimal = sum(race.entries[name].score == race.bound for race in found)
            proofs, seconds = sum(entry.proved for entry in entries), sum(entry.seconds for entry in entries)
            yield f"{len(found)} {label}", name, optimal, proofs, _time(seconds)


def _shares(family: str, races: list[Race]) -> TableCells:
    cells = []
    for name in ("auto", *_OTHERS):
        entries = [(race.entries[name], race.bound) for race in races]
        shares = [entry.score / bound for entry, bound in entries if entry.complete and bound]
        parts = [f"{mean(shares):.1%}"] if shares else []
        parts.append(_time(median(entry.seconds for entry, _ in entries)))
        if incomplete := sum(not entry.complete for entry, _ in entries):
            parts.append(f"{incomplete} of {len(races)} incomplete")
        cells.append(", ".join(parts))
    return f"`{family}`", *cells


def _alone(races: list[Race]) -> TableCells:
    gaps = [targets.shortfall(race, race.bound or 1) for race in races]
    times, proofs = [race.auto.seconds for race in races], sum(race.auto.proved for race in races)
    figures = (f"{mean(gaps):.2%}", f"{max(gaps):.2%}", _time(median(times)), _time(max(times)))
    return f"`{races[0].family}`", len(races), proofs, *figures


def _scale(run: Scale) -> TableCells:
    time = _time(run.seconds) + ("" if run.finished else ", stopped")
    gap = "incomplete" if run.gap is None else f"{run.gap:.2%}"
    return f"`{run.family}`", f"{run.members} x {run.tasks:,}", time, f"{run.megabytes:.0f} MB", gap


def _startup(run: Startup) -> TableCells:
    return f"`sprintbot {run.command}`", _time(run.cold), _time(run.warm), ", ".join(run.imports) or "neither"


def _sweep(sweep: Sweep) -> TableCells:
    cells = []
    for published, gains in zip(sweep.point.published, zip(*sweep.gains, strict=True), strict=True):
        mark = "" if min(gains) <= published <= max(gains) else "**"
        cells.append(f"{mark}{published:g}{mark} / {mean(gains):.1f} ({min(gains):.0f} to {max(gains):.0f})")
    return sweep.point.label, *cells, f"{sweep.incomplete} of {len(sweep.gains)}"


def _value(entry: RaceEntry) -> str:
    if not entry.complete:
        return "none" if entry.value is None else "incomplete"
    return f"**{entry.value:,}**" if entry.proved else f"{entry.value:,}"


def _time(seconds: float | None) -> str:
    if seconds is None:
        return "never"
    return f"{seconds * 1000:.1f} ms" if seconds < 0.1 else f"{seconds:.2f} s"
