"""`sprintbot generate`"""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from sprintbot.base.errors import BadInput
from sprintbot.base.words import listing
from sprintbot.cli import instances
from sprintbot.cli.console import check_writable, show_text, write_file
from sprintbot.cli.options import OUTPUT

_ANY, _PUBLISHED = "The instance", "The thesis family only"


class Family(StrEnum):
    THESIS = "thesis"
    BOARD = "board"
    LARGE = "large"
    CHAINS = "chains"
    GAP = "gap"


def _share(name: str, meaning: str) -> Any:
    return Option(name, name.replace("k-", "k_"), metavar="SHARE", help=meaning, rich_help_panel=_PUBLISHED)


FamilyOption = Annotated[Family, Option("--family", metavar="NAME", help="One of those above.", rich_help_panel=_ANY)]
MembersOption = Annotated[int | None, Option("--members", "-m", metavar="M", help="How many.", rich_help_panel=_ANY)]
TasksOption = Annotated[int | None, Option("--tasks", "-n", metavar="N", help="How many.", rich_help_panel=_ANY)]
InstanceSeedOption = Annotated[
    int, Option("--seed", min=0, metavar="N", help="The same seed gives the same instance.", rich_help_panel=_ANY)
]
DeadlineOption = Annotated[
    int | None, Option("--deadline", "-d", metavar="D", help="100 unless given.", rich_help_panel=_PUBLISHED)
]
MandatoryShareOption = Annotated[float | None, _share("--k-q", "Tasks that are mandatory; 0.1.")]
ChainedShareOption = Annotated[float | None, _share("--k-p", "Optional tasks that are in chains; 0.2.")]
LongestShareOption = Annotated[float | None, _share("--k-t", "The longest optional time, of the deadline; 0.5.")]
SaveInstanceOption = Annotated[
    Path | None,
    Option("--save", "-o", metavar="FILE", help="Write it here; else it is printed.", rich_help_panel=OUTPUT),
]
JsonFormatOption = Annotated[bool, Option("--json", help="The same as --format json.", rich_help_panel=OUTPUT)]


def generate(
    family: FamilyOption = Family.THESIS,
    members: MembersOption = None,
    tasks: TasksOption = None,
    seed: InstanceSeedOption = 0,
    deadline: DeadlineOption = None,
    k_q: MandatoryShareOption = None,
    k_p: ChainedShareOption = None,
    k_t: LongestShareOption = None,
    save: SaveInstanceOption = None,
    form: instances.FormatOption = None,
    as_json: JsonFormatOption = False,
) -> None:
    """Write a random instance for solve and compare.

    \b
    thesis  the published parameters: 10 members and 500 tasks
    board   like a team's board: points, skills, days off and blockers
    large   the same, with 30 members and 2,000 issues
    chains  features of dependent tasks, where order binds
    gap     generalised assignment: every task is mandatory

    \b
    sprintbot generate -m 5 -n 100 --k-q 0.05 --save small.txt
    sprintbot generate --family board --seed 3 --save board.json
    """
    import solver.generate
    from solver.formats import dump_instance

    published = _given(deadline=deadline, k_q=k_q, k_p=k_p, k_t=k_t)
    if published and family is not Family.THESIS:
        flags = listing(f"--{name.replace('_', '-')}" for name in published)
        raise BadInput(f"The {family} family does not take {flags}. Use --family thesis for the published parameters.")
    if as_json and form is instances.FileFormat.CLASSIC:
        raise BadInput("--json and --format classic ask for different formats. Leave one out.")
    check_writable(save)
    try:
        instance = getattr(solver.generate, family)(seed, **_given(members=members, tasks=tasks), **published)
        text = dump_instance(instance, "json" if as_json else instances.format_for(form, save))
    except ValueError as error:
        raise BadInput(f"Cannot write this instance: {error}.") from None
    if save:
        write_file(save, text)
    else:
        show_text(text)


def _given(**options: float | None) -> dict[str, float]:
    return {name: value for name, value in options.items() if value is not None}
