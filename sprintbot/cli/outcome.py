"""Prints a plan and what was done about it, and ends with the exit code that goes with them."""

from pathlib import Path

import typer
from rich.text import Text

from sprintbot.base.errors import Exit
from sprintbot.base.plain_text import safe
from sprintbot.cli.console import show, show_json, show_text, tell
from sprintbot.flows.drafting import Outcome
from sprintbot.model.proposal import Proposal
from sprintbot.reports.changes import changes_text
from sprintbot.reports.documents import proposal_document
from sprintbot.reports.sentences import word_warning
from sprintbot.reports.stored import kept_flags, undo_command
from sprintbot.reports.terminal import PlanView


def show_plan(proposal: Proposal, *, as_json: bool, everything: bool = False) -> None:
    if as_json:
        for warning in proposal.warnings:
            tell(f"Note: {word_warning(warning)}")
        show_json(proposal_document(proposal))
    else:
        show(PlanView(proposal, everything))


def show_outcome(
    outcome: Outcome, *, as_json: bool, everything: bool = False, dry_run: bool = False, saved: Path | None = None
) -> None:
    show_plan(outcome.proposal, as_json=as_json, everything=everything)
    if not as_json and not outcome.reading.backlog.snapshot:
        show(Text(), _changes(outcome, dry_run))
        board = outcome.proposal.board
        if outcome.written and outcome.proposal.changes and board.url:
            # Not wrapped, so that a long address can be copied.
            show_text(f"Review it at {safe(board.url)}\nTake it back with: {safe(undo_command(board.typed))}\n")
    for line in kept_flags(outcome.proposal, public=outcome.reading.public) if outcome.written else ():
        if as_json:
            tell(line)
        else:
            show_text(f"{safe(line)}\n")
    for change in outcome.failed if as_json else ():
        tell(f"Failed: {change.action} {change.key or ''}: {change.error}", "red")
    if saved:
        tell(f"Saved the plan. Write it with: sprintbot apply {saved}")
    if outcome.failed:
        raise typer.Exit(Exit.FAILED)
    if outcome.proposal.status == "incomplete":
        raise typer.Exit(Exit.PROBLEM)


def _changes(outcome: Outcome, dry_run: bool) -> Text:
    board = outcome.proposal.board
    if not (outcome.written or outcome.proposal.changes or dry_run):
        advice = f"Add --write draft to put this in {board.traits.name}, or --dry-run to see the changes."
        advice = board.traits.to_create_sprint if outcome.reading.lacks_sprint else advice
        return Text(f"Nothing was written. {advice}", "dim")
    return changes_text(outcome.proposal.changes, board.traits, written=outcome.written)
