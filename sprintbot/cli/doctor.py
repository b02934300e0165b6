"""`sprintbot doctor`"""

from collections.abc import Sequence
from dataclasses import asdict
from datetime import UTC, datetime
from typing import TYPE_CHECKING

import typer
from rich.console import RenderableType
from rich.text import Text

from connectors.diagnosis import Finding
from sprintbot.base.errors import BadInput, Exit
from sprintbot.base.plain_text import safe
from sprintbot.base.words import count
from sprintbot.cli import options
from sprintbot.cli.console import progress, show, show_json, tell_guess

if TYPE_CHECKING:
    from sprintbot.flows.doctor import Examination


def doctor(
    board: options.BoardOption = None,
    csv: options.CsvOption = None,
    config: options.ConfigOption = None,
    as_json: options.JsonOption = False,
) -> None:
    """Check access, permissions and settings. Writes nothing.

    \b
    sprintbot doctor              every configured board
    sprintbot doctor --board 7
    """
    from sprintbot.flows.doctor import Examination, examine
    from sprintbot.flows.opening import open_board
    from sprintbot.settings.load import load_settings

    results = []
    with progress() as step:
        try:
            settings = load_settings(config, tell_guess)
            for name in [board] if board or csv or not settings.boards else [one.board for one in settings.boards]:
                results.append(examine(open_board(settings, name, csv), datetime.now(UTC), step))
        except BadInput as error:
            fault = (Finding.of_error("Set-up", error),)
            results.append(Examination(board or "", fault, fault))
    failures = sum(len(result.failures) for result in results)
    if as_json:
        boards = [
            {"board": one.board, "ok": not one.failures, "checks": list(map(asdict, one.findings))} for one in results
        ]
        show_json({"format": 1, "ok": not failures, "boards": boards})
    else:
        summary = Text(f"{count(failures, 'check')} failed.", "bold red") if failures else Text("All is well.", "green")
        show(*(line for result in results for line in _report(result)), summary)
    if failures:
        raise typer.Exit(
            Exit.FAILED if any(one.outage for result in results for one in result.failures) else Exit.BAD_INPUT
        )


def _report(result: "Examination") -> Sequence[RenderableType]:
    from sprintbot.reports.layout import hanging

    rows = []
    for one in result.findings:
        detail = Text("\n".join(map(safe, one.detail.splitlines())))
        if one.fix:
            detail.append(f"\nFix: {safe(one.fix)}", "bold")
        rows.append((Text.assemble(_mark(one, result), f" {one.name} "), detail))
    title = [Text(f"Board {safe(result.board)}", "bold")] if result.board else []
    return [*title, hanging(rows), Text()]


def _mark(finding: Finding, result: "Examination") -> tuple[str, str]:
    if finding.ok:
        return "  ok  ", "green"
    return ("  FAIL", "bold red") if finding in result.failures else ("  note", "yellow")
