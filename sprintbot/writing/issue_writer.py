"""Moving and assigning issues: the intent first, a fresh look before each write, and one failure stops no other."""

import time
from collections.abc import Callable, Iterable, Sequence

from connectors.backlog import Issue
from connectors.errors import Refused, Unconfirmed
from sprintbot.base.data import without
from sprintbot.base.errors import RunFailed
from sprintbot.base.progress import ShowProgress
from sprintbot.model.changes import Change
from sprintbot.state import ledger
from sprintbot.state.draft import AssigneeWrite, DraftRecord, Intent
from sprintbot.state.edits import Issues, assignee_of
from sprintbot.state.phases import no_longer_a_draft
from sprintbot.state.store import Store

_BATCH = 50
_FRESH_SECONDS = 3.0
_SILENCES = 6
_ADD, _REMOVE, _ASSIGN = ("add_to_sprint",), ("remove_from_sprint",), ("assign", "unassign")


def intent_of(changes: Sequence[Change], draft: DraftRecord, issues: Issues) -> Intent:
    first = {key: write.before for key, write in draft.assigned.items()}
    return Intent(
        add={key: index // _BATCH for index, key in enumerate(_by_key(changes, _ADD))},
        remove={key: index // _BATCH for index, key in enumerate(_by_key(changes, _REMOVE))},
        assign={
            key: AssigneeWrite(before=first.get(key, change.before), after=change.after, progress=issues[key].progress)
            for key, change in _by_key(changes, _ASSIGN).items()
        },
    )


def _by_key(changes: Iterable[Change], actions: tuple[str, ...]) -> dict[str, Change]:
    return {change.key: change for change in changes if change.key and change.action in actions and not change.error}


class IssueWriter:
    """Carries out changes whose intent is saved. Afterwards `draft` is the record to save."""

    def __init__(self, store: Store, intent: Intent, issues: Issues, progress: ShowProgress) -> None:
        self.draft = store.draft
        self._intent = intent
        self._store = store
        self._tracker = store.tracker
        self._address = store.keys.address
        self._issues = issues
        self._progress = progress
        self._outcomes: dict[Change, Change] = {}
        self._stuck: dict[str, Change] = {}
        self._silences = 0

    def write(self, changes: Sequence[Change]) -> list[Change]:
        """The same changes, each that was not made with its reason."""
        for actions, sprint in ((_REMOVE, None), (_ADD, self.draft.sprint)):
            moves = list(_by_key(changes, actions).items())
            for first in range(0, len(moves), _BATCH):
                self._move(dict(moves[first : first + _BATCH]), sprint)
        self._assign_all(_by_key(changes, _ASSIGN))
        return [self._outcomes.get(change, change) for change in changes]

    def _move(self, moves: dict[str, Change], sprint: str | None) -> None:
        self._progress(f"Moving {len(moves)} issues")
        waiting = self._still_to_move(moves, sprint, sent=False)
        if not waiting or not self._send(lambda: self._tracker.move(list(map(self._address, waiting)), sprint)):
            self._moved(waiting, sprint)
            return
        # One bad issue can fail a whole request, so the rest go one by one, and the intent must say so.
        waiting = self._still_to_move(waiting, sprint, sent=True)
        side = "add" if sprint else "remove"
        numbers: dict[str, int] = getattr(self.draft.intent, side)
        singly = {key: number for number, key in enumerate(waiting, max(numbers.values(), default=0) + 1)}
        self.draft = self._store.save(self.draft.intending(**{side: numbers | singly}))
        for key, change in waiting.items():
            self._move_one(key, change, sprint)

    def _move_one(self, key: str, change: Change, sprint: str | None) -> None:
        error = self._send(lambda: self._tracker.move([self._address(key)], sprint))
        if error is None or (isinstance(error, Unconfirmed) and self._shows(key, lambda now: now.sprint == sprint)):
            self._moved([key], sprint)
        else:
            self._fail(change, error)

    def _still_to_move(self, moves: dict[str, Change], sprint: str | None, *, sent: bool) -> dict[str, Change]:
        fresh = self._look(moves)
        origin = None if sprint else self.draft.sprint
        there = {key for key in moves if key in fresh and fresh[key].sprint == sprint}
        if there and (sent or self._another_run(all_done=self._all_done(moves, there, fresh))):
            self._moved(there, sprint)
        else:
            for key in there:
                self._skip(moves[key], "Someone has just done the same.")
                del self._stuck[key]
        for key in moves.keys() - there:
            if key not in fresh:
                self._gone(moves[key])
            elif fresh[key].sprint != origin:
                self._skip(moves[key], "Someone has just moved it to another sprint.")
            elif sprint and fresh[key].done and not self._issues[key].done:
                self._skip(moves[key], "Someone has just finished it.")
        return {key: change for key, change in moves.items() if key not in there and change not in self._outcomes}

    def _all_done(self, moves: dict[str, Change], there: set[str], fresh: Issues) -> bool:
        """A person may happen to make one of the bot's changes, but not a whole batch of them."""
        intended = self._intent.assign
        assigned = [key for key in there if key in intended and assignee_of(fresh[key]) == intended[key].after]
        return there == moves.keys() and len(there) + len(assigned) > 1

    def _look(self, keys: Iterable[str]) -> Issues:
        fresh = self._store.keys.look(keys)
        if self.draft.sprint:
            sprint = self._tracker.sprint(self.draft.sprint)
            if sprint is None or sprint.state != "future":
                raise no_longer_a_draft(self.draft)
        return fresh

    def _moved(self, keys: Iterable[str], sprint: str | None) -> None:
        moved = list(keys)
        draft = ledger.added(self.draft, moved) if sprint else ledger.removed(self.draft, moved)
        self.draft = draft.intending(add=without(draft.intent.add, moved), remove=without(draft.intent.remove, moved))

    def _assign_all(self, assignments: dict[str, Change]) -> None:
        waiting = dict(assignments)
        while waiting:
            # Reading each issue by itself would double the requests; a read serves for a few seconds.
            batch = list(waiting)[:_BATCH]
            fresh, read_at = self._look(batch), time.monotonic()
            for key in batch:
                self._progress(f"Assigning {key}")
                self._assign(key, waiting.pop(key), fresh.get(key))
                if time.monotonic() - read_at > _FRESH_SECONDS:
                    break

    def _assign(self, key: str, change: Change, now: Issue | None) -> None:
        issue = self._issues[key]
        move = self._stuck.get(issue.parent or key if issue.level == "subtask" else key)
        if move:
            (self._skip if self._outcomes[move].skipped else self._fail)(change, f"{move.key} was not moved.")
        elif now is None:
            self._gone(change)
        elif assignee_of(now) == change.after and self._another_run(all_done=False):
            self._assigned(key, change)
        elif assignee_of(now) != change.before:
            self._skip(change, "Someone has just changed its assignee.")
        elif now.sprint not in (None, self.draft.sprint) or now.progress != issue.progress:
            self._skip(change, "Someone has just taken it up.")
        elif error := self._set_assignee(key, change):
            self._fail(change, error)
        else:
            self._assigned(key, change)

    def _set_assignee(self, key: str, change: Change) -> Refused | Unconfirmed | None:
        error = None
        for _ in range(2):
            error = self._send(lambda: self._tracker.assign(self._address(key), change.after))
            if not isinstance(error, Unconfirmed):
                return error
            now = self._store.keys.look([key]).get(key)
            if now is None or assignee_of(now) != change.before:
                return None if now and assignee_of(now) == change.after else error
        return error

    def _assigned(self, key: str, change: Change) -> None:
        self.draft = ledger.assigned(self.draft, key, self._intent.assign[key])
        self._forget([change])

    def _another_run(self, *, all_done: bool) -> bool:
        """Whether a write that is already made is another run's, and so the bot's to undo, rather than a person's."""
        self._store.rival = all_done or self._store.contended()
        return self._store.rival

    def _shows(self, key: str, done: Callable[[Issue], bool]) -> bool:
        return any(map(done, self._store.keys.look([key]).values()))

    def _send(self, write: Callable[[], None]) -> Refused | Unconfirmed | None:
        try:
            write()
        except Refused as error:
            return error
        except Unconfirmed as error:
            self._silences += 1
            if self._silences > _SILENCES:
                raise RunFailed(f"Jira keeps failing. {error} Run again later: it goes on from here.") from None
            return error
        self._silences = 0
        return None

    def _skip(self, change: Change, why: str) -> None:
        self._fail(change, why)
        self._outcomes[change] = self._outcomes[change].but(skipped=True)

    def _gone(self, change: Change) -> None:
        self._fail(change, "It was deleted, or this account can no longer see it.")
        self._outcomes[change] = self._outcomes[change].but(gone=True)

    def _fail(self, change: Change, error: Exception | str) -> None:
        self._outcomes[change] = change.but(error=str(error))
        if change.key and change.action not in _ASSIGN:
            self._stuck[change.key] = change
        # A write that got no answer may still land, so its intent stays for the next run to check.
        if not isinstance(error, Unconfirmed):
            self._forget([change])

    def _forget(self, changes: Iterable[Change]) -> None:
        over, intent = list(changes), self.draft.intent
        self.draft = self.draft.intending(
            add=without(intent.add, _by_key(over, _ADD)),
            remove=without(intent.remove, _by_key(over, _REMOVE)),
            assign=without(intent.assign, _by_key(over, _ASSIGN)),
        )
