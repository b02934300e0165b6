"""The plan as a comment that the whole team reads in the tracker."""

import hashlib
import json
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from connectors.document import Bullets, Document, Heading, IssueLink, Line, Paragraph, Text
from connectors.traits import Traits
from sprintbot.base.data import shortest_first
from sprintbot.base.words import day, listing, number, sentences
from sprintbot.model.changes import Change, PlanDifference, failures
from sprintbot.model.directives import BOT_NAME
from sprintbot.model.open_decisions import Option
from sprintbot.model.proposal import LeftOut
from sprintbot.model.team_proposal import TeamProposal
from sprintbot.model.warnings.team import DefaultAssignee
from sprintbot.reports import verdict
from sprintbot.reports.comment_plan import plan_rows, plan_tables, short
from sprintbot.reports.questions import cautions, doubts, other_warnings
from sprintbot.reports.rich_text import ROOM, joined, rich_line, section, weight
from sprintbot.reports.sentences import word_decision, word_option, word_refinements, word_warning, word_why_out
from sprintbot.reports.sentences.directives import as_commands, word_directives
from sprintbot.reports.sentences.purpose import word_progress, word_share, word_title

_LEFT_OUT_SHOWN = 10
_DECISIONS_SHOWN = 10
_FEW_SHOWN = 5
_KEYS_SHOWN = 30
_COMMANDS = (
    ("pin KEY", "keeps an issue in the sprint"),
    ("drop KEY", "keeps it out"),
    ("assign KEY NAME", "chooses who does it"),
    ("off NAME DAYS", "notes time off"),
    ("why KEY", "explains a choice"),
    ("approve", "freezes the draft"),
    ("undo", "takes it back"),
    ("help", "lists every command"),
)


@dataclass(frozen=True)
class PlanStanding:
    """What has become of a plan."""

    state: Literal["proposal", "draft", "approved"]
    """A proposal is only in the comment, while a draft's issues were moved into the sprint."""
    news: PlanDifference
    """In stories, but for sub-tasks that changed hands."""
    note: str


def draft_comment(proposal: TeamProposal, standing: PlanStanding) -> Document:
    """In the fullest form that fits. Links take most of the room, so they go before any words do."""
    every_key = {*proposal.holders, *(one.key for one in (*proposal.selected, *proposal.left_out))}
    every_key.update(epic.key for epic in proposal.epics)
    write = _approved if standing.state == "approved" else _open
    forms = (write(proposal, standing, table, keys) for table in plan_tables(proposal) for keys in (every_key, ()))
    document: Document = ()
    for document in forms:
        if weight(document) <= ROOM:
            break
    return document


def board_note(*, on_board: bool, assigned: bool, earlier_draft: bool, unsure: Sequence[str] = ()) -> str:
    """Where the board is not as the comment would lead one to think."""
    if on_board and unsure:
        return f"Assigning {listing(unsure, _KEYS_SHOWN)} is left to the team; the names below are a suggestion."
    if on_board:
        return "" if assigned else "The names below show that the work fits; assigning it is left to the team."
    return "An earlier draft is still on the board, and may differ; undo takes it back." if earlier_draft else ""


def word_start(traits: Traits) -> str:
    return "The sprint starts on its first day." if traits.starts_by_date else "Starting the sprint is up to you."


def undone_comment(sprint: str) -> Document:
    return (
        Heading(f"The draft for {sprint} was taken back"),
        Paragraph(("People's own edits and decisions were kept. For a new draft, comment ", _command("replan"), ".")),
    )


def substance(proposal: TeamProposal, standing: PlanStanding) -> str:
    """Differs only where the comment is worth rewriting.

    Sentences are left out, and so are warnings about no issue: they follow the clock, or tell of what was assumed
    before the sprint existed. Load and chances follow the clock too, through carry-over, so only their other
    causes count. The warning about default assignees, some pins and the order of options follow the draft's own writes.
    """
    sprint = proposal.sprint
    if standing.state == "approved":
        return digest_of(standing.state, sprint.name, proposal.holders, _chosen(proposal))
    warnings = [one for one in proposal.warnings if one.keys and one.code != DefaultAssignee.code]
    decided = (one.directive for one in proposal.rests_on if one.directive.verb != "pin")
    return digest_of(
        (standing.state, standing.note, sprint.name, str(sprint.start), str(sprint.end), proposal.unit),
        (proposal.goal, proposal.toward_goal and proposal.toward_goal.epics),
        (sorted(plan_rows(proposal)), _chosen(proposal)),
        [(issue.key, issue.reason) for issue in _highest_left_out(proposal)],
        sorted(issue.key for issue in proposal.carry_over if issue.in_draft),
        sorted((warning.code, sorted(warning.keys)) for warning in warnings),
        sorted((decision.code, sorted(decision.keys)) for decision in proposal.decisions),
        [(item.key, item.need) for item in proposal.refine],
        sorted(
            {str((one.verb, one.key, one.member, one.amount, days)) for one in decided for days in one.days or [""]}
        ),
        sorted((change.action, change.key or "") for change in failures(proposal.changes)),
        (proposal.days_off, proposal.full_capacity),
        (proposal.forecast and proposal.forecast.confidence, [issue.key for issue in proposal.stretch]),
        standing.news.model_dump(mode="json"),
    )


