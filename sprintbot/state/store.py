"""A board's state in a property of its planning issue. There are no locks, so a save merges with what is there."""

from functools import cached_property
from typing import Any

from connectors.abilities import OpenToAll, Writable
from connectors.backlog import Board
from connectors.errors import Refused, Unconfirmed
from sprintbot.base.data import Stored
from sprintbot.base.errors import RunFailed
from sprintbot.state.draft import DraftRecord
from sprintbot.state.encoding import decode, encode
from sprintbot.state.issue_keys import IssueKeys

_ABSENT = object()


def property_name(board: str) -> str:
    return f"sprintbot.board-{board}"


def is_public(tracker: Writable | None, key: str | None) -> bool:
    """Whether anyone at all can read that issue, or with None a new planning issue."""
    return isinstance(tracker, OpenToAll) and tracker.is_public(key)


class Store:
    """The one place where stored keys become today's: `issue` and `draft` hold the keys that `keys` knows of."""

    def __init__(self, tracker: Writable, issue: str, board: Board) -> None:
        self.tracker = tracker
        self.keys = IssueKeys(tracker)
        self._issue = issue
        self.board, self.traits = board.id, board.traits
        self.name = property_name(board.id)
        self.exists = False
        self._draft = DraftRecord()
        self.rival = False
        """Another run is known to be at work on this board."""

    @property
    def issue(self) -> str:
        return self.keys.today(self._issue)

    @property
    def draft(self) -> DraftRecord:
        """As last read or written."""
        return self._draft.rekeyed(self.keys.today)

    @cached_property
    def public(self) -> bool:
        return is_public(self.tracker, self.issue)

    def load(self) -> bool:
        """Reads the state again, and tells whether it had changed."""
        known, stored = self.draft, self._read()
        self._draft, self.exists = stored or DraftRecord(), stored is not None
        return self.draft != known

    def save(self, draft: DraftRecord) -> DraftRecord:
        """Writes how `draft` differs from `self.draft`, and returns it with what other runs wrote meanwhile."""
        base, draft = self.draft, draft.fit_for_the_public() if self.public else draft
        if draft == base:
            return draft
        if self.load():
            draft, self.rival = merge(base, draft, self.draft), True
        if draft != self.draft:
            self.put(self.name, encode(draft.but(ids=self.keys.ids(draft.issues)), self.traits))
            self._draft, self.exists = draft, True
        return draft

    def contended(self) -> bool:
        """Looks for signs of another run, and leaves `draft` as it is."""
        return self.rival or (self._read() or DraftRecord()).rekeyed(self.keys.today) != self.draft

    def put(self, name: str, value: Any) -> None:
        try:
            try:
                self.tracker.set_issue_property(self.issue, name, value)
            except Unconfirmed:
                if self.tracker.issue_property(self.issue, name) != value:
                    self.tracker.set_issue_property(self.issue, name, value)
        except Refused as error:
            raise RunFailed(
                f"sprintbot records each change on {self.issue} before making it, and could not. {error}"
                f" {self.traits.to_record}"
            ) from None

    def _read(self) -> DraftRecord | None:
        value = self.tracker.issue_property(self.issue, self.name)
        if value is None:
            return None
        stored = decode(value, self.issue, self.name, self.traits)
        self.keys.recall(stored.ids)
        return stored.but(ids={})


def merge(base: DraftRecord, ours: DraftRecord, theirs: DraftRecord) -> DraftRecord:
    merged: DraftRecord = _merge(base, ours, theirs)
    if theirs.sprint not in (None, base.sprint):
        # The other run may be filling its sprint already.
        merged = merged.but(sprint=theirs.sprint)
    return merged.but(held=merged.held - merged.placed)


def _merge(base: Any, ours: Any, theirs: Any) -> Any:
    """Keeps both sides' changes, and ours where they clash."""
    if ours == base:
        return theirs
    sides = (base, ours, theirs)
    if all(isinstance(side, Stored) for side in sides):
        return ours.but(**{name: _merge(*(getattr(side, name) for side in sides)) for name in type(ours).model_fields})
    if all(isinstance(side, frozenset) for side in sides):
        return (theirs - (base - ours)) | (ours - base)
    if all(isinstance(side, dict) for side in sides):
        entries = {key: _merge(*(side.get(key, _ABSENT) for side in sides)) for key in ours | theirs}
        return {key: value for key, value in entries.items() if value is not _ABSENT}
    return ours
