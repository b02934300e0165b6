"""Which issue a sub-task is planned with."""

from connectors.backlog import Backlog, Issue


def story_of(issue: Issue, backlog: Backlog) -> Issue:
    """A sub-task's parent, where that was read. Any other issue stands for itself."""
    return backlog.by_key.get(issue.parent or "", issue) if issue.level == "subtask" else issue
