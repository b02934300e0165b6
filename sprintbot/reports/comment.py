"""The plan as a comment that the whole team reads. It shows sizes, but nobody's speed, load or capacity."""

import hashlib
import json
from collections.abc import Iterable, Iterator

from connectors.document import Bullets, Document, Heading, IssueLink, Line, Paragraph, Table, Text
from sprintbot.proposal import Change, LeftOut, Proposal, Remark
from sprintbot.wording import amount, count, day, number
from sprintbot.writing.state import News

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


def draft_comment(proposal: Proposal, news: News, *, on_board: bool) -> Document:
    """`on_board` says that the issues were moved into the sprint, rather than only suggested."""
    sprint, names = proposal.sprint, _names(proposal)
    return (
        Heading(f"{'Draft' if on_board else 'Proposal'} for {sprint.name}"),
        Paragraph((_overview(proposal, on_board),)),
        *_section("Mandatory work that does not fit", _conflicts(proposal)),
        *_section("Not written to the board", map(_failure, _failures(proposal)[:_KEYS_SHOWN])),
        *_section("Changed since the last draft", _changed(news, proposal.holders(), names)),
        *_plan(proposal, names),
        *_section("Carried over", _carried_over(proposal)),
        *_section(_left_out_title(proposal), map(_left_out, _highest_left_out(proposal))),
        *_section("Assumed, or worth a look", map(_warning, proposal.warnings)),
        Heading("To adjust it"),
        Paragraph((_advice(on_board),)),
        Bullets(tuple((Text(f"sprintbot {command}", "code"), f" {effect}") for command, effect in _COMMANDS)),
    )


def undone_comment(sprint: str) -> Document:
    return (
        Heading(f"The draft for {sprint} was taken back"),
        Paragraph(("People's own edits were kept. For a new draft, comment ", Text("sprintbot replan", "code"), ".")),
    )


def substance(proposal: Proposal, news: News, *, on_board: bool) -> str:
    """Differs only where the comment is worth rewriting.

    Sentences are left out, and so are warnings about no issue: they follow the clock, or tell of what was assumed
    before the sprint existed.
    """
    sprint = proposal.sprint
    facts = (
        (on_board, sprint.name, str(sprint.start), str(sprint.end), proposal.unit),
        sorted(_rows(proposal, _names(proposal))),
        [(issue.key, issue.reason) for issue in _highest_left_out(proposal)],
        sorted(issue.key for issue in proposal.carry_over if issue.in_draft),
        sorted((warning.code, sorted(warning.keys)) for warning in proposal.warnings if warning.keys),
        sorted(sorted(conflict.keys) for conflict in proposal.conflicts),
        sorted((change.action, change.key or "") for change in _failures(proposal)),
        news.model_dump(mode="json"),
    )
    return hashlib.sha256(json.dumps(facts).encode()).hexdigest()[:32]


def _overview(proposal: Proposal, on_board: bool) -> str:
    dates = f"{day(proposal.sprint.start)} to {day(proposal.sprint.end)}"
    if not proposal.selected:
        return f"{dates}. There is nothing that can be planned."
    total = amount(sum(issue.size for issue in proposal.selected), proposal.unit)
    work = count(len(proposal.selected), "issue") + ("" if proposal.unit == "issues" else f", {total}")
    return f"{dates}: {work}. {'Starting the sprint is up to you.' if on_board else 'It is only a suggestion.'}"


def _advice(on_board: bool) -> str:
    edits = "Drag issues in or out, or change an assignee" if on_board else "Assign issues or edit the backlog"
    return f"{edits}: the next run plans around you. Where the bot is running, it also takes these as comments:"


def _section(title: str, lines: Iterable[Line]) -> Document:
    items = tuple(lines)
    return (Heading(title), Bullets(items)) if items else ()


def _plan(proposal: Proposal, names: dict[str, str]) -> Document:
    rows = tuple(
        ((name,), (IssueLink(key),), (summary,), (size,))
        for name, key, summary, size in sorted(_rows(proposal, names), key=lambda row: row[0].casefold())
    )
    return (Heading("The plan"), Table(("Who", "Issue", "Summary", "Size"), rows)) if rows else ()


def _rows(proposal: Proposal, names: dict[str, str]) -> Iterator[tuple[str, str, str, str]]:
    for issue in sorted(proposal.selected, key=lambda issue: issue.rank):
        helpers = {part.assignee for part in issue.parts if not part.key} - {issue.assignee}
        shared = f" (with {', '.join(sorted(names.get(id, id) for id in helpers))})" if helpers else ""
        yield names.get(issue.assignee, issue.assignee), issue.key, _short(issue.summary) + shared, number(issue.size)
        for part in issue.parts:
            if part.key and part.key != issue.key:
                summary = f"{_short(part.summary)} (part of {issue.key})"
                yield names.get(part.assignee, part.assignee), part.key, summary, f"({number(part.size)})"


def _changed(news: News, holders: dict[str, str], names: dict[str, str]) -> Iterator[Line]:
    for title, keys in (("Added: ", news.added), ("Taken out: ", news.removed)):
        if keys:
            yield (title, *_links(keys))
    for key in sorted(news.reassigned & holders.keys())[:_KEYS_SHOWN]:
        yield (IssueLink(key), f" is now with {names.get(holders[key], holders[key])}.")


def _carried_over(proposal: Proposal) -> Iterator[Line]:
    if keys := [issue.key for issue in proposal.carry_over if issue.in_draft]:
        yield ("Unfinished, and already in the sprint: ", *_links(keys))


def _conflicts(proposal: Proposal) -> Iterator[Line]:
    for conflict in proposal.conflicts:
        # What a named member would need more tells of their load and speed.
        remedies = [one for one in conflict.remedies if not any(member.name in one for member in proposal.members)]
        yield (" ".join((conflict.message, *remedies)),)


def _warning(warning: Remark) -> Line:
    if warning.code == "overloaded":
        return ("What people pinned is more than its assignee has room for: ", *_links(warning.keys), ". It stays.")
    return (warning.message,)


def _highest_left_out(proposal: Proposal) -> list[LeftOut]:
    return sorted(proposal.left_out, key=lambda issue: (not issue.mandatory, issue.rank))[:_LEFT_OUT_SHOWN]


def _left_out_title(proposal: Proposal) -> str:
    return "Left out" if len(proposal.left_out) <= _LEFT_OUT_SHOWN else "Left out, from the top of the backlog"


def _left_out(issue: LeftOut) -> Line:
    return (IssueLink(issue.key), f" {_short(issue.summary)}: {issue.detail or issue.reason.replace('_', ' ')}")


def _failures(proposal: Proposal) -> list[Change]:
    return [change for change in proposal.changes if change.error and not change.skipped]


def _failure(change: Change) -> Line:
    return (IssueLink(change.key) if change.key else "The sprint", f" ({change.detail}): {change.error}")


def _links(keys: Iterable[str]) -> Line:
    ordered = sorted(keys, key=lambda key: (len(key), key))
    line = tuple(piece for key in ordered[:_KEYS_SHOWN] for piece in (", ", IssueLink(key)))[1:]
    return (*line, f" and {len(ordered) - _KEYS_SHOWN} more") if len(ordered) > _KEYS_SHOWN else line


def _names(proposal: Proposal) -> dict[str, str]:
    return {member.id: member.name for member in proposal.members}


def _short(summary: str) -> str:
    return summary if len(summary) <= _SUMMARY_LENGTH else f"{summary[: _SUMMARY_LENGTH - 1]}…"