def _option(option: Option, keys: Container[str]) -> Line:
    commands = [(Text(line, "code"),) for line in as_commands(option.directives)]
    lead = " Comment " if len(commands) == 1 else " Comment, each on its own line: "
    return (*rich_line(word_option(option), keys), *((lead, *joined(commands)) if commands else ()))


def _open(proposal: TeamProposal, standing: PlanStanding, table: Document, keys: Container[str]) -> Document:
    def lines(texts: Iterable[str]) -> list[Line]:
        return [rich_line(text, keys) for text in texts]

    on_board = standing.state == "draft"
    assumed = (*(word_warning(one, "team") for one in other_warnings(proposal)), verdict.caveat(proposal))
    return (
        Heading(f"{'Draft' if on_board else 'Proposal'} for {proposal.sprint.name}"),
        *_goal(proposal, keys, offering=True),
        Paragraph((sentences(_overview(proposal, on_board), standing.note),)),
        *section("Check this first", lines(word_warning(doubt, "team") for doubt in doubts(proposal))),
        *_decisions(proposal, keys),
        *section("Worth a look", lines(cautions(proposal, "team"))),
        *section("Not written to the board", map(_failure, failures(proposal.changes)[:_KEYS_SHOWN])),
        *section("Changed since the last draft", _changed(standing.news, proposal, keys)),
        *table,
        *_forecast(proposal),
        *section("Epics", _epics(proposal, keys)),
        *section("Stretch, if the sprint goes well", _stretch(proposal, keys)),
        *section("Carried over", _carried_over(proposal)),
        *section(_left_out_title(proposal), (_left_out(issue, keys) for issue in _highest_left_out(proposal))),
        *section("Before the meeting", lines(word_refinements(proposal.refine)[:_FEW_SHOWN])),
        *section("Decided so far", _decided(proposal, keys)),
        *section("Assumed", lines(filter(None, assumed))),
        *how_to_adjust(on_board),
    )


def how_to_adjust(on_board: bool, without: Container[str] = ()) -> Document:
    """`without` are verbs that are not offered."""
    offered = ((_command(form), f" {effect}") for form, effect in _COMMANDS if form.split()[0] not in without)
    return Heading("To adjust it"), Paragraph((_advice(on_board),)), Bullets(tuple(offered))


def _approved(proposal: TeamProposal, standing: PlanStanding, table: Document, keys: Container[str]) -> Document:
    said = sentences(_dates(proposal), f"{verdict.work(proposal)}.", standing.note, word_start(proposal.board.traits))
    return (
        Heading(f"Approved: {proposal.sprint.name}"),
        *_goal(proposal, keys, offering=False),
        Paragraph((said,)),
        *table,
        Paragraph(("The bot leaves it as it is. To have it planned again, comment ", _command("replan"), ".")),
    )


def _goal(proposal: TeamProposal, keys: Container[str], *, offering: bool) -> Iterator[Paragraph]:
    if proposal.goal:
        yield Paragraph((Text("Goal:", "strong"), f" {proposal.goal}"))
    if toward := proposal.toward_goal:
        commands = [(Text(line, "code"),) for one in toward.options if offering for line in as_commands(one.directives)]
        offer = (" To plan more of it, comment ", *joined(commands, " or ")) if commands else ()
        yield Paragraph((*rich_line(word_share(proposal), keys), *offer))


def _dates(proposal: TeamProposal) -> str:
    return f"{day(proposal.sprint.start)} to {day(proposal.sprint.end)}."


def _overview(proposal: TeamProposal, on_board: bool) -> str:
    if not proposal.selected:
        return f"{_dates(proposal)} There is nothing that can be planned."
    state = word_start(proposal.board.traits) if on_board else "It is only a suggestion."
    return sentences(_dates(proposal), verdict.scope(proposal), verdict.readiness(proposal), state)


