"""The one comment for each sprint, known by its property and rewritten only when what it says has changed."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from connectors.document import Document
from connectors.errors import NotFound, Refused, Unconfirmed
from connectors.protocol import Comment
from sprintbot.base.data import shortest_first
from sprintbot.model.changes import Change
from sprintbot.state.store import Store

COMMENT_PROPERTY = "sprintbot"
"""Every comment that the bot writes carries a property of this name."""
UNDONE = "undone"
"""The digest of a comment that says that its draft was taken back."""


@dataclass(frozen=True)
class CommentText:
    topic: str
    body: Document
    digest: str
    """Stands for the body, which the tracker may store in another form than it was sent."""
    about: str


def mark_of(comment: Comment, board: str) -> Mapping[str, Any]:
    """Empty unless the bot wrote the comment for this board."""
    mark = comment.properties.get(COMMENT_PROPERTY)
    return mark if isinstance(mark, dict) and mark.get("board") == board else {}


def our_comments(store: Store | None, topic: str) -> list[Comment]:
    """From the lowest id. There are several only after two runs at once."""
    if store is None:
        return []
    found = [one for one in store.tracker.comments(store.issue) if mark_of(one, store.board).get("topic") == topic]
    return sorted(found, key=lambda comment: shortest_first(comment.id))


def comment_changes(issue: str | None, existing: Sequence[Comment], message: CommentText) -> list[Change]:
    if not existing:
        return [Change(action="comment", key=issue, detail=message.about)]
    changes = [_removal(comment) for comment in existing[1:]]
    if existing[0].properties[COMMENT_PROPERTY].get("digest") != message.digest:
        changes.insert(0, Change(action="update_comment", key=issue, before=existing[0].id, detail=message.about))
    return changes


def ensure_comment(store: Store, existing: Sequence[Comment], message: CommentText) -> list[Change]:
    """Adds, edits or leaves the comment, and returns what it did."""
    done = []
    if not existing:
        [change] = comment_changes(store.issue, (), message)
        try:
            existing = _add(store, message)
        except (Refused, Unconfirmed) as error:
            return [change.but(error=str(error))]
        done.append(change)
    for change in comment_changes(store.issue, existing, message):
        try:
            _mend(store, change, message)
            done.append(change)
        except (Refused, Unconfirmed) as error:
            done.append(change.but(error=str(error)))
    return done


def _add(store: Store, message: CommentText) -> list[Comment]:
    """Returns every comment on the topic, as another run may have added one too."""
    try:
        added = store.tracker.add_comment(store.issue, message.body, _properties(store, message))
    except Unconfirmed:
        if found := our_comments(store, message.topic):
            return found
        added = store.tracker.add_comment(store.issue, message.body, _properties(store, message))
    return our_comments(store, message.topic) or [replace(added, properties=_properties(store, message))]


def _mend(store: Store, change: Change, message: CommentText) -> None:
    def write() -> None:
        if change.action == "update_comment":
            store.tracker.edit_comment(store.issue, change.before or "", message.body, _properties(store, message))
        else:
            with suppress(NotFound):
                store.tracker.delete_comment(store.issue, change.before or "")

    try:
        write()
    except Unconfirmed:
        write()  # Harmless twice, unlike adding.


def _removal(comment: Comment) -> Change:
    return Change(action="delete_duplicate_comment", key=comment.issue, before=comment.id, detail="a second copy")


def _properties(store: Store, message: CommentText) -> dict[str, object]:
    mark = {"format": 1, "board": store.board, "topic": message.topic, "digest": message.digest}
    return {COMMENT_PROPERTY: mark}
