"""The files that a plan is written to."""

from dataclasses import dataclass
from pathlib import Path

from sprintbot.cli.console import tell, write_file
from sprintbot.model.proposal import Proposal
from sprintbot.settings.model import AssignMode


@dataclass(frozen=True)
class PlanFiles:
    html: Path | None = None
    export: Path | None = None

    def __post_init__(self) -> None:
        """An unknown kind of file is refused before any work."""
        if self.export:
            from sprintbot.reports.export import export_format

            export_format(self.export)

    def write(self, proposal: Proposal, *, assign: AssignMode = True) -> None:
        if self.html:
            from sprintbot.reports.page import plan_page

            write_file(self.html, plan_page(proposal))
        if self.export:
            from sprintbot.reports.export import export_format, export_plan, import_caution

            format = export_format(self.export)
            write_file(self.export, export_plan(proposal, format, assign=assign))
            if caution := import_caution(proposal, format):
                tell(caution)
