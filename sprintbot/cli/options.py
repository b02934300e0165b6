"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import BadParameter, Option

SOURCE, PLANNING, WRITING, OUTPUT = "The board", "Planning", "Writing to Jira", "Output"


def _positive(seconds: float | None) -> float | None:
    if seconds is not None and not seconds > 0:
        raise BadParameter("give a number of seconds above 0.")
    return seconds


BoardOption = Annotated[
    str | None, Option("--board", metavar="X", help="The board's id, name or URL.", rich_help_panel=SOURCE)
]
CsvOption = Annotated[
    Path | None,
    Option("--csv", metavar="FILE", help="Read a Jira export (CSV or .xlsx) instead.", rich_help_panel=SOURCE),
]
ConfigOption = Annotated[
    Path | None,
    Option("--config", metavar="FILE", help="Settings, if not in sprintbot.toml.", rich_help_panel=SOURCE),
]
JsonOption = Annotated[bool, Option("--json", help="Print one JSON document.", rich_help_panel=OUTPUT)]
HtmlOption = Annotated[
    Path | None, Option("--html", metavar="FILE", help="Write the plan as one web page.", rich_help_panel=OUTPUT)
]
EverythingOption = Annotated[
    bool, Option("--all", help="List every issue, not just the first.", rich_help_panel=OUTPUT)
]
DryRunOption = Annotated[bool, Option("--dry-run", help="List the changes, and make none.", rich_help_panel=WRITING)]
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
        help="Plan a core this likely to be finished, such as 0.85.",
        rich_help_panel=PLANNING,
    ),
]
PinOption = Annotated[
    list[str] | None, Option("--pin", metavar="KEY", help="What if this issue is in?", rich_help_panel=PLANNING)
]
DropOption = Annotated[
    list[str] | None, Option("--drop", metavar="KEY", help="What if this issue is out?", rich_help_panel=PLANNING)
]
OffOption = Annotated[
    list[str] | None,
    Option(
        "--off",
        metavar="MEMBER",
        help='What if they are away? All sprint, or "Member 1: 2027-01-07..2027-01-08".',
        rich_help_panel=PLANNING,
    ),
]
