"""Measures the solver beside its peers, and writes the page of results.

Results are saved as they come. One that was saved from the same solver code and settings is not measured again.
"""

import argparse
import os
import sys
from functools import partial
from pathlib import Path

from platformdirs import user_cache_path

from benchmarks.solver import cases, race, scale, startup, sweeps
from benchmarks.solver.page import page
from benchmarks.solver.store import SECTIONS, MeasurementStore

_PAGE = Path(__file__).resolve().parents[2] / "docs" / "benchmark.md"


def main() -> None:
    options = _options()
    store = MeasurementStore(options.raw)
    for section in () if options.render else options.only:
        if options.redo:
            store.forget(section)
        _measure(section, store, options)
    options.page.write_text(page(store), "utf-8")
    print(f"Wrote {options.page} from the results in {options.raw}", file=sys.stderr)


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.solver", description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, nargs="?", help="the given instances; without it, only fresh ones are run")
    add("--only", nargs="+", choices=SECTIONS, default=SECTIONS, metavar="SECTION", help=f"of {', '.join(SECTIONS)}")
    add("--redo", action="store_true", help="forget the saved results of these sections first")
    add("--render", action="store_true", help="measure nothing, and write the page from the saved results")
    add("--raw", type=Path, default=user_cache_path("sprintbot") / "benchmark", help="for results (%(default)s)")
    add("--page", type=Path, default=_PAGE, help="the page to write (docs/benchmark.md)")
    add("--first", type=int, metavar="N", help="run only the first N cases of each kind, to try things out")
    add("--cpsat-seconds", type=float, default=60, help="CP-SAT's limit (%(default)s)")
    add("--highs-seconds", type=float, default=10, help="HiGHS's limit (%(default)s)")
    # Below 8 workers CP-SAT leaves out some of its best strategies.
    add("--workers", type=int, default=max(8, os.cpu_count() or 1), help="CP-SAT's (%(default)s)")
    add("--sweep-instances", type=int, default=15, help="at each point of a sweep (%(default)s)")
    add("--restarts", type=int, default=2, help="runs of annealing and g, of which a sweep takes the best (2)")
    options = parser.parse_args()
    if options.folder and not any(any(cases.given(options.folder, family)) for family in cases.FAMILIES):
        parser.error(f"{options.folder} holds no instances such as board-0.json or gap/gap1-1.json")
    if not options.page.parent.is_dir():
        parser.error(f"there is no folder {options.page.parent} for the page")
    return options


def _measure(section: str, store: MeasurementStore, options: argparse.Namespace) -> None:
    first, measure = options.first, partial(store.measure, section)
    instances, restarts = options.sweep_instances, options.restarts
    if section in cases.FAMILIES:
        limits = race.Limits.model_validate(vars(options))
        given = list(cases.given(options.folder, section)) if options.folder else []
        for case in (*given[:first], *(cases.fresh(section, seed) for seed in cases.RACED[section][:first])):
            measure(case.name, limits.model_dump(), partial(race.run, case, limits))
    elif section == "alone":
        for case in (cases.fresh(family, seed) for family, seeds in cases.ALONE.items() for seed in seeds[:first]):
            measure(case.name, {}, partial(race.run, case, None))
    elif section == "scale":
        for family, (members, tasks) in ((family, size) for family in scale.FAMILIES for size in scale.SIZES[:first]):
            measure(f"{family} {members}x{tasks}", {}, partial(scale.run, family, members, tasks))
    elif section == "startup":
        for command in startup.COMMANDS[:first]:
            measure(command, {}, partial(startup.run, command))
    elif section == "sweeps":
        for point in sweeps.POINTS[:first]:
            settings = {"instances": instances, "restarts": restarts}
            measure(point.label, settings, partial(sweeps.run, point, instances, restarts))
    else:
        for gamma in sweeps.GAMMAS[:first]:
            measure(str(gamma), {"instances": instances}, partial(sweeps.try_gamma, gamma, instances))


if __name__ == "__main__":
    main()
