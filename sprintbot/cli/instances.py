"""What `solve`, `compare` and `generate` share: their files and their options."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from sprintbot.base.errors import BadInput
from sprintbot.cli.console import tell, tell_guess, write_file
from sprintbot.cli.options import OUTPUT

if TYPE_CHECKING:
    from collections.abc import Mapping

    from solver import Assignment, Instance, Result
    from solver.formats import Format


class Algorithm(StrEnum):
    """Repeats `solver.ALGORITHMS`, since importing the solver would slow `--help` down."""

    AUTO = "auto"
    EXACT = "exact"
    GREEDY = "greedy"
    DESCENT = "descent"
    ANNEALING = "annealing"
    G = "g"


class FileFormat(StrEnum):
    JSON = "json"
    CLASSIC = "classic"


InstanceFile = Annotated[Path, Argument(metavar="FILE", help="An instance, as JSON or in the classic text format.")]
FormatOption = Annotated[
    FileFormat | None,
    Option("--format", help="The default is classic for a .txt file, and else JSON.", rich_help_panel=OUTPUT),
]
ChartsPageOption = Annotated[
    Path | None, Option("--html", metavar="FILE", help="Write the charts as one web page.", rich_help_panel=OUTPUT)
]


def format_for(asked: FileFormat | None, path: Path | None) -> "Format":
    classic = asked is FileFormat.CLASSIC if asked else path is not None and path.suffix.lower() == ".txt"
    return "classic" if classic else "json"


def read_instance(path: Path) -> "Instance":
    from solver.formats import FormatError, parse_instance

    try:
        return parse_instance(_text_of(path))
    except FormatError as error:
        raise BadInput(f"{path}, {error}\n`sprintbot solve --help` shows both formats.") from None


def read_warm_start(path: Path, instance: "Instance") -> "tuple[Assignment, ...]":
    from solver.formats import FormatError, parse_schedule

    try:
        schedule = parse_schedule(_text_of(path), instance)
    except FormatError as error:
        raise BadInput(f"{path}, {error}\n--warm-start takes a result that `solve --save` wrote.") from None
    tasks, members = {task.name for task in instance.tasks}, {member.name for member in instance.members}
    if stale := sum(entry.task not in tasks or entry.member not in members for entry in schedule):
        tell(f"Note: {stale} of the {len(schedule)} entries in {path} name a task or member that the instance lacks.")
    return schedule


def _text_of(path: Path) -> str:
    from connectors.files import read_text

    return read_text(path, on_guess=tell_guess)


def write_page(path: Path | None, instance: "Instance", results: "Mapping[str, Result]", source: Path) -> None:
    if path:
        from sprintbot.reports.page import solver_page

        write_file(path, solver_page(instance, results, source.name))
