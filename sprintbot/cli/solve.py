"""`sprintbot solve`"""

from pathlib import Path
from typing import Annotated

from typer import Argument

from sprintbot.cli import options
from sprintbot.cli.console import progress, show, show_json
from sprintbot.errors import BadInput


def solve(
    file: Annotated[Path, Argument(metavar="FILE", help="An instance.")],
    seed: options.Seed = 0,
    time_limit: options.TimeLimit = None,
    as_json: options.Json = False,
) -> None:
    """Solve an instance file."""
    from pydantic import ValidationError

    import solver
    from connectors.files import read_text

    try:
        instance = solver.Instance.model_validate_json(read_text(file))
    except ValidationError as error:
        first = error.errors()[0]
        raise BadInput(f"{file}: {'.'.join(map(str, first['loc']))}: {first['msg']}") from None
    with progress() as step:
        result = solver.solve(instance, seed=seed, time_limit=time_limit, progress=step)
    if as_json:
        show_json(result)
    else:
        show(f"{result.status}: value {result.value}, bound {result.bound}")
