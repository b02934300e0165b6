"""The plan as a comment that the whole team reads."""

import hashlib
import json
from collections.abc import Iterable, Iterator, Sequence

from connectors.document import Bullets, Document, Heading, IssueLink, Line, Paragraph, Table, Text
from sprintbot.base.data import shortest_first
from sprintbot.base.words import day, listing, number, sentences
from sprintbot.model.changes import Change, PlanDifference, failures
from sprintbot.model.proposal import LeftOut
from sprintbot.model.team_proposal import TeamIssue, TeamPart, TeamProposal
from sprintbot.model.warnings.outcome import TooMuchForAssignee
from sprintbot.model.warnings.team import DefaultAssignee
from sprintbot.reports import verdict
from sprintbot.reports.questions import doubts, other_warnings, questions
from sprintbot.reports.sentences import word_warning, word_why_out
from sprintbot.reports.sentences.fit import fit_mark
from sprintbot.reports.sentences.warnings.outcome import TOO_MUCH

_LEFT_OUT_SHOWN = 10
_KEYS_SHOWN = 30
_SUMMARY_LENGTH = 100
_COMMANDS = (
    ("pin KEY", "keeps an issue in the sprint"),
    ("drop KEY", "keeps it out"),
    ("assign KEY NAME", "chooses who does it"),
    ("off NAME DAYS", "notes time off"),
    ("why KEY", "explains a choice"),
    ("replan", "plans again now"),
    ("approve", "freezes the draft"),
    ("undo", "takes it back"),
    ("help", "lists every command"),
)


def draft_comment(proposal: TeamProposal, news: PlanDifference, *, on_board: bool, note: str = "") -> Document:
    """`on_board` says that the issues were moved into the sprint, rather than only suggested."""
    sprint, names = proposal.sprint, proposal.names
    return (
        Heading(f"{'Draft' if on_board else 'Proposal'} for {sprint.name}"),
        Paragraph((f"{_overview(proposal, on_board)} {note}".rstrip(),)),
        *([Bullets(tuple(_verdict(proposal)))] if proposal.selected else []),
        *_section("Check this first", ((word_warning(doubt),) for doubt in doubts(proposal))),
        *_section("Needs a decision", _questions(proposal)),
        *_section("Not written to the board", map(_failure, failures(proposal.changes)[:_KEYS_SHOWN])),
        *_section("Changed since the last draft", _changed(news, proposal.holders, names)),
        *_plan(proposal),
        *_section("Stretch, if the sprint goes well", _stretch(proposal)),
        *_section("Carried over", _carried_over(proposal)),
        *_section(_left_out_title(proposal), map(_left_out, _highest_left_out(proposal))),
        *_section("Assumed, or worth a look", _assumed(proposal)),
        Heading("To adjust it"),
        Paragraph((_advice(on_board),)),
        Bullets(tuple((Text(f"sprintbot {command}", "code"), f" {effect}") for command, effect in _COMMANDS)),
    )


def board_note(*, on_board: bool, assigned: bool, earlier_draft: bool, unsure: Sequence[str] = ()) -> str:
    """Where the board is not as the comment would lead one to think."""
    if on_board and unsure:
        return f"Assigning {listing(unsure, _KEYS_SHOWN)} is left to the team; the names below are a suggestion."
    if on_board:
        return "" if assigned else "The names below show that the work fits; assigning it is left to the team."
    return "An earlier draft is still on the board, and may differ; undo takes it back." if earlier_draft else ""


def undone_comment(sprint: str) -> Document:
    return (
        Heading(f"The draft for {sprint} was taken back"),
        Paragraph(("People's own edits were kept. For a new draft, comment ", Text("sprintbot replan", "code"), ".")),
    )


def substance(proposal: TeamProposal, news: PlanDifference, *, on_board: bool, note: str = "") -> str:
    """Differs only where the comment is worth rewriting.

    Sentences are left out, and so are warnings about no issue: they follow the clock, or tell of what was assumed
    before the sprint existed. Load and chances follow the clock too, through carry-over, so only their other
    causes count. The warning about default assignees follows the draft's own writes.
    """
    sprint = proposal.sprint
    warnings = [one for one in proposal.warnings if one.keys and one.code != DefaultAssignee.code]
    facts = (
        (on_board, note, sprint.name, str(sprint.start), str(sprint.end), proposal.unit),
        sorted(_rows(proposal)),
        [(issue.key, issue.reason) for issue in _highest_left_out(proposal)],
        sorted(issue.key for issue in proposal.carry_over if issue.in_draft),
        sorted((warning.code, sorted(warning.keys)) for warning in warnings),
        sorted(sorted(conflict.keys) for conflict in proposal.conflicts),
        sorted((change.action, change.key or "") for change in failures(proposal.changes)),
        (proposal.days_off, proposal.full_capacity),
        (proposal.forecast and proposal.forecast.confidence, [issue.key for issue in proposal.stretch]),
        news.model_dump(mode="json"),
    )
    return hashlib.sha256(json.dumps(facts).encode()).hexdigest()[:32]


