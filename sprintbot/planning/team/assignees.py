"""The rule "kept assignees": whom people chose for an issue. The bot's own choices do not count."""

from dataclasses import replace

from connectors.backlog import Backlog, Issue, Person
from sprintbot.model.decisions import Decisions
from sprintbot.planning.remarks import Remarks
from sprintbot.planning.team.members import everyone


def as_people_assigned(backlog: Backlog, decisions: Decisions, remarks: Remarks) -> Backlog:
    """The board as if the bot had assigned nothing, so that its last plan cannot sway its next."""
    if not decisions.assigned_by_bot and not decisions.assignees:
        return backlog
    directory = everyone(backlog)
    commanded: dict[str, Person] = {}
    for key, name in decisions.assignees.items():
        try:
            commanded[key] = directory.find(name)
        except LookupError as error:
            remarks.say("unmatched_name", f"The assignee for {key}: {error}", [key])

    def corrected(issue: Issue) -> Issue:
        ours = issue.assignee and decisions.assigned_by_bot.get(issue.key) == issue.assignee.id and not issue.done
        return replace(issue, assignee=commanded.get(issue.key)) if ours or issue.key in commanded else issue

    return replace(backlog, issues=tuple(map(corrected, backlog.issues)))
