"""A board's state for a few requests, without its backlog: what a poll needs."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from pydantic import ValidationError

from connectors.abilities import Writable
from connectors.backlog import Sprint
from connectors.protocol import ReadRequest
from sprintbot.base.errors import BadInput, RunFailed
from sprintbot.settings.model import BoardSettings
from sprintbot.state.draft import DraftRecord, Intent
from sprintbot.state.edits import reconcile
from sprintbot.state.encoding import first_fault, fits
from sprintbot.state.phases import active_ids, follow, with_draft
from sprintbot.state.planning_issue import create_store, find_new_store, find_store
from sprintbot.state.store import Store


@dataclass
class BoardState:
    tracker: Writable
    sprints: tuple[Sprint, ...]
    """The open ones, and the draft's own even if it is closed."""
    draft: DraftRecord
    """Its `phase` is up to date. Drags and changed assignees are noticed only by `read_board`, as are new keys."""
    store: Store | None
    now: datetime

    @property
    def planning_issue(self) -> str | None:
        return self.store.issue if self.store else None

    def update(self, change: Callable[[DraftRecord], DraftRecord]) -> None:
        """Records what a command changes. Once a draft has started, commands are about the sprint after it."""
        store = self._home()
        store.load()
        current = follow(store.draft, with_draft(store.tracker, self.sprints, store.draft), self.now)
        if current.phase == "started" or current.active is None:
            current = current.afresh(active=active_ids(self.sprints))
        issues = store.keys.look(current.watched)
        store.keys.follow(current.issues)
        current = current.rekeyed(store.keys.today)
        if current.watched and current.intent == Intent():
            # A drag or a change of assignee that came before the command must not overrule it later.
            current = reconcile(current, issues)
        try:
            changed = DraftRecord.model_validate(change(current).model_dump(warnings=False))
        except ValidationError as error:
            raise BadInput(f"That cannot be recorded: {first_fault(error)}.") from None
        store.keys.follow(changed.issues)
        self.draft = store.save(changed.rekeyed(store.keys.today))

    def cursor(self) -> Any | None:
        """Whatever JSON `save_cursor` was last given. It outlasts sprints. Others can edit it, so validate it."""
        return stored_cursor(self.store) if self.store else None

    def save_cursor(self, value: Any) -> None:
        store = self._home()
        if not fits(value, store.traits):
            raise RunFailed(f"The record of handled comments is too large to store in {store.traits.name}.")
        store.put(_cursor(store), value)

    def _home(self) -> Store:
        if self.store is None:
            self.store, _ = create_store(self.tracker, self.tracker.board())
        return self.store


def load_state(tracker: Writable, settings: BoardSettings, *, now: datetime, thorough: bool = False) -> BoardState:
    """Writes nothing. `update` and `save_cursor` create the planning issue if there is none.

    Where search finds no planning issue, `thorough` reads the whole board to look for one made a moment ago.
    """
    sprints = tuple(tracker.open_sprints())
    store = find_store(tracker, settings, tracker.board(), sprints)
    if store is None and thorough:
        store = find_new_store(tracker, tracker.board(), tracker.read(ReadRequest()).issues)
    stored = store.draft if store else DraftRecord()
    sprints = with_draft(tracker, sprints, stored)
    return BoardState(tracker, sprints, follow(stored, sprints, now), store, now)


def stored_cursor(store: Store) -> Any | None:
    return store.tracker.issue_property(store.issue, _cursor(store))


def _cursor(store: Store) -> str:
    return f"{store.name}.cursor"