def _overview(proposal: TeamProposal, on_board: bool) -> str:
    dates = f"{day(proposal.sprint.start)} to {day(proposal.sprint.end)}."
    if not proposal.selected:
        return f"{dates} There is nothing that can be planned."
    return f"{dates} {'Starting the sprint is up to you.' if on_board else 'It is only a suggestion.'}"


def _verdict(proposal: TeamProposal) -> Iterator[Line]:
    lines = (
        ("Scope", verdict.scope(proposal)),
        ("Forecast", sentences(verdict.chance(proposal), verdict.risks(proposal))),
        ("Quality", verdict.quality(proposal)),
    )
    return ((Text(f"{title}:", "strong"), f" {text}") for title, text in lines if text)


def _advice(on_board: bool) -> str:
    edits = "Drag issues in or out, or change an assignee" if on_board else "Assign issues or edit the backlog"
    return f"{edits}: the next run plans around you. Where the bot is running, it also takes these as comments:"


def _section(title: str, lines: Iterable[Line]) -> Document:
    items = tuple(lines)
    return (Heading(title), Bullets(items)) if items else ()


def _plan(proposal: TeamProposal) -> Document:
    rows = tuple(
        ((name,), (IssueLink(key),), (summary,), (size,))
        for name, key, summary, size in sorted(_rows(proposal), key=lambda row: row[0].casefold())
    )
    return (Heading("The plan"), Table(("Who", "Issue", "Summary", "Size"), rows)) if rows else ()


def _rows(proposal: TeamProposal) -> Iterator[tuple[str, str, str, str]]:
    """Who, the key, the summary and the size."""
    names = proposal.names

    def who(work: TeamIssue | TeamPart) -> str:
        mark = fit_mark(work.fit)
        return names.get(work.assignee, work.assignee) + (f" ({mark})" if mark else "")

    for issue in sorted(proposal.selected, key=lambda issue: issue.rank):
        helpers = {part.assignee for part in issue.parts if not part.key} - {issue.assignee}
        shared = f" (with {', '.join(sorted(names.get(id, id) for id in helpers))})" if helpers else ""
        yield who(issue), issue.key, _short(issue.summary) + shared, number(issue.size)
        for part in issue.parts:
            if part.key and part.key != issue.key:
                yield who(part), part.key, f"{_short(part.summary)} (part of {issue.key})", f"({number(part.size)})"


def _changed(news: PlanDifference, holders: dict[str, str], names: dict[str, str]) -> Iterator[Line]:
    for title, keys in (("Added: ", news.added), ("Taken out: ", news.removed)):
        if keys:
            yield (title, *_links(keys))
    for key in sorted(news.reassigned & holders.keys())[:_KEYS_SHOWN]:
        yield (IssueLink(key), f" is now with {names.get(holders[key], holders[key])}.")


def _carried_over(proposal: TeamProposal) -> Iterator[Line]:
    if keys := [issue.key for issue in proposal.carry_over if issue.in_draft]:
        yield ("Unfinished, and already in the sprint: ", *_links(keys))


def _questions(proposal: TeamProposal) -> Iterator[Line]:
    for question in questions(proposal):
        if isinstance(question.warning, TooMuchForAssignee):
            before, after = TOO_MUCH
            yield (before, *_links(question.warning.keys), after)
        else:
            yield (str(question),)


def _assumed(proposal: TeamProposal) -> Iterator[Line]:
    yield from ((word_warning(warning),) for warning in other_warnings(proposal))
    if caveat := verdict.caveat(proposal):
        yield (caveat,)


def _stretch(proposal: TeamProposal) -> Iterator[Line]:
    for issue in proposal.stretch[:_KEYS_SHOWN]:
        yield (IssueLink(issue.key), f" {_short(issue.summary)} ({number(issue.size)})")
    if len(proposal.stretch) > _KEYS_SHOWN:
        yield (f"And {len(proposal.stretch) - _KEYS_SHOWN} more.",)


def _highest_left_out(proposal: TeamProposal) -> list[LeftOut]:
    return proposal.left_out_beyond_stretch()[:_LEFT_OUT_SHOWN]


def _left_out_title(proposal: TeamProposal) -> str:
    whole = len(proposal.left_out) - len(proposal.stretch) <= _LEFT_OUT_SHOWN
    return "Left out" if whole else "Left out, from the top of the backlog"


def _left_out(issue: LeftOut) -> Line:
    return (IssueLink(issue.key), f" {_short(issue.summary)}: {word_why_out(issue.cause)}")


def _failure(change: Change) -> Line:
    return (IssueLink(change.key) if change.key else "The sprint", f" ({change.detail}): {change.error}")


def _links(keys: Iterable[str]) -> Line:
    ordered = sorted(keys, key=shortest_first)
    line = tuple(piece for key in ordered[:_KEYS_SHOWN] for piece in (", ", IssueLink(key)))[1:]
    return (*line, f" and {len(ordered) - _KEYS_SHOWN} more") if len(ordered) > _KEYS_SHOWN else line


def _short(summary: str) -> str:
    return summary if len(summary) <= _SUMMARY_LENGTH else f"{summary[: _SUMMARY_LENGTH - 1]}…"
