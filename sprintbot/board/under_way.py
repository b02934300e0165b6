"""The work that a team is doing now."""

from connectors.backlog import Backlog, Issue
from connectors.vocabulary.status_names import is_open_again
from sprintbot.board.rhythm import Rhythm


def stories_under_way(rhythm: Rhythm) -> list[Issue]:
    """The stories of our active sprint, done or not. An export knows no active sprint, so there: those started."""
    return [story for story in anyones_stories_under_way(rhythm.backlog) if not rhythm.is_elsewhere(story)]


def anyones_stories_under_way(backlog: Backlog) -> list[Issue]:
    """Those of other teams' sprints and of standing ones too."""
    stories = (issue for issue in backlog.issues if issue.level == "standard")
    if backlog.snapshot:
        return [story for story in stories if story.progress == "started"]
    active = {sprint.id for sprint in backlog.sprints if sprint.state == "active"}
    return [story for story in stories if story.sprint in active]


def needs_work(issue: Issue) -> bool:
    """A started issue that has a resolution only waits for a release, unless it was reopened."""
    awaits_release = issue.progress == "started" and issue.resolution and not is_open_again(issue.status)
    return not issue.done and not awaits_release
