"""The work that a team is doing now."""

from connectors.backlog import Backlog, Issue


def stories_under_way(backlog: Backlog) -> list[Issue]:
    """The stories of the active sprints, done or not. An export knows no active sprint, so there: those started."""
    stories = (issue for issue in backlog.issues if issue.level == "standard")
    if backlog.snapshot:
        return [story for story in stories if story.progress == "started"]
    active = {sprint.id for sprint in backlog.sprints if sprint.state == "active"}
    return [story for story in stories if story.sprint in active]
