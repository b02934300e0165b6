"""The comments that hold commands and wait for an answer."""

import math
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta

from connectors.abilities import Writable
from connectors.errors import NotFound, Refused
from connectors.protocol import Comment
from sprintbot.base.data import shortest_first
from sprintbot.bot.replies import answered
from sprintbot.bot.syntax import commands_in
from sprintbot.state.board_state import BoardState
from sprintbot.state.cursor import LOOK_BACK, Cursor
from sprintbot.state.store import property_name
from sprintbot.writing.commenting import COMMENT_PROPERTY, mark_of

_LAG = timedelta(minutes=15)


@dataclass(frozen=True)
class Inbox:
    waiting: Sequence[Comment]
    """From the oldest."""
    since: datetime
    drafted: datetime | None
    """When the present draft was first shown."""
    unlisted: frozenset[str]
    """The issues that only a webhook named. They may be another board's."""


def read_inbox(state: BoardState, cursor: Cursor, polled: datetime | None = None, also: Collection[str] = ()) -> Inbox:
    """`polled` is when this process last left nothing waiting. `also` are issues that search may not show yet."""
    tracker, home, now = state.tracker, state.planning_issue, state.now
    board, me = tracker.board().id, tracker.me()
    comments = list(tracker.comments(home)) if home else []
    topic = state.draft.topic
    drafted = min(
        (one.created for one in comments if topic and mark_of(one, board).get("topic") == topic), default=None
    )
    # The bot's first visit hears what was said about the present draft, and nothing else that is over a day old.
    since = min(cursor.since, now) if cursor.since else min(now - LOOK_BACK, drafted or now)
    cursor = cursor.but(since=since)

    def wanted(comment: Comment) -> bool:
        return cursor.is_new(comment) and COMMENT_PROPERTY not in comment.properties and bool(commands_in(comment, me))

    window = now - (max(since, polled - _LAG) if polled else since)
    comments += tracker.commented(math.ceil(window / timedelta(minutes=1)), lambda c: c.issue != home and wanted(c))
    unlisted = frozenset(also) - {comment.issue for comment in comments} - {home or ""}
    for key in sorted(unlisted):
        with suppress(Refused):
            comments += tracker.comments(key)
    replied = {answered(comment, board) for comment in comments}
    waiting = {comment.id: comment for comment in comments if comment.id not in replied and wanted(comment)}
    foreign = {key for key in {one.issue for one in waiting.values()} if key != home and _plans_elsewhere(tracker, key)}
    ours = [comment for comment in waiting.values() if comment.issue not in foreign]
    return Inbox(sorted(ours, key=lambda one: (one.created, shortest_first(one.id))), since, drafted, unlisted)


def _plans_elsewhere(tracker: Writable, key: str) -> bool:
    """Boards that share a project see each other's planning issues."""
    try:
        names = tracker.issue_property_names(key)
    except NotFound:
        return True
    return property_name(tracker.board().id) not in names and any(name.startswith(property_name("")) for name in names)
