"""A plan as a file for other tools: CSV for a spreadsheet and a tracker's importer, or Markdown."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from connectors import importer
from sprintbot.base.errors import BadInput
from sprintbot.base.plain_text import safe
from sprintbot.base.words import day, number, sentences
from sprintbot.model.proposal import NOBODY, Listed, Part, Proposal, Selected
from sprintbot.reports import verdict
from sprintbot.reports.page.links import issue_link
from sprintbot.reports.questions import assumptions, cautions, doubts
from sprintbot.reports.sentences import (
    word_bottleneck,
    word_decision,
    word_option,
    word_reason,
    word_refinements,
    word_warning,
)
from sprintbot.reports.sentences.directives import option_flags, typed, word_directives
from sprintbot.reports.sentences.fit import NO_PRECEDENT, fit_mark
from sprintbot.reports.sentences.purpose import word_progress, word_share, word_title
from sprintbot.settings.model import AssignMode

_FORMATS = {".csv": "csv", ".md": "markdown", ".markdown": "markdown"}
# An importer knows none of these names, so it maps none of them by itself.
_FOR_READERS = ("Planned sprint", "Planned for", "Planned size", "Planned start", "Planned end", "Plan note")
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]")
_MARKDOWN = re.compile(r"[\\`*_\[\]<>|~&#$@!]|:(?=\S)|(?<=www)\.|^[-+=]", re.IGNORECASE)
_NUMBERED = re.compile(r"^(\d+)([.)])(?= |$)")


def export_format(path: Path | str) -> str:
    """ "csv" or "markdown", by the file's suffix."""
    if found := _FORMATS.get(Path(path).suffix.lower()):
        return found
    raise BadInput(f"Cannot tell what to export to {path}. Name a file that ends in .csv or .md.")


def export_plan(proposal: Proposal, format: str, *, assign: AssignMode = True) -> str:
    """The file's text, to be written as UTF-8 as it stands. Without `assign`, an import changes no assignee."""
    if format == "csv":
        return _csv(proposal, assign)
    if format == "markdown":
        return "\n\n".join(_markdown(proposal)) + "\n"
    raise ValueError(f"format is {format!r}; use 'csv' or 'markdown'")


def _csv(plan: Proposal, assign: AssignMode) -> str:
    file = io.StringIO()
    writer = csv.writer(file)
    writer.writerow((*importer.COLUMNS, *_FOR_READERS))
    for issue in plan.selected:
        writer.writerow(_csv_row(plan, issue, issue, assign))
        writer.writerows(_csv_row(plan, issue, part, assign) for part in issue.parts if part.key)
    # Excel reads UTF-8 only after a byte order mark.
    return file.getvalue() if file.getvalue().isascii() else "\ufeff" + file.getvalue()


def _csv_row(plan: Proposal, story: Selected, work: Selected | Part, assign: AssignMode) -> list[str]:
    """The importer leaves a field as it is where the cell is empty, so whatever it must not write stays empty."""
    key = work.key or ""
    summary = _summary(plan, key, work.summary)
    # An export's sprints have no ids, and a sub-task follows its story.
    sprint = plan.sprint.id if plan.board.site and work is story else None
    assignable = work.assignee in {one.id for one in plan.members if one.active and not one.away and one.id != NOBODY}
    # An assignee that `assign` chose is kept too, but is not in the tracker yet.
    decided = any(one.directive.verb == "assign" and one.directive.key in (key, story.key) for one in plan.rests_on)
    is_new = decided or not work.assignee_kept
    assigns = (key not in story.unsure_keys if assign == "sure" else assign) and assignable and is_new
    note = word_reason(story) if work is story else f"Sub-task of {story.key}."
    if fit_mark(work.fit):
        note += f" There is {NO_PRECEDENT} for this assignee."
    if work.summary and not summary:
        note = f"{work.summary} (The summary stands here, so that an import leaves it alone.) {note}"
    planned = (plan.sprint.name, _holders(plan, work), f"{work.size:.10g}", work.start.date(), work.end.date(), note)
    imported = (_as_text(key), summary, _verbatim(sprint or ""), _verbatim(work.assignee) if assigns else "")
    return [*imported, *(_as_text(str(cell)) for cell in planned)]


def _summary(plan: Proposal, key: str, text: str) -> str:
    if not importer.serves(plan.board.traits):
        return _as_text(text)
    # For a key that the tracker does not know the importer creates an issue, unless the summary is empty.
    return _verbatim(text) if plan.board.site or importer.may_know(key) else ""


