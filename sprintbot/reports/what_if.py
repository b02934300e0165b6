"""What a change would do to the plan, in a few lines."""

from collections.abc import Iterator
from dataclasses import dataclass

from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

from sprintbot.base.plain_text import safe
from sprintbot.base.words import listing
from sprintbot.model.proposal import Proposal
from sprintbot.model.warnings.outcome import ChangedLittle
from sprintbot.model.warnings.team import TimeOffIgnored
from sprintbot.model.warnings.work import UnknownGoal
from sprintbot.model.what_if import WhatIf
from sprintbot.reports import verdict
from sprintbot.reports.advice_text import decisions_text
from sprintbot.reports.layout import hanging
from sprintbot.reports.sentences import word_warning, word_why_out
from sprintbot.reports.sentences.directives import word_directives
from sprintbot.reports.sentences.forecast import odds
from sprintbot.reports.sentences.purpose import word_share
from sprintbot.reports.sentences.what_if import Shift, shifts
from sprintbot.reports.terminal import heading

_ABOUT_THE_CHANGE = (ChangedLittle, TimeOffIgnored, UnknownGoal)
_STYLES = {"In": "green", "Out": "red", "Moved": "yellow"}


@dataclass(frozen=True)
class WhatIfView:
    what_if: WhatIf

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        before, after = self.what_if.before, self.what_if.after
        yield heading(after)
        if after.goal:
            yield Text.assemble(("Goal: ", "bold"), safe(after.goal))
        if given := [
            *word_directives(one.directive for one in after.rests_on if one.source == "flag"),
            *self._forgotten(),
        ]:
            yield Text.assemble(("What if: ", "bold"), safe(" ".join(given)))
        if self.what_if.draft_is_stale:
            yield Text("The draft would change even without this, so both plans below differ from it.", "yellow")
        yield Text()
        rows = [(Text(f"  {one.kind}", _STYLES[one.kind]), Text(safe(_line(one)))) for one in shifts(self.what_if)]
        yield hanging(rows) if rows else Text("No issue comes in, goes out or changes hands.")
        yield Text()
        for title, plan in (("Before:", before), ("After: ", after)):
            yield Text.assemble((title, "bold"), f" {_outlook(plan)}")
        if (share := word_share(after)) and share != word_share(before):
            yield Text(safe(share))
        notes = (one for one in after.warnings if isinstance(one, _ABOUT_THE_CHANGE) and one not in before.warnings)
        yield from (Text(safe(word_warning(one))) for one in notes)
        yield from self._decisions()

    def _forgotten(self) -> Iterator[str]:
        still = {one.directive for one in self.what_if.after.rests_on}
        gone = (one.directive for one in self.what_if.before.rests_on if one.directive not in still)
        return (f"No longer: {said}" for said in word_directives(gone))

    def _decisions(self) -> RenderResult:
        """Only what is new is told in full."""
        after, new = self.what_if.after.decisions, self.what_if.new_decisions
        if settled := self.what_if.settled:
            yield Text(safe(f"That settles the decision on {listing(settled, 8)}."), "green")
        if still_open := dict.fromkeys(key for one in after if one not in new for key in one.keys):
            yield Text(safe(f"Still to decide: {listing(still_open, 8)}."))
        yield from decisions_text(new, everything=False)


def _outlook(plan: Proposal) -> str:
    forecast = plan.forecast if plan.selected else None
    chance = f" Chance to finish all: {odds(forecast.chance_all, forecast.rough)}." if forecast else ""
    return verdict.scope(plan) + chance


def _line(shift: Shift) -> str:
    named = f"{shift.key} {shift.summary}".strip() + (f" ({shift.size})" if shift.size else "")
    if shift.cause:
        return f"{named}: {word_why_out(shift.cause)}"
    return f"{named}, {shift.hands}" if shift.hands else named
