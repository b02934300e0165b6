"""An issue's properties, each in a comment of this account's own. Nobody else can write one, or edit it unseen."""

from typing import Any

from connectors.errors import BadInput, NotFound, Refused
from connectors.github.comments import LONGEST_BODY, GitHubComments, StoredComment
from connectors.github.markers import marked
from connectors.values import dig

_ABOUT = "sprintbot keeps its record in this comment. Please do not edit or delete it."
_START_AFRESH = "Delete that comment to start afresh: sprintbot then takes all that is in the sprint for people's work."


class CommentRecord:
    def __init__(self, comments: GitHubComments) -> None:
        self._comments = comments

    def names(self, key: str) -> list[str]:
        return list(dict.fromkeys(one.record for one in self._comments.stored(key) if one.record and one.own))

    def get(self, key: str, name: str) -> Any | None:
        try:
            *_, newest = [None, *self._holding(key, name)]
        except NotFound:
            return None
        if newest is None or newest.marker is None:
            return None
        try:
            return newest.marker.value()
        except ValueError:
            raise BadInput(f"sprintbot's record, in a comment on {key}, is damaged. {_START_AFRESH}") from None

    def set(self, key: str, name: str, value: Any) -> None:
        body = marked(_ABOUT, value, record=name)
        if len(body) > LONGEST_BODY:
            raise Refused(f"The record is too large for a comment on {key}. Plan a smaller sprint.")
        if not (holding := self._holding(key, name)):
            self._comments.post(key, body)
            return
        *twins, newest = holding
        self._comments.rewrite(key, newest, body)
        for twin in twins:  # Two runs at once can each have made one.
            self._comments.remove(key, twin)

    def _holding(self, key: str, name: str) -> list[StoredComment]:
        """Someone else's edit ends the run: to go on without the record would lose what `undo` needs."""
        holding = [one for one in self._comments.stored(key) if one.own and one.record == name]
        if holding and holding[-1].edited_by_another:
            editor = dig(holding[-1].raw, "editor", "login") or "Someone"
            raise BadInput(
                f"{editor} edited sprintbot's record, a comment on {key}, so it is not trusted. {_START_AFRESH}"
            )
        return holding
