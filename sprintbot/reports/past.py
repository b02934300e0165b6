"""The past that was read, a line for each sprint."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from rich.console import Console, ConsoleOptions, RenderResult
from rich.table import Table
from rich.text import Text

from connectors.backlog import Unit
from sprintbot.base.plain_text import safe
from sprintbot.base.words import number
from sprintbot.history.figures import SprintFigures

SPRINTS_SHOWN = 12


def past_document(sprints: Sequence[SprintFigures]) -> list[dict[str, Any]]:
    return [
        asdict(one) | {"start": one.start and one.start.isoformat(), "end": one.end and one.end.isoformat()}
        for one in sprints
    ]


@dataclass(frozen=True)
class PastView:
    sprints: Sequence[SprintFigures]
    unit: Unit
    tracker: str
    everything: bool = False

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        shown = self.sprints if self.everything else self.sprints[-SPRINTS_SHOWN:]
        if not shown:
            return
        more = f"; the last {len(shown)} of {len(self.sprints):,}" if len(shown) < len(self.sprints) else ""
        yield Text()
        yield Text.assemble(("Past sprints", "bold"), (f" (in {self.unit}{more}; * counts in velocity)", "dim"))
        columns = {
            "Delivered": [number(one.delivered) for one in shown],
            "Given up": [number(one.given_up) for one in shown],
            "Unplanned": [number(one.unplanned) for one in shown],
        }
        if any(one.unestimated for one in shown):
            columns["Assumed"] = [number(one.unestimated) for one in shown]
        if any(one.reestimated for one in shown):
            columns["Re-estimated"] = [f"{one.reestimated:+g}" if one.reestimated else "0" for one in shown]
        table = Table(box=None, padding=(0, 0, 0, 2))
        table.add_column("Sprint", overflow="fold")
        for heading in columns:
            table.add_column(heading, justify="right", no_wrap=True)
        for one, *cells in zip(shown, *columns.values(), strict=True):
            table.add_row(
                Text(safe(one.name) + (" *" if one.in_velocity else " (running)" if one.running else "")), *cells
            )
        yield table
        yield Text(_legend(list(columns), self.tracker), "dim")


def _legend(columns: Sequence[str], tracker: str) -> str:
    said = [
        "Unplanned is the part of Delivered that was created after the sprint began.",
        f"A velocity chart in {tracker} may count Given up as completed too.",
    ]
    if "Assumed" in columns:
        said.append("It leaves out Assumed, the part of Delivered that had no estimate.")
    if "Re-estimated" in columns:
        said.append("It goes by later estimates, which differ from the first by Re-estimated.")
    return " ".join(said)
