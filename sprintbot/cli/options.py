"""Options that several commands share."""

from pathlib import Path
from typing import Annotated, Any

from typer import BadParameter, Option

SOURCE, PLANNING, WRITING, OUTPUT = "The board", "Planning", "Writing to the tracker", "Output"
DECISIONS, PAGE = "Decisions", "The live page"
TYPED_ORDER = "sprintbot.typed_order"
"""In a context's `meta`: the name of each flag, as often and in the order in which it was typed."""


def _positive(seconds: float | None) -> float | None:
    if seconds is not None and not seconds > 0:
        raise BadParameter("give a number of seconds above 0.")
    return seconds


BoardOption = Annotated[
    str | None, Option("--board", metavar="X", help="The board's id, name or URL.", rich_help_panel=SOURCE)
]
CsvOption = Annotated[
    Path | None,
    Option("--csv", "--file", metavar="FILE", help="Read a tracker's export instead.", rich_help_panel=SOURCE),
]
ConfigOption = Annotated[
    Path | None,
    Option("--config", metavar="FILE", help="Settings, if not in sprintbot.toml.", rich_help_panel=SOURCE),
]
JsonOption = Annotated[bool, Option("--json", help="Print one JSON document.", rich_help_panel=OUTPUT)]
HtmlOption = Annotated[
    Path | None, Option("--html", metavar="FILE", help="Write it as one web page.", rich_help_panel=OUTPUT)
]
EverythingOption = Annotated[
    bool, Option("--all", help="List every issue, not just the first.", rich_help_panel=OUTPUT)
]
DryRunOption = Annotated[bool, Option("--dry-run", help="List the changes, and make none.", rich_help_panel=WRITING)]
NoAssignOption = Annotated[bool, Option("--no-assign", help="Leave assignees as they are.", rich_help_panel=WRITING)]
PortOption = Annotated[
    int,
    Option(min=0, max=65_535, metavar="N", help="Default: any that is free.", show_default=False, rich_help_panel=PAGE),
]
NoBrowserOption = Annotated[bool, Option("--no-browser", help="Only print its address.", rich_help_panel=PAGE)]
SaveOption = Annotated[
    Path | None, Option("--save", metavar="FILE", help="Save the plan for `sprintbot apply`.", rich_help_panel=OUTPUT)
]
SeedOption = Annotated[
    int, Option("--seed", min=0, metavar="N", help="The same seed gives the same plan.", rich_help_panel=PLANNING)
]
TimeLimitOption = Annotated[
    float | None,
    Option(
        "--time-limit", metavar="SECONDS", callback=_positive, help="Stop searching then.", rich_help_panel=PLANNING
    ),
]
TeamOption = Annotated[
    str | None, Option("--team", metavar='"A,B"', help="The members, by name, e-mail or id.", rich_help_panel=PLANNING)
]
CapacityOption = Annotated[
    float | None,
    Option("--capacity", metavar="N", help="The whole team's, used as it stands.", rich_help_panel=PLANNING),
]
StartOption = Annotated[
    str | None, Option("--start", metavar="DATE", help="Such as 2027-01-04.", rich_help_panel=PLANNING)
]
SprintOption = Annotated[
    str | None,
    Option(
        "--sprint", metavar="S", help='A future sprint, a series such as "Red", or "new".', rich_help_panel=PLANNING
    ),
]
GoalOption = Annotated[
    str | None, Option("--goal", metavar="NAME", help="Favour this epic or label.", rich_help_panel=PLANNING)
]
StrictRankOption = Annotated[
    bool, Option("--strict-rank", help="Never skip an issue that could be planned.", rich_help_panel=PLANNING)
]
ConfidenceOption = Annotated[
    float | None,
    Option(
        "--confidence",
        metavar="P",
        help="Plan a core this likely to be finished, such as 0.6.",
        rich_help_panel=PLANNING,
    ),
]


def _decision(verb: str, metavar: str, help: str) -> Any:
    return Option(f"--{verb}", metavar=metavar, help=help, rich_help_panel=DECISIONS)


PinOption = Annotated[list[str] | None, _decision("pin", "KEY", "Keep this issue in.")]
DropOption = Annotated[list[str] | None, _decision("drop", "KEY", "Keep this issue out.")]
WaiveOption = Annotated[list[str] | None, _decision("waive", "KEY", "It is not mandatory in this sprint.")]
AssignOption = Annotated[list[str] | None, _decision("assign", "KEY=MEMBER", "Give it to this member.")]
SizeOption = Annotated[list[str] | None, _decision("size", "KEY=SIZE", "Plan with this size; the estimate stays.")]
OffOption = Annotated[
    list[str] | None, _decision("off", "MEMBER", 'Away all sprint, or "Member 1: next Monday", "Member 1: 5-7 Jan".')
]
ResetOption = Annotated[
    list[str] | None, _decision("reset", "WHAT", "Forget what was decided: a key, a member, goal, capacity or all.")
]
