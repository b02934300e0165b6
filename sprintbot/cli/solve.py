"""`sprintbot solve`"""

from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from sprintbot.base.errors import BadInput, Exit
from sprintbot.cli import instances, options
from sprintbot.cli.console import check_writable, progress, show, show_json, show_text, tell, write_file
from sprintbot.cli.instances import Algorithm, FileFormat

AlgorithmOption = Annotated[
    Algorithm,
    Option(
        "--algorithm",
        metavar="NAME",
        help="auto; exact, which runs until it has a proof; or a published one: greedy, descent, annealing or g.",
        rich_help_panel=options.PLANNING,
    ),
]
WarmStartOption = Annotated[
    Path | None,
    Option("--warm-start", metavar="FILE", help="Start from a saved result.", rich_help_panel=options.PLANNING),
]
SaveResultOption = Annotated[
    Path | None, Option("--save", metavar="FILE", help="Save the result.", rich_help_panel=options.OUTPUT)
]


def solve(
    file: instances.InstanceFile,
    algorithm: AlgorithmOption = Algorithm.AUTO,
    seed: options.SeedOption = 0,
    time_limit: options.TimeLimitOption = None,
    warm_start: WarmStartOption = None,
    save: SaveResultOption = None,
    form: instances.FormatOption = None,
    html: instances.ChartsPageOption = None,
    as_json: options.JsonOption = False,
) -> None:
    """Find the most valuable schedule for an instance file.

    sprintbot solve instance.json --json

    Ctrl-C returns the best so far. The exit code is 3 where mandatory work is left out. An instance as JSON:

    \b
    {"deadline": 30,
     "members": [{"name": "A"}, {"name": "B", "breaks": [[10, 15]]}],
     "tasks": [
      {"name": "T1", "value": 10, "durations": [5, null], "mandatory": true},
      {"name": "T2", "value": [7, 9], "durations": [8, 15], "after": ["T1"]}]}

    In the classic text format, one value on each line, without the notes:

    \b
    1      members
    2      tasks
    10     the value of task 1,
    7      and of task 2
    5      member 1's time for task 1,
    8      and for task 2; then any other member's
    0      the predecessor of task 1 (none),
    1      and of task 2
    [1]    the mandatory tasks
    30     the deadline
    """
    import solver
    from solver.formats import dump_result
    from sprintbot.reports.instances.schedule import ScheduleView, remarks

    if as_json and form is FileFormat.CLASSIC and not save:
        raise BadInput("--json and --format classic cannot both be printed. Add --save FILE, or leave one out.")
    if warm_start and algorithm not in (Algorithm.AUTO, Algorithm.EXACT):
        raise BadInput(f"{algorithm} makes its own start. Leave out --warm-start, or use --algorithm auto or exact.")
    # A result may replace the one that it started from.
    check_writable(save, html, keep=[file])
    check_writable(html, keep=[warm_start])
    instance = instances.read_instance(file)
    earlier = instances.read_warm_start(warm_start, instance) if warm_start else None
    with progress() as step:
        result = solver.solve(
            instance, algorithm=algorithm.value, seed=seed, time_limit=time_limit, warm_start=earlier, progress=step
        )
    if as_json:
        show_json(result)
    elif form and not save:
        show_text(dump_result(result, instance, instances.format_for(form, None)))
    else:
        show(ScheduleView(instance, result))
    for remark in remarks(instance, result):
        tell(remark, "yellow")
    if save:
        write_file(save, dump_result(result, instance, instances.format_for(form, save)))
    instances.write_page(html, instance, {algorithm.value: result}, file)
    if result.status == "incomplete":
        raise typer.Exit(Exit.PROBLEM)
