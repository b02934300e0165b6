"""A plan on one screen: who does what, what is left out and why, and what was assumed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rich.console import Console, ConsoleOptions, RenderResult
from rich.text import Text

from sprintbot.base.plain_text import safe
from sprintbot.base.words import amount, count, number
from sprintbot.board.calendar import GONE_BY
from sprintbot.model.proposal import CARRY_OVER, LeftOut, MemberLoad, Part, Proposal, Selected
from sprintbot.model.reasons import ByPriority
from sprintbot.reports import verdict
from sprintbot.reports.advice_text import decisions_text, epics_text, goal_text, premises_text, refine_text
from sprintbot.reports.day_strip import Strip
from sprintbot.reports.layout import first_of, hanging, section
from sprintbot.reports.questions import assumptions, cautions, doubts
from sprintbot.reports.sentences import word_bottleneck, word_warning, word_why_out
from sprintbot.reports.sentences.fit import fit_mark
from sprintbot.reports.sentences.parts import word_parts

LEFT_OUT_SHOWN = 5
STRETCH_SHOWN = 10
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

    def has_room(self, text: Text, note: str) -> bool:
        return len(text) + 1 + len(note) <= self.width - (1 + self.strip_width if self.has_strip else 0)

    def line(self, text: Text, note: str, cells: dict[int, str], style: str) -> Text:
        strip = " " + "".join(cells.get(at, " ") for at in range(self.strip_width)) if self.has_strip else ""
        while note and len(note) >= self.width // 2 - 8:
            note = note.partition(", ")[2]
        note = f" {note}" if note else ""
        text.truncate(self.width - len(strip) - len(note), overflow="crop" if self.ascii_only else "ellipsis", pad=True)
        return Text.assemble(text, (note, "dim"), (strip, style), no_wrap=True)


@dataclass(frozen=True)
class _MemberWork:
    """What one member does of one issue."""

    issue: Selected
    parts: Sequence[Selected | Part]

    @property
    def size(self) -> str:
        assumed = any(part.estimate_source == "assumed" for part in self.parts)
        return ("~" if assumed else "") + number(sum(part.size for part in self.parts))

    @property
    def notes(self) -> str:
        notes = [safe(word_parts(self.issue, self.parts))] if len(self.parts) < len(self.issue.parts) else []
        source = _SOURCES.get(self.parts[0].estimate_source)
        if source and (source != "speed" or any(part.effort != part.size for part in self.parts)):
            notes.append(f"takes {number(sum(part.effort for part in self.parts))} ({source})")
        return ", ".join(filter(None, (*notes, fit_mark(*(part.fit for part in self.parts)), self._why)))

    @property
    def _why(self) -> str | None:
        by_priority = self.issue.why == "head" and isinstance(self.issue.cause, ByPriority)
        return "priority" if by_priority else _WHY.get(self.issue.why)


@dataclass(frozen=True)
class PlanView:
    proposal: Proposal
    everything: bool = False
    """Lists all that is left out, to decide or to refine, not just the first few, and says what was proved."""

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        plan = self.proposal
        if unsure := doubts(plan):
            yield Text("Check this first", "bold yellow")
            yield hanging((Text("  -"), Text(safe(word_warning(doubt)))) for doubt in unsure)
            yield Text()
        yield heading(plan)
        yield from goal_text(plan)
        style = "bold red" if plan.decisions or plan.status == "incomplete" else "green"
        yield Text.assemble(f"{verdict.scope(plan)} ", (safe(verdict.readiness(plan)), style))
        yield from (Text(safe(line)) for line in (verdict.chance(plan), verdict.risks(plan)) if line)
        yield from decisions_text(plan.decisions, self.everything)
        yield from section("Worth a look", cautions(plan), "bold yellow")
        if plan.selected or plan.left_out:
            yield Text()
            yield from self.by_person(options)
        yield from self._stretch()
        yield from epics_text(plan, self.everything)
        yield from self._left_out()
        if plan.bottleneck:
            yield Text.assemble(("Bottleneck: ", "bold"), safe(word_bottleneck(plan.bottleneck)))
        yield from refine_text(plan.refine, self.everything)
        yield from premises_text(plan.rests_on)
        assumed = map(word_warning, assumptions(plan))
        yield from section("Assumed", filter(None, (*assumed, verdict.caveat(plan))))
        if self.everything and (quality := verdict.quality(plan)):
            yield Text(quality, "dim")

    def by_person(self, options: ConsoleOptions) -> Iterator[Text]:
        plan, strip = self.proposal, Strip(self.proposal.sprint)
        work, carried, off = "#=x" if options.ascii_only else "█░×"
        columns = _Columns(min(options.max_width, _WIDEST), strip.width, options.ascii_only)
        reasons = {span.reason for member in plan.members for span in member.busy}
        legend = [f"{carried} carry-over"] if CARRY_OVER in reasons else []
        legend += [f"{off} off or gone by" if GONE_BY in reasons else f"{off} off"] if reasons - {CARRY_OVER} else []
        if columns.has_strip:
            yield columns.line(Text(), "  ".join(legend), dict(enumerate(strip.heading())), "dim")
        rows = sorted((row for issue in plan.selected for row in _by_member(issue)), key=lambda row: row.parts[0].start)
        key_width = max((len(row.issue.key) for row in rows), default=0)
        size_width = max((len(row.size) for row in rows), default=0)
        for member in plan.members:
            busy, text = _busy(member, strip, carried, off), self._member(member)
            crafts = safe(", ".join(member.does[:2]))
            yield columns.line(text, crafts if columns.has_room(text, crafts) else "", busy, "yellow")
            for row in (row for row in rows if row.parts[0].assignee == member.id):
                size = "" if plan.unit == "issues" and size_width == 1 else f"{row.size:>{size_width}} "
                key = (f"  {safe(row.issue.key):{key_width}} ", "cyan")
                span = {at for part in row.parts for at in strip.columns(part.start, part.end)}
                cells = {at: work for at in span if busy.get(at) != off or len(span) == 1}
                yield columns.line(Text.assemble(key, size, safe(row.issue.summary)), row.notes, cells, "cyan")

    def _member(self, member: MemberLoad) -> Text:
        notes = [f"{count(member.days_off, 'day')} off"] if member.days_off else []
        notes += [f"{number(round(member.carry_over, 1))} carried over"] if member.carry_over else []
        load = f"  {number(member.load)} of {amount(member.capacity, self.proposal.unit)}"
        style = "bold red" if member.load > member.capacity else ""
        return Text.assemble(
            (safe(member.name), "bold"), (load, style), (f" ({', '.join(notes)})" if notes else "", "dim")
        )

    def _stretch(self) -> RenderResult:
        stretch = self.proposal.stretch
        shown = stretch if self.everything else stretch[:STRETCH_SHOWN]
        if not shown:
            return
        yield Text()
        more = f"; the first {len(shown)} of {len(stretch):,}, --all lists them" if len(shown) < len(stretch) else ""
        yield Text.assemble(("Stretch", "bold"), (f" (to pull in if the sprint goes well{more})", "dim"))
        sized = self.proposal.unit != "issues"
        yield hanging(
            (
                Text(f"  {safe(one.key)}", "cyan"),
                Text(safe(f"{number(one.size)} {one.summary}" if sized else one.summary)),
            )
            for one in shown
        )

    def _left_out(self) -> RenderResult:
        left = self.proposal.left_out_beyond_stretch()
        shown = left if self.everything else left[:LEFT_OUT_SHOWN]
        if not shown:
            return
        yield Text()
        yield Text.assemble(("Left out", "bold"), (first_of(len(shown), len(left)), "dim"))
        yield hanging((Text(f"  {safe(one.key)}", "cyan"), _reason(one)) for one in shown)


def heading(plan: Proposal) -> Text:
    return Text.assemble((safe(plan.sprint.name), "bold"), f", {verdict.dates(plan)} ({safe(plan.board.name)})")


def _by_member(issue: Selected) -> list[_MemberWork]:
    parts = sorted(issue.work, key=lambda part: part.start)
    members = dict.fromkeys(part.assignee for part in parts)
    return [_MemberWork(issue, [part for part in parts if part.assignee == member]) for member in members]


def _reason(issue: LeftOut) -> Text:
    summary = safe(issue.summary)
    short = summary if len(summary) <= 36 else f"{summary[:33].rstrip()}..."
    return Text.assemble(f"{short}: " if short else "", (safe(word_why_out(issue.cause)), "dim"))


def _busy(member: MemberLoad, strip: Strip, carried: str, off: str) -> dict[int, str]:
    marked = ((span, carried if span.reason == CARRY_OVER else off) for span in member.busy)
    return {at: mark for span, mark in marked for at in strip.columns(span.start, span.end)}
