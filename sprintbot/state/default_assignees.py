"""Assignees whom nobody chose. Once the bot has replaced one, only the record shows that, and no changelog."""

from collections.abc import Mapping
from dataclasses import replace

from connectors.backlog import Backlog, Issue
from sprintbot.model.proposal import Proposal


def unchosen(proposal: Proposal, issues: Mapping[str, Issue]) -> dict[str, str]:
    """By key, the default assignees that this plan counts as none. One who is on the team keeps the issue."""
    team = {member.id for member in proposal.members if not member.guest}
    open_keys = {key for issue in proposal.selected for key in issue.open_keys}
    return {
        key: issue.assignee.id
        for key in proposal.holders()
        if (issue := issues.get(key)) and issue.assignee and issue.assigned_by_default
        if key in open_keys or issue.assignee.id not in team
    }


def with_defaults(backlog: Backlog, defaults: Mapping[str, str]) -> Backlog:
    """Marks the issues that are with their default assignee again."""

    def marked(issue: Issue) -> Issue:
        again = issue.assignee and issue.assignee.id == defaults.get(issue.key)
        return replace(issue, assigned_by_default=True) if again else issue

    return replace(backlog, issues=tuple(map(marked, backlog.issues))) if defaults else backlog
