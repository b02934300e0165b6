"""Noticing that a draft's record is gone, as when someone has overwritten or deleted the text that held it."""

from collections.abc import Sequence

from connectors.backlog import Sprint
from sprintbot.model.warnings.outcome import RecordLost
from sprintbot.state.store import Store
from sprintbot.writing.commenting import UNDONE, mark_of


def lost_record(store: Store | None, sprints: Sequence[Sprint]) -> RecordLost | None:
    """The record knows of no plan, yet the comment for a sprint to come still stands, and that sprint holds issues."""
    future = [sprint for sprint in sprints if sprint.state == "future"]
    if store is None or store.draft.topic or not future:
        return None
    marks = (mark_of(comment, store.board) for comment in store.tracker.comments(store.issue))
    # A topic is the sprint's first day, and then its name.
    planned = {str(mark.get("topic", "")).partition(" ")[2] for mark in marks if mark.get("digest") != UNDONE}
    drafted = (one for one in future if one.name in planned and store.tracker.sprint_issues(one.id))
    return next((RecordLost(sprint.name, store.issue) for sprint in drafted), None)
