"""The writes that would take the board from how it is to a proposal, each with its before and after."""

from collections.abc import Container, Iterable, Iterator, Mapping

from connectors.backlog import Issue
from sprintbot.base.words import day
from sprintbot.board.target import sprint_name
from sprintbot.model.changes import Change
from sprintbot.model.decisions import Decisions
from sprintbot.model.proposal import NOBODY, Proposal
from sprintbot.model.warnings.team import Unassignable
from sprintbot.settings.model import AssignMode
from sprintbot.state.default_assignees import unchosen
from sprintbot.state.draft import DraftRecord
from sprintbot.state.edits import assignee_of
from sprintbot.state.reading import Reading

BACKLOG = "backlog"
EARLIER_ASSIGNEE = "its earlier assignee"
"""For one whose name the tracker no longer shows. Everyone in a plan has a name."""


def board_changes(proposal: Proposal, reading: Reading, decisions: Decisions, *, assign: AssignMode) -> list[Change]:
    """`decisions` are those that the proposal was planned with."""
    issues, draft, sprint = reading.issues, reading.draft, proposal.sprint
    names = {person.id: person.name for person in reading.backlog.people} | proposal.names
    joining = [
        issue.key
        for issue in proposal.selected
        if issue.key in issues and issues[issue.key].sprint is None and issues[issue.key].level != "subtask"
        if issue.key not in decisions.dropped
    ]
    ours_to_remove = draft.placed | (draft.held & decisions.leaving)
    leaving = [issue.key for issue in proposal.left_out if issue.key in ours_to_remove]
    leaving += sorted((ours_to_remove - decisions.pinned).intersection(reading.moved_away))
    changes = [duplicate_removal(twin.id, twin.name) for twin in reading.duplicates]
    if joining and draft.sprint is None:
        dates = f"{sprint.name}, {day(sprint.start)} to {day(sprint.end)}"
        changes.append(Change(action="create_sprint", after=sprint.name, detail=dates))
    if reading.singly:
        inside = (draft.placed | draft.held).difference(leaving)
        leaving += sorted(key for key in followers_inside(draft, issues) if issues[key].parent not in inside)
        joining += _subtasks_to_bring(inside.union(joining), draft, issues)
    changes += [removal(key, draft, sprint.name) for key in leaving]
    changes += [addition(key, sprint.name, _where(issues[key], reading)) for key in joining]
    holders = proposal.holders()
    staying = holders.keys() | {issue.key for issue in proposal.carry_over if issue.in_draft}
    changes += restorations(sorted(draft.assigned.keys() - staying), issues, draft, names, leaving)
    refused = {key for warning in proposal.warnings if warning.code == Unassignable.code for key in warning.keys}
    unwritten = withheld(proposal, decisions, assign) | refused
    changes += restorations(sorted(unwritten & draft.assigned.keys()), issues, draft, names, unwritten)
    if assign:
        # A deactivated account may hold most of a story's sub-tasks, but cannot be given the story.
        inactive = {NOBODY, *(person.id for person in reading.backlog.people if not person.active)}
        wanted = {key: member for key, member in holders.items() if member not in inactive and key not in unwritten}
        changes += _assignments(wanted, issues, draft, decisions, names, unchosen(proposal, issues))
    return changes


def followers_inside(draft: DraftRecord, issues: Mapping[str, Issue]) -> list[str]:
    return sorted(key for key in draft.followers if key in issues and issues[key].sprint == draft.sprint)


def _subtasks_to_bring(stories: Container[str | None], draft: DraftRecord, issues: Mapping[str, Issue]) -> list[str]:
    waiting = (one for one in issues.values() if one.level == "subtask" and not one.done and one.sprint is None)
    return [one.key for one in waiting if one.parent in stories and one.key not in draft.followers]


def takes_assignee(issue: Issue) -> bool:
    """Of several assignees, the bot could not tell which to replace."""
    return issue.assignable and not issue.also_assigned


def withheld(proposal: Proposal, decisions: Decisions, assign: AssignMode) -> set[str]:
    """The issues and sub-tasks whose planned assignee is too unsure, or away. Nobody's own choice is withheld."""
    unsure = {key for issue in proposal.selected for key in issue.unsure_keys} if assign == "sure" else set()
    away, holders = {member.id for member in proposal.members if member.away}, proposal.holders()
    for_absentees = {key for issue in proposal.selected for key in issue.open_keys if holders[key] in away}
    return (unsure | for_absentees) - decisions.assignees.keys()


def addition(key: str, sprint: str, origin: str = BACKLOG) -> Change:
    return Change(action="add_to_sprint", key=key, before=BACKLOG, after=sprint, detail=f"{origin} → {sprint}")


def removal(key: str, draft: DraftRecord, sprint: str) -> Change:
    origin = "where it lay before" if key in draft.origins else BACKLOG
    return Change(action="remove_from_sprint", key=key, before=sprint, after=BACKLOG, detail=f"{sprint} → {origin}")


def _where(issue: Issue, reading: Reading) -> str:
    left_in = sprint_name(reading.backlog, issue.past_sprints[-1]) if issue.place and issue.past_sprints else None
    return left_in or BACKLOG


def duplicate_removal(sprint: str, name: str) -> Change:
    return Change(action="delete_duplicate_sprint", before=sprint, detail=f"a second, empty {name}")


def restorations(
    keys: Iterable[str],
    issues: Mapping[str, Issue],
    draft: DraftRecord,
    names: Mapping[str, str],
    leaving: Iterable[str],
) -> Iterator[Change]:
    """Takes back the bot's assignees from issues in the backlog, and from those `leaving` and their sub-tasks."""
    going = set(leaving)
    for key in keys:
        issue = issues.get(key)
        if issue and (issue.sprint is None or key in going or (issue.level == "subtask" and issue.parent in going)):
            yield assignment(issue, draft.assigned[key].before, names)


def assignment(issue: Issue, member: str | None, names: Mapping[str, str]) -> Change:
    was = issue.assignee.name if issue.assignee else "unassigned"
    return Change(
        action="assign" if member else "unassign",
        key=issue.key,
        before=assignee_of(issue),
        after=member,
        detail=f"{was} → {names.get(member, EARLIER_ASSIGNEE) if member else 'unassigned'}",
    )


def _assignments(
    holders: Mapping[str, str],
    issues: Mapping[str, Issue],
    draft: DraftRecord,
    decisions: Decisions,
    names: Mapping[str, str],
    defaults: Container[str],
) -> Iterator[Change]:
    for key, member in holders.items():
        issue = issues.get(key)
        if issue is None or member == assignee_of(issue) or issue.sprint not in (None, draft.sprint):
            continue
        if not takes_assignee(issue):
            continue
        vacant = (issue.assignee is None or key in defaults) and key not in decisions.unassigned
        if vacant or key in draft.assigned or key in decisions.assignees:
            yield assignment(issue, member, names)
