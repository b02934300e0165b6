"""Jira's name, and the permissions that it asks for. Its keys and limits are the defaults."""

from connectors.traits import Traits

JIRA = Traits(
    name="Jira",
    to_create_sprint="The account needs Manage sprints; or create the next sprint yourself, and sprintbot fills it.",
    to_record="Recording takes the Edit issues permission, on the issue that `planning_issue` names.",
    to_be_assignable="Ask an administrator of {project} to grant them Assignable User, and plan again.",
    mail=(
        "Moves, new issues and new comments notify. So do assignments, unless this account administers the project, and"
        " on Data Center edits of a comment."
    ),
    assignable="Assignable User",
)
