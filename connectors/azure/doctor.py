"""The checks behind `sprintbot doctor`. None of them writes, and Azure shows most permissions only to a write."""

from collections.abc import Callable, Iterator
from contextlib import suppress

from connectors.azure.backlog_reader import NO_HISTORY
from connectors.azure.estimates import AzureEstimate
from connectors.azure.failures import RENEW_PLANNING_ITEM, REVISION_LIMIT
from connectors.azure.items import WorkItem
from connectors.azure.team import AzureTeam
from connectors.backlog import Backlog
from connectors.diagnosis import Finding
from connectors.errors import ConnectorError, Refused
from connectors.safe_text import brief


def diagnose(team: AzureTeam, read: Callable[[], tuple[Backlog, AzureEstimate]]) -> Iterator[Finding]:
    step = "Sign-in"
    try:
        me = team.me
        kind = "Azure DevOps Services" if team.api.is_hosted else "Azure DevOps Server"
        detail = f"{brief(me.name)} on {team.api.root} ({kind}); the right to write shows only in a write"
        yield Finding(step, True, detail)
        step = "Board"
        yield Finding(step, True, f"The team {brief(team.board.name)} of {brief(team.project)}")
        step = "Backlog"
        backlog, estimate = read()
        yield Finding(step, True, f"Work items read: {len(backlog.issues):,}; recent sprints: {len(backlog.history)}")
        yield _estimates(backlog, estimate)
        yield _history(backlog)
        yield _capacity(backlog)
        step = "New sprints"
        yield _new_sprints(team)
    except ConnectorError as error:
        yield Finding.of_error(step, error)


def planning_item(item: WorkItem) -> Finding:
    detail = f"{item.key}, at revision {item.rev:,} of the {REVISION_LIMIT:,} that it can take"
    if item.rev < 0.9 * REVISION_LIMIT:
        return Finding("Planning issue", True, detail, needed_for="comment")
    return Finding("Planning issue", False, detail, RENEW_PLANNING_ITEM, "comment")


def _estimates(backlog: Backlog, estimate: AzureEstimate) -> Finding:
    if backlog.unit == "issues":
        return Finding("Estimate field", True, "No work item has an estimate, so each counts as one")
    work = [
        one for one in backlog.issues if one.level == "standard" or (backlog.unit, one.level) == ("hours", "subtask")
    ]
    sized = sum(bool(issue.size or issue.original_size) for issue in work)
    detail = f"{brief(estimate.name)}, in {backlog.unit}, set on {sized:,} of {len(work):,} work items"
    if sized or not work:
        return Finding("Estimate field", True, detail)
    return Finding("Estimate field", False, detail, "Fill it in, or correct estimate_field under [[boards]].")


def _history(backlog: Backlog) -> Finding:
    """No failure without one, since a plan can be made from today's values."""
    missing = [notice.message for notice in backlog.notices if notice.code == NO_HISTORY]
    carried = sum(len(one.past_sprints) + bool(one.sprint) > 1 for one in backlog.issues if one.level == "standard")
    return Finding("History", True, missing[0] if missing else f"Stories that were carried over: {carried:,}")


def _capacity(backlog: Backlog) -> Finding:
    entered = [
        brief(sprint.name)
        for sprint in backlog.sprints
        if (capacity := backlog.capacities.get(sprint.id))
        if capacity.days_off or capacity.members
    ]
    return Finding("Capacity", True, f"Entered for {', '.join(entered)}" if entered else "The team has entered none")


def _new_sprints(team: AzureTeam) -> Finding:
    """No failure, since people can make each sprint, and a project's administrator need not be the team's."""
    with suppress(Refused):
        if any(is_admin and person.id == team.me.id for person, is_admin in team.members()):
            detail = "This account administers the team; creating a sprint also takes Create child nodes"
            return Finding("New sprints", True, detail, needed_for="draft")
    detail = "This account is not listed as the team's administrator, so someone may have to add each sprint first"
    return Finding("New sprints", True, detail, needed_for="draft")
