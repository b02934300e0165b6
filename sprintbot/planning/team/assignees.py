"""The rule "kept assignees": whom people chose for an issue. The bot's own choices do not count."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from connectors.backlog import Backlog, Issue, Person
from sprintbot.base.names import Directory, UnclearName, everyone
from sprintbot.model.last_draft import LastDraft, is_planning_issue
from sprintbot.model.warnings import PlanWarning, Warned
from sprintbot.model.warnings.team import DefaultAssignee, DefaultMember, UnmatchedAssignee


def as_people_assigned(backlog: Backlog, last_draft: LastDraft) -> Backlog:
    """The board as if the bot had assigned nothing, so that its last plan cannot sway its next."""
    if not last_draft.assigned and not last_draft.displaced:
        return backlog
    earlier, _ = find_assignees(backlog, last_draft.displaced)

    def corrected(issue: Issue) -> Issue:
        ours = issue.assignee and last_draft.assigned.get(issue.key) == issue.assignee.id and not issue.done
        if ours or issue.key in earlier:
            return replace(issue, assignee=earlier.get(issue.key), assigned_by_default=False)
        return issue

    return replace(backlog, issues=tuple(map(corrected, backlog.issues)))


def find_assignees(
    backlog: Backlog, names: Mapping[str, str], team: Iterable[Person] = ()
) -> Warned[dict[str, Person]]:
    """By key, whom each of `names` means."""
    members, chosen = {person.id: person for person in team}, {}
    warnings: list[PlanWarning] = []
    outsiders = set(names.values()) - members.keys()
    directory = everyone(backlog) if outsiders else Directory(())
    for key, name in names.items():
        try:
            chosen[key] = members.get(name) or directory.find(name)
        except UnclearName as error:
            warnings.append(UnmatchedAssignee(error.mismatch, keys=(key,)))
    return chosen, warnings


def without_default_assignees(backlog: Backlog, members: Collection[str]) -> Warned[Backlog]:
    """An outsider whom the tracker put on an open issue by itself counts as no assignee."""
    given = [
        (issue, issue.assignee)
        for issue in backlog.issues
        if issue.assigned_by_default and issue.assignee and not issue.done and not is_planning_issue(issue, known=None)
    ]
    cleared = {issue.key: person.name for issue, person in given if person.id not in members}
    kept = {issue.key: person.name for issue, person in given if person.id in members and issue.progress == "todo"}
    warnings: list[PlanWarning] = []
    if cleared:
        issues = tuple(replace(issue, assignee=None) if issue.key in cleared else issue for issue in backlog.issues)
        backlog = replace(backlog, issues=issues)
        warnings.append(
            DefaultAssignee(tuple(sorted({*cleared.values()})), backlog.board.traits.name, keys=(*cleared,))
        )
    if kept and len(members) > 1:
        warnings.append(DefaultMember(tuple(sorted({*kept.values()})), backlog.board.traits.name, keys=(*kept,)))
    return backlog, warnings
