"""The plan as a comment that the whole team reads. It shows the team's load, but no person's speed or load."""

import hashlib
import json
from collections.abc import Iterable, Iterator

from connectors.document import Bullets, Document, Heading, IssueLink, Line, Paragraph, Table, Text
from sprintbot.base.words import day, number
from sprintbot.model.proposal import Change, LeftOut, Proposal, Remark
from sprintbot.reports import verdict
from sprintbot.reports.questions import Decision, decisions
from sprintbot.state.draft import News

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


def draft_comment(proposal: Proposal, news: News, *, on_board: bool, note: str = "") -> Document:
    """`on_board` says that the issues were moved into the sprint, rather than only suggested."""
    sprint, names = proposal.sprint, _names(proposal)
    return (
        Heading(f"{'Draft' if on_board else 'Proposal'} for {sprint.name}"),
        Paragraph((f"{_overview(proposal, on_board)} {note}".rstrip(),)),
        *([Bullets(tuple(_verdict(proposal)))] if proposal.selected else []),
        *_section("Needs a decision", _decisions(proposal)),
        *_section("Not written to the board", map(_failure, _failures(proposal)[:_KEYS_SHOWN])),
        *_section("Changed since the last draft", _changed(news, proposal.holders(), names)),
        *_plan(proposal, names),
        *_section("Stretch, if the sprint goes well", _stretch(proposal)),
        *_section("Carried over", _carried_over(proposal)),
        *_section(_left_out_title(proposal), map(_left_out, _highest_left_out(proposal))),
        *_section("Assumed, or worth a look", _assumed(proposal)),
        Heading("To adjust it"),
        Paragraph((_advice(on_board),)),
        Bullets(tuple((Text(f"sprintbot {command}", "code"), f" {effect}") for command, effect in _COMMANDS)),
    )


def board_note(*, on_board: bool, assigned: bool, earlier_draft: bool) -> str:
    """Where the board is not as the comment would lead one to think."""
    if on_board:
        return "" if assigned else "The names below show that the work fits; assigning it is left to the team."
    return "An earlier draft is still on the board, and may differ; undo takes it back." if earlier_draft else ""


def undone_comment(sprint: str) -> Document:
    return (
        Heading(f"The draft for {sprint} was taken back"),
        Paragraph(("People's own edits were kept. For a new draft, comment ", Text("sprintbot replan", "code"), ".")),
    )


def substance(proposal: Proposal, news: News, *, on_board: bool, note: str = "") -> str:
    """Differs only where the comment is worth rewriting.

    Sentences are left out, and so are warnings about no issue: they follow the clock, or tell of what was assumed
    before the sprint existed. Load and chances follow the clock too, through carry-over, so only their other
    causes count.
    """
    sprint = proposal.sprint
    facts = (
        (on_board, note, sprint.name, str(sprint.start), str(sprint.end), proposal.unit),
        sorted(_rows(proposal, _names(proposal))),
        [(issue.key, issue.reason) for issue in _highest_left_out(proposal)],
        sorted(issue.key for issue in proposal.carry_over if issue.in_draft),
        sorted((warning.code, sorted(warning.keys)) for warning in proposal.warnings if warning.keys),
        sorted(sorted(conflict.keys) for conflict in proposal.conflicts),
        sorted((change.action, change.key or "") for change in _failures(proposal)),
        (sum(one.days_off for one in proposal.members), round(sum(one.full_capacity for one in proposal.members), 2)),
        (proposal.forecast and proposal.forecast.confidence, [issue.key for issue in proposal.stretch]),
        news.model_dump(mode="json"),
    )
    return hashlib.sha256(json.dumps(facts).encode()).hexdigest()[:32]


def _overview(proposal: Proposal, on_board: bool) -> str:
    dates = f"{day(proposal.sprint.start)} to {day(proposal.sprint.end)}."
    if not proposal.selected:
        return f"{dates} There is nothing that can be planned."
    return f"{dates} {'Starting the sprint is up to you.' if on_board else 'It is only a suggestion.'}"


def _verdict(proposal: Proposal) -> Iterator[Line]:
    # The load of a team of one is a person's.
    of_a_team = sum(member.capacity > 0 for member in proposal.members) > 1
    lines = (
        ("Scope", verdict.scope(proposal, with_load=of_a_team)),
        ("Forecast", " ".join(filter(None, (verdict.chance(proposal), verdict.risks(proposal))))),
        ("Quality", verdict.quality(proposal)),
    )
    return ((Text(f"{title}:", "strong"), f" {text}") for title, text in lines if text)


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


def _decisions(proposal: Proposal) -> Iterator[Line]:
    warnings = {warning.message: warning for warning in proposal.warnings}
    for one in decisions(proposal):
        # What a named member would need more tells of their load and speed.
        remedies = tuple(text for text in one.remedies if not any(member.name in text for member in proposal.members))
        yield _warning(warnings[one.message]) if one.message in warnings else (str(Decision(one.message, remedies)),)


def _assumed(proposal: Proposal) -> Iterator[Line]:
    asked = {one.message for one in decisions(proposal)}
    yield from (_warning(warning) for warning in proposal.warnings if warning.message not in asked)
    if caveat := verdict.caveat(proposal):
        yield (caveat,)


def _stretch(proposal: Proposal) -> Iterator[Line]:
    for issue in proposal.stretch[:_KEYS_SHOWN]:
        yield (IssueLink(issue.key), f" {_short(issue.summary)} ({number(issue.size)})")
    if len(proposal.stretch) > _KEYS_SHOWN:
        yield (f"And {len(proposal.stretch) - _KEYS_SHOWN} more.",)


def _warning(warning: Remark) -> Line:
    if warning.code == "overloaded":
        return ("In the sprint, but more than its assignee has room for: ", *_links(warning.keys), ". It stays.")
    return (warning.message,)


def _highest_left_out(proposal: Proposal) -> list[LeftOut]:
    stretch = {issue.key for issue in proposal.stretch}
    others = (issue for issue in proposal.left_out if issue.key not in stretch)
    return sorted(others, key=lambda issue: (not issue.mandatory, issue.rank))[:_LEFT_OUT_SHOWN]


def _left_out_title(proposal: Proposal) -> str:
    whole = len(proposal.left_out) - len(proposal.stretch) <= _LEFT_OUT_SHOWN
    return "Left out" if whole else "Left out, from the top of the backlog"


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
