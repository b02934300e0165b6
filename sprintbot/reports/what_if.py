"""What a change would do to the plan, in a few lines."""

from collections.abc import Iterator
from dataclasses import dataclass

from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

from sprintbot.base.plain_text import safe
from sprintbot.base.words import listing, number
from sprintbot.model.proposal import Listed, Proposal, Selected
from sprintbot.model.warnings.outcome import ChangedLittle
from sprintbot.model.warnings.team import TimeOffIgnored
from sprintbot.model.warnings.work import UnknownGoal
from sprintbot.model.what_if import WhatIf
from sprintbot.reports import verdict
from sprintbot.reports.advice_text import decisions_text
from sprintbot.reports.layout import hanging
from sprintbot.reports.sentences import word_warning, word_why_out
from sprintbot.reports.sentences.directives import word_directives
from sprintbot.reports.sentences.purpose import word_share
from sprintbot.reports.terminal import heading

_ABOUT_THE_CHANGE = (ChangedLittle, TimeOffIgnored, UnknownGoal)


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
        rows = [(Text(f"  {title}", style), Text(safe(line))) for title, style, line in self._changes()]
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

    def _changes(self) -> Iterator[tuple[str, str, str]]:
        before, after, difference = self.what_if.before, self.what_if.after, self.what_if.difference
        were, reasons = (
            {one.key: one for one in before.selected},
            {one.key: one.cause for one in after.left_out if one.reason != "dropped"},
        )
        for issue in (one for one in after.selected if one.key in difference.added):
            yield "In", "green", f"{_named(issue, after)}, for {_holders(issue, after)}"
        for issue in (one for one in before.selected if one.key in difference.removed):
            why = f": {word_why_out(reasons[issue.key])}" if issue.key in reasons else ""
            yield "Out", "red", f"{_named(issue, before)}{why}"
        for issue in (one for one in after.selected if one.key in difference.reassigned):
            had, has = _holders(were[issue.key], before), _holders(issue, after)
            change = f"from {had} to {has}" if had != has else f"its sub-tasks, between {has}"
            yield "Moved", "yellow", f"{_named(issue, after)}, {change}"

    def _decisions(self) -> RenderResult:
        """Only what is new is told in full."""
        before, after = self.what_if.before.decisions, self.what_if.after.decisions
        were, are = ({(one.code, key): None for one in plan for key in one.keys} for plan in (before, after))
        if settled := dict.fromkeys(key for code, key in were if (code, key) not in are):
            yield Text(safe(f"That settles the decision on {listing(settled, 8)}."), "green")
        new = [one for one in after if any((one.code, key) not in were for key in one.keys)]
        if still_open := dict.fromkeys(key for one in after if one not in new for key in one.keys):
            yield Text(safe(f"Still to decide: {listing(still_open, 8)}."))
        yield from decisions_text(new, everything=False)


def _outlook(plan: Proposal) -> str:
    chance = (
        f" Chance to finish all: {verdict.odds(plan.forecast.chance_all)}." if plan.forecast and plan.selected else ""
    )
    return verdict.scope(plan) + chance


def _named(issue: Listed, plan: Proposal) -> str:
    size = "" if plan.unit == "issues" else f" ({'~' if issue.size_assumed else ''}{number(issue.size)})"
    return f"{issue.key} {issue.summary}".strip() + size


def _holders(issue: Selected, plan: Proposal) -> str:
    return listing(dict.fromkeys(plan.names[one] for one in (issue.assignee, *(part.assignee for part in issue.parts))))
