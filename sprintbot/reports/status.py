"""How the running sprint stands, on one screen."""

from dataclasses import dataclass

from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

from sprintbot.base.plain_text import safe
from sprintbot.base.words import amount
from sprintbot.model.status import SprintIssue, SprintStatus
from sprintbot.reports.advice_text import decisions_text
from sprintbot.reports.burn_up import burn_up_text
from sprintbot.reports.layout import first_of, section
from sprintbot.reports.questions import status_warnings
from sprintbot.reports.sentences import word_warning
from sprintbot.reports.sentences.forecast import odds
from sprintbot.reports.sentences.status import (
    word_guesses,
    word_outcome,
    word_progress_so_far,
    word_promises,
    word_stuck,
)
from sprintbot.reports.terminal import heading

_LEFT_SHOWN = 10


@dataclass(frozen=True)
class StatusView:
    status: SprintStatus
    everything: bool = False

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        status, plan = self.status, self.status.plan
        undated = Text.assemble((safe(plan.sprint.name), "bold"), f" ({safe(plan.board.name)})")
        yield heading(plan) if status.today else undated
        if plan.goal:
            yield Text.assemble(("Goal: ", "bold"), safe(plan.goal))
        yield from (Text(line) for line in (word_progress_so_far(status), word_outcome(status)) if line)
        yield from (Text(safe(line), "green" if is_safe else "bold red") for line, is_safe in word_promises(status))
        if status.burn_up and status.done + status.left:
            yield Text()
            yield from burn_up_text(status, options.max_width, options.ascii_only)
        yield from section("Stuck", map(word_stuck, status.stuck), "bold yellow")
        hint = "add one option's flags to see it; then do it on the board"
        yield from decisions_text(plan.decisions, self.everything, hint)
        left = least_likely_first(status)
        shown = left if self.everything else left[:_LEFT_SHOWN]
        note = first_of(len(shown), len(left)) or " (from the least likely)"
        yield from section("Left to do", map(self._line, shown), note=note)
        yield from section("Assumed", (*map(word_warning, status_warnings(status)), *word_guesses(status)))

    def _line(self, issue: SprintIssue) -> str:
        forecast, unit = self.status.forecast, self.status.plan.unit
        chance = forecast.chances.get(issue.key)
        facts = (
            None if unit == "issues" else amount(issue.size, unit),
            issue.status,
            issue.assignee or "unassigned",
            None if chance is None else f"chance {odds(chance, forecast.rough)}",
        )
        return f"{issue.key} {issue.summary}: {', '.join(filter(None, facts))}"


def least_likely_first(status: SprintStatus) -> list[SprintIssue]:
    """The open issues."""
    return sorted(
        (one for one in status.issues if not one.done), key=lambda one: status.forecast.chances.get(one.key, 0)
    )
