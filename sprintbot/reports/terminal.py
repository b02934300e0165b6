"""A plan on one screen: who does what, what is left out and why, and what was assumed."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from rich.console import Console, ConsoleOptions, RenderResult
from rich.table import Table
from rich.text import Text

from sprintbot.proposal import CARRY_OVER, LeftOut, MemberLoad, Part, Proposal, Selected
from sprintbot.reports import verdict
from sprintbot.reports.terminal_text import safe
from sprintbot.reports.timeline import Strip
from sprintbot.wording import amount, count, number

LEFT_OUT_SHOWN = 5
_NARROW, _WIDEST = 72, 110
_WHY = {"pinned": "pinned", "mandatory": "must", "blocker": "blocker", "share": "share", "head": "top", "goal": "goal"}
_SOURCES = {"command": "comment", "field": "field", "sheet": "sheet", "speed": "speed", "history": "history"}


@dataclass(frozen=True)
class _Columns:
    """A line of text, a note to its right, and the days of the sprint where there is room for them."""

    width: int
    strip_width: int
    ascii_only: bool

    @property
    def has_strip(self) -> bool:
        return self.width >= _NARROW

    def line(self, text: Text, note: str, cells: dict[int, str], style: str) -> Text:
        strip = " " + "".join(cells.get(at, " ") for at in range(self.strip_width)) if self.has_strip else ""
        note = f" {note}" if note and len(note) < self.width // 3 else ""
        text.truncate(self.width - len(strip) - len(note), overflow="crop" if self.ascii_only else "ellipsis", pad=True)
        return Text.assemble(text, (note, "dim"), (strip, style), no_wrap=True)


@dataclass(frozen=True)
class PlanView:
    proposal: Proposal
    everything: bool = False
    """Lists every issue that is left out, not just the first few."""

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        plan = self.proposal
        yield Text.assemble((safe(plan.sprint.name), "bold"), f", {verdict.dates(plan)} ({safe(plan.board.name)})")
        style = {"optimal": "green", "feasible": "", "incomplete": "bold red"}[plan.status]
        yield Text.assemble(f"{verdict.scope(plan)} ", (safe(verdict.quality(plan)), style))
        if plan.selected or plan.left_out:
            yield Text()
            yield from self._by_person(options)
        conflicts = (" ".join((one.message, *one.remedies)) for one in plan.conflicts)
        yield from section("Needs a decision", conflicts, "bold red")
        yield from self._left_out()
        if plan.bottleneck:
            yield Text.assemble(("Bottleneck: ", "bold"), safe(plan.bottleneck.message))
        yield from section("Assumed", (warning.message for warning in plan.warnings))

    def _by_person(self, options: ConsoleOptions) -> Iterator[Text]:
        plan, strip = self.proposal, Strip(self.proposal.sprint)
        work, carried, off = "#=x" if options.ascii_only else "█░×"
        columns = _Columns(min(options.max_width, _WIDEST), strip.width, options.ascii_only)
        reasons = {span.reason == CARRY_OVER for member in plan.members for span in member.busy}
        legend = [f"{carried} carry-over"] * (True in reasons) + [f"{off} off"] * (False in reasons)
        if columns.has_strip:
            yield columns.line(Text(), "  ".join(legend), dict(enumerate(strip.heading())), "dim")
        rows = [(issue, part) for issue in plan.selected for part in issue.parts or (issue,)]
        rows.sort(key=lambda row: row[1].start)
        key_width = max((len(part.key or issue.key) for issue, part in rows), default=0)
        size_width = max((len(_size(part)) for _, part in rows), default=0)
        for member in plan.members:
            busy = _busy(member, strip, carried, off)
            yield columns.line(self._member(member), "", busy, "yellow")
            for issue, part in (row for row in rows if row[1].assignee == member.id):
                size = "" if plan.unit == "issues" and size_width == 1 else f"{_size(part):>{size_width}} "
                key = (f"  {safe(part.key or issue.key):{key_width}} ", "cyan")
                span = strip.columns(part.start, part.end)
                cells = {at: work for at in span if busy.get(at) != off or len(span) == 1}
                yield columns.line(Text.assemble(key, size, _title(issue, part)), _notes(issue, part), cells, "cyan")

    def _member(self, member: MemberLoad) -> Text:
        notes = [f"{count(member.days_off, 'day')} off"] if member.days_off else []
        notes += [f"{number(round(member.carry_over, 1))} carried over"] if member.carry_over else []
        load = f"  {number(member.load)} of {amount(member.capacity, self.proposal.unit)}"
        style = "bold red" if member.load > member.capacity else ""
        return Text.assemble(
            (safe(member.name), "bold"), (load, style), (f" ({', '.join(notes)})" * bool(notes), "dim")
        )

    def _left_out(self) -> RenderResult:
        left = sorted(self.proposal.left_out, key=lambda one: (not one.mandatory, one.rank))
        shown = left if self.everything else left[:LEFT_OUT_SHOWN]
        if not shown:
            return
        yield Text()
        more = f" (the top {len(shown)} of {len(left):,}; --all lists them)" if len(shown) < len(left) else ""
        yield Text.assemble(("Left out", "bold"), (more, "dim"))
        yield hanging((Text(f"  {safe(one.key)}", "cyan"), _reason(one)) for one in shown)


def section(title: str, sentences: Iterable[str], style: str = "bold") -> RenderResult:
    if rows := [(Text("  -"), Text(safe(sentence))) for sentence in sentences]:
        yield Text()
        yield Text(title, style)
        yield hanging(rows)


def hanging(rows: Iterable[tuple[Text, Text]]) -> Table:
    """Text that wraps beside its label."""
    table = Table.grid(padding=(0, 1))
    table.add_column(no_wrap=True)
    table.add_column(overflow="fold")
    for row in rows:
        table.add_row(*row)
    return table


def _size(part: Selected | Part) -> str:
    return "~" * (part.estimate_source == "assumed") + number(part.size)


def _title(issue: Selected, part: Selected | Part) -> str:
    if part is issue:
        return safe(issue.summary)
    return safe(f"({issue.key}) {part.summary}" if part.key else f"(shared) {issue.summary}")


def _reason(issue: LeftOut) -> Text:
    summary = safe(issue.summary)
    short = summary if len(summary) <= 36 else f"{summary[:33].rstrip()}..."
    return Text.assemble(f"{short}: " if short else "", (safe(issue.detail), "dim"))


def _busy(member: MemberLoad, strip: Strip, carried: str, off: str) -> dict[int, str]:
    marked = ((span, carried if span.reason == CARRY_OVER else off) for span in member.busy)
    return {at: mark for span, mark in marked for at in strip.columns(span.start, span.end)}


def _notes(issue: Selected, part: Selected | Part) -> str:
    source = _SOURCES.get(part.estimate_source)
    worth_saying = source and (part.effort != part.size or source != "speed")
    return ", ".join(filter(None, (worth_saying and f"takes {number(part.effort)} ({source})", _WHY.get(issue.why))))
