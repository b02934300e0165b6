"""The look at an issue that comes before a write to it. On Data Center, each look by key is a request."""

import time
from collections.abc import Iterable
from dataclasses import replace

from connectors.backlog import Issue
from connectors.protocol import ListsIssues
from sprintbot.state.edits import Issues, assignee_of
from sprintbot.state.store import Store

BATCH = 50
FRESH_SECONDS = 3.0
"""How long a look serves."""


class Looks:
    """Lists lag, so one is believed only where it repeats what was certain a moment ago."""

    def __init__(self, store: Store) -> None:
        self._tracker, self._keys = store.tracker, store.keys
        self._certain: dict[str, tuple[Issue, float]] = {}
        """With the time at which it was so."""

    def at(self, keys: Iterable[str]) -> Issues:
        """The issues as they are now. Deleted and hidden ones are left out."""
        wanted = sorted(keys)
        found = self._confirmed([key for key in wanted if self.is_recent(key)])
        rest = [key for key in wanted if key not in found]
        for first in range(0, len(rest), BATCH):
            fresh = self._keys.look(rest[first : first + BATCH])
            self._certain |= {key: (issue, time.monotonic()) for key, issue in fresh.items()}
            found |= fresh
        return found

    def moved(self, keys: Iterable[str], sprint: str | None) -> None:
        """A list that shows a move which was made just now shows the rest of the issue as of then, or later."""
        for key in keys:
            self._certain[key] = replace(self._certain[key][0], sprint=sprint), time.monotonic()

    def forget(self, keys: Iterable[str]) -> None:
        for key in keys:
            self._certain.pop(key, None)

    def is_recent(self, key: str) -> bool:
        return key in self._certain and time.monotonic() - self._certain[key][1] <= FRESH_SECONDS

    def _confirmed(self, keys: list[str]) -> dict[str, Issue]:
        if len(keys) < 2 or not isinstance(self._tracker, ListsIssues):
            return {}
        listed = self._tracker.listed_issues(keys)
        return {key: listed[key] for key in keys if key in listed and _agree(listed[key], self._certain[key][0])}


def _agree(listed: Issue, certain: Issue) -> bool:
    """A sub-task goes where its story was moved."""
    same_place = listed.sprint == certain.sprint or listed.level == "subtask"
    return same_place and (assignee_of(listed), listed.progress) == (assignee_of(certain), certain.progress)