def _decisions(proposal: TeamProposal, keys: Container[str]) -> Iterator[Heading | Paragraph | Bullets]:
    if proposal.decisions:
        yield Heading("Needs a decision")
    for decision in proposal.decisions[:_DECISIONS_SHOWN]:
        yield Paragraph(rich_line(word_decision(decision), keys))
        yield Bullets(tuple(_option(option, keys) for option in decision.options))
    if others := [key for decision in proposal.decisions[_DECISIONS_SHOWN:] for key in decision.keys]:
        yield Paragraph(rich_line(f"Once these are settled, more will follow: {listing(others, 10)}.", keys))


def _forecast(proposal: TeamProposal) -> Iterator[Paragraph]:
    if said := sentences(verdict.chance(proposal), verdict.risks(proposal)):
        yield Paragraph((Text("Forecast:", "strong"), f" {said}"))


def _advice(on_board: bool) -> str:
    edits = "Drag issues in or out, or change an assignee" if on_board else "Assign issues or edit the backlog"
    return f"{edits}: the next run plans around you. Where the bot is running, it also takes these as comments:"


def _changed(news: PlanDifference, proposal: TeamProposal, keys: Container[str]) -> Iterator[Line]:
    for title, changed in (("Added: ", news.added), ("Taken out: ", news.removed)):
        if changed:
            yield (title, *(_links(changed) if keys else [listing(sorted(changed, key=shortest_first), _KEYS_SHOWN)]))
    holders, names = proposal.holders, proposal.names
    for key in sorted(news.reassigned & holders.keys())[:_KEYS_SHOWN]:
        yield (*rich_line(key, keys), f" is now with {names.get(holders[key], holders[key])}.")


def _epics(proposal: TeamProposal, keys: Container[str]) -> Iterator[Line]:
    for epic in proposal.epics[:_FEW_SHOWN]:
        yield (*rich_line(short(word_title(epic)), keys), f": {word_progress(epic, proposal.unit)}")


def _carried_over(proposal: TeamProposal) -> Iterator[Line]:
    if keys := {issue.key for issue in proposal.carry_over if issue.in_draft}:
        yield ("Unfinished, and already in the sprint: ", *_links(keys))


def _decided(proposal: TeamProposal, keys: Container[str]) -> Iterator[Line]:
    said = list(word_directives(one.directive for one in proposal.rests_on))
    yield from (rich_line(text, keys) for text in said[:_KEYS_SHOWN])
    if said:
        yield ("To take one back, comment ", _command("reset"), " with the key, the name, goal or capacity.")


def _stretch(proposal: TeamProposal, keys: Container[str]) -> Iterator[Line]:
    for issue in proposal.stretch[:_KEYS_SHOWN]:
        size = f"{'~' if issue.size_assumed else ''}{number(issue.size)}"
        yield (
            *rich_line(issue.key, keys),
            *([] if issue.key in proposal.hidden else [f" {short(issue.summary)} ({size})"]),
        )
    if len(proposal.stretch) > _KEYS_SHOWN:
        yield (f"And {len(proposal.stretch) - _KEYS_SHOWN} more.",)


def _highest_left_out(proposal: TeamProposal) -> list[LeftOut]:
    return proposal.left_out_beyond_stretch()[:_LEFT_OUT_SHOWN]


def _left_out_title(proposal: TeamProposal) -> str:
    whole = len(proposal.left_out) - len(proposal.stretch) <= _LEFT_OUT_SHOWN
    return "Left out" if whole else "Left out, from the top of the backlog"


def _left_out(issue: LeftOut, keys: Container[str]) -> Line:
    return (*rich_line(issue.key, keys), f" {short(issue.summary)}".rstrip() + f": {word_why_out(issue.cause)}")


def _failure(change: Change) -> Line:
    detail = f" ({change.detail})" if change.detail else ""
    return (IssueLink(change.key) if change.key else "The sprint", f"{detail}: {change.error}")


def _links(keys: Iterable[str]) -> Line:
    ordered = sorted(keys, key=shortest_first)
    line = joined((IssueLink(key),) for key in ordered[:_KEYS_SHOWN])
    return (*line, f" and {len(ordered) - _KEYS_SHOWN} more") if len(ordered) > _KEYS_SHOWN else line


def _command(text: str) -> Text:
    return Text(f"{BOT_NAME} {text}", "code")


def _chosen(proposal: TeamProposal) -> list[str]:
    return sorted(issue.key for issue in proposal.selected)


def digest_of(*facts: object) -> str:
    return hashlib.sha256(json.dumps(facts, sort_keys=True).encode()).hexdigest()[:32]
