"""An issue gets a new key when it moves to another project. Here every key that it has had leads to one."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from connectors.abilities import Writable
from connectors.backlog import Board, Issue


class IssueKeys:
    """A run calls each issue by the key under which it first saw it, even if a list lags or the issue moves again."""

    def __init__(self, tracker: Writable) -> None:
        self._tracker = tracker
        self._ids: dict[str, str] = {}
        """By any key, old or new."""
        self._first: dict[str, str] = {}
        self._latest: dict[str, str] = {}
        """With `_first`: keys by id. This one is from the last read that does not lag."""
        self._asked: set[str] = set()

    def today(self, key: str) -> str:
        """The key that this run uses. One that it knows nothing of stays as it is."""
        return self._first.get(self._ids.get(key, ""), key)

    def address(self, key: str) -> str:
        """The key to send to the tracker."""
        return self._latest.get(self._ids.get(key, "")) or self.today(key)

    def ids(self, keys: Iterable[str]) -> dict[str, str]:
        """What to store beside these keys, for `recall`."""
        return {key: self._ids[key] for key in sorted(keys) if self._ids.get(key, key) != key}

    def recall(self, ids: Mapping[str, str]) -> None:
        self._ids = {**ids, **self._ids}

    def note(self, issues: Iterable[Issue]) -> None:
        for issue in issues:
            self._ids[issue.key] = _identity(issue)
            self._first.setdefault(_identity(issue), issue.key)

    def follow(self, keys: Iterable[str]) -> None:
        """Finds out where these keys lead. It takes no request for the issues that were noted."""
        self.look(key for key in keys if self._ids.get(key) not in self._first and key not in self._asked)

    def look(self, keys: Iterable[str]) -> dict[str, Issue]:
        """The issues as they are now, under this run's keys. Deleted and hidden ones are left out."""
        asked = sorted(set(map(self.address, keys)))
        found = self._read(asked)
        # The tracker answers an old key with the issue under its new one, and does not say which key that was for.
        for key in [key for key in asked if found and key not in self._ids and key not in self._asked]:
            for issue in found if len(asked) == 1 else self._read([key]):
                self._ids[key] = _identity(issue)
        self._asked.update(asked)
        return {issue.key: issue for issue in map(self._as_called, found)}

    def _read(self, keys: list[str]) -> list[Issue]:
        found = list(self._tracker.issues(keys).values()) if keys else []
        self.note(found)
        self._latest |= {_identity(issue): issue.key for issue in found}
        return found

    def _as_called(self, issue: Issue) -> Issue:
        return replace(issue, key=self.today(issue.key), parent=issue.parent and self.today(issue.parent))


def in_other_project(key: str, board: Board) -> bool:
    """False wherever the key or the board names no project."""
    project = board.traits.keys.project(key)
    return bool(project and board.projects and project not in board.projects)


def typed_key(text: str, board: Board) -> str:
    """The key that someone means. What cannot be one stays as it is."""
    return board.traits.keys.from_typed(text) or text


def _identity(issue: Issue) -> str:
    """A tracker need not have ids."""
    return issue.id or issue.key
