"""Which issue a sub-task is planned with, and which stories an epic still has."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from connectors.backlog import Backlog, Issue


def story_of(issue: Issue, backlog: Backlog) -> Issue:
    """A sub-task's parent, where that was read. Any other issue stands for itself."""
    return backlog.by_key.get(issue.parent or "", issue) if issue.level == "subtask" else issue


def open_stories_by_epic(backlog: Backlog) -> Mapping[str, list[Issue]]:
    """The epics come in the order of their first open story."""
    stories: dict[str, list[Issue]] = defaultdict(list)
    for issue in backlog.issues:
        if issue.level == "standard" and issue.parent and not issue.done:
            stories[issue.parent].append(issue)
    return stories


def epic_summaries(keys: Iterable[str], backlog: Backlog) -> dict[str, str]:
    """By key. That of an epic which was not read is empty."""
    return {key: backlog.by_key[key].summary if key in backlog.by_key else "" for key in keys}