def import_caution(plan: Proposal, format: str) -> str | None:
    if format != "csv" or importer.serves(plan.board.traits):
        return None
    return f"The file is for a spreadsheet: its columns are not those that {plan.board.traits.name} could import."


def _verbatim(text: str) -> str:
    """The text if both a spreadsheet and the importer take it as it stands, else nothing."""
    return text if _as_text(text) == text and text.strip() != importer.CLEARS_A_FIELD else ""


def _as_text(text: str) -> str:
    line = safe(text)
    return f"'{line}" if _FORMULA.match(line) else line


def _holders(plan: Proposal, work: Selected | Part) -> str:
    ids = {work.assignee, *(part.assignee for part in work.parts)} if isinstance(work, Selected) else {work.assignee}
    return ", ".join(member.name for member in plan.members if member.id in ids)


def _marked_holders(plan: Proposal, issue: Selected) -> str:
    mark = fit_mark(*(work.fit for work in issue.work))
    return _holders(plan, issue) + (f" ({mark})" if mark else "")


def _markdown(plan: Proposal) -> Iterator[str]:
    size = plan.unit.capitalize()
    yield f"# {_inert(plan.sprint.name)}"
    yield f"{verdict.dates(plan)} ({_inert(plan.board.name)})"
    if goal := [text for text in (plan.goal, word_share(plan)) if text]:
        yield "**Goal:** " + "\n\n".join(map(_inert, goal))
    yield _inert(sentences(verdict.scope(plan), verdict.readiness(plan), verdict.chance(plan)))
    if risks := sentences(verdict.risks(plan), verdict.caveat(plan)):
        yield _inert(risks)
    yield from _bullets("Check this first", map(word_warning, doubts(plan)))
    yield from _decisions(plan)
    yield from _bullets("Worth a look", cautions(plan))
    yield from _table(
        "Planned",
        ("Issue", "Summary", size, "Who", "From", "To", "Why"),
        (
            (
                *_named(plan, one),
                _inert(_marked_holders(plan, one)),
                day(one.start),
                day(one.end),
                _inert(word_reason(one)),
            )
            for one in plan.selected
        ),
    )
    yield from _bullets("Epics", (f"{word_title(one)}: {word_progress(one, plan.unit)}" for one in plan.epics))
    loads = ((_inert(one.name), number(one.load), number(one.capacity)) for one in plan.members)
    yield from _table("Load", ("Member", size, "Capacity"), loads)
    yield from _table("Stretch", ("Issue", "Summary", size), (_named(plan, one) for one in plan.stretch))
    left_out = ((*_named(plan, one), _inert(word_reason(one))) for one in plan.left_out)
    yield from _table("Left out", ("Issue", "Summary", size, "Why"), left_out)
    yield from _bullets("Bottleneck", [word_bottleneck(plan.bottleneck)] if plan.bottleneck else [])
    yield from _bullets("Before the meeting", word_refinements(plan.refine))
    yield from _bullets("Decided", word_directives(one.directive for one in plan.rests_on))
    yield from _bullets("Assumed", filter(None, (*map(word_warning, assumptions(plan)), verdict.quality(plan))))


def _decisions(plan: Proposal) -> Iterator[str]:
    lines = []
    for decision in plan.decisions:
        lines.append(f"- {_inert(word_decision(decision))}")
        lines += [f"  - {_inert(sentences(word_option(one), typed(option_flags(one))))}" for one in decision.options]
    if lines:
        yield "## Needs a decision"
        yield "\n".join(lines)


def _named(plan: Proposal, issue: Listed) -> tuple[str, str, str]:
    link, key = issue_link(plan.board, issue.key), _inert(issue.key)
    return f"[{key}]({link})" if link else key, _inert(issue.summary), number(issue.size)


def _table(title: str, heads: Sequence[str], rows: Iterable[Sequence[str]]) -> Iterator[str]:
    if body := list(rows):
        yield f"## {title}"
        yield "\n".join(f"| {' | '.join(row)} |" for row in (heads, ["---"] * len(heads), *body))


def _bullets(title: str, points: Iterable[str]) -> Iterator[str]:
    if lines := [f"- {_inert(point)}" for point in points]:
        yield f"## {title}"
        yield "\n".join(lines)


def _inert(text: str) -> str:
    escaped = _MARKDOWN.sub(r"\\\g<0>", safe(text).strip())
    return _NUMBERED.sub(r"\1\\\2", escaped)
