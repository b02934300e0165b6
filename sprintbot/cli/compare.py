"""`sprintbot compare`"""

from typing import Annotated

import typer
from typer import Option

from sprintbot.base.errors import Exit
from sprintbot.cli import instances, options
from sprintbot.cli.console import check_writable, progress, show, show_json, tell
from sprintbot.cli.instances import Algorithm

EXACT_SECONDS = 10.0
"""A proof can take hours, which nobody expects of a comparison."""

AlgorithmsOption = Annotated[
    list[Algorithm] | None,
    Option("--algorithm", metavar="NAME", help="Run only this one; may be repeated.", rich_help_panel=options.PLANNING),
]
ProgressOption = Annotated[
    bool, Option("--progress", help="Show how each search went.", rich_help_panel=options.OUTPUT)
]
GanttOption = Annotated[
    bool, Option("--gantt", help="Show each schedule's Gantt chart.", rich_help_panel=options.OUTPUT)
]


def compare(
    file: instances.InstanceFile,
    algorithms: AlgorithmsOption = None,
    seed: options.SeedOption = 0,
    time_limit: options.TimeLimitOption = None,
    with_progress: ProgressOption = False,
    with_gantt: GanttOption = False,
    html: instances.ChartsPageOption = None,
    as_json: options.JsonOption = False,
) -> None:
    """Run every algorithm on an instance file, and show them side by side.

    --time-limit applies to each. Without it, only exact is stopped, after 10 seconds.

    \b
    sprintbot compare instance.json
    sprintbot compare instance.json --progress --gantt
    """
    import solver
    from sprintbot.reports.instances.comparison import Comparison

    check_writable(html, keep=[file])
    instance = instances.read_instance(file)
    results: dict[str, solver.Result] = {}
    with progress() as step:
        for algorithm in dict.fromkeys(algorithms or Algorithm):
            step(f"Running {algorithm}")
            limit = time_limit or (EXACT_SECONDS if algorithm is Algorithm.EXACT else None)
            result = solver.solve(instance, algorithm=algorithm.value, seed=seed, time_limit=limit, progress=step)
            results[algorithm.value] = result
            if result.stopped == "interrupt":
                tell(f"Interrupted during {algorithm}; any later algorithm has not run.", "yellow")
                break
    comparison = Comparison(instance, results, with_progress, with_gantt)
    if as_json:
        show_json(comparison.document())
    else:
        show(comparison)
    instances.write_page(html, instance, results, file)
    if all(result.status == "incomplete" for result in results.values()):
        raise typer.Exit(Exit.PROBLEM)
