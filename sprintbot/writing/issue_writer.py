"""Moving and assigning issues: the intent first, a fresh look before each write, and one failure stops no other."""

import time
from collections.abc import Callable, Collection, Iterable, Sequence

from connectors.abilities import MovesSingly, Writable
from connectors.backlog import Issue
from connectors.errors import Overtaken, Refused, Unconfirmed
from sprintbot.base.data import without
from sprintbot.base.errors import RunFailed
from sprintbot.base.progress import ShowProgress
from sprintbot.base.words import capitalized
from sprintbot.model.changes import Change
from sprintbot.state import ledger
from sprintbot.state.draft import AssigneeWrite, DraftRecord, Intent
from sprintbot.state.edits import Issues, assignee_of
from sprintbot.state.phases import no_longer_a_draft
from sprintbot.state.store import Store
from sprintbot.writing.looks import BATCH, FRESH_SECONDS, Looks

_SILENCES = 6
_ADD, _REMOVE, _ASSIGN = ("add_to_sprint",), ("remove_from_sprint",), ("assign", "unassign")


def intent_of(changes: Sequence[Change], draft: DraftRecord, issues: Issues, tracker: Writable) -> Intent:
    size = _moved_at_once(tracker)
    first = {key: write.before for key, write in draft.assigned.items()}
    return Intent(
        add={key: index // size for index, key in enumerate(_by_key(changes, _ADD))},
        remove={key: index // size for index, key in enumerate(_by_key(changes, _REMOVE))},
        assign={
            key: AssigneeWrite(before=first.get(key, change.before), after=change.after, progress=issues[key].progress)
            for key, change in _by_key(changes, _ASSIGN).items()
        },
    )


def _moved_at_once(tracker: Writable) -> int:
    return 1 if isinstance(tracker, MovesSingly) else BATCH


def _by_key(changes: Iterable[Change], actions: tuple[str, ...]) -> dict[str, Change]:
    return {change.key: change for change in changes if change.key and change.action in actions and not change.error}


def _batches(moves: dict[str, Change], size: int) -> list[dict[str, Change]]:
    listed = list(moves.items())
    return [dict(listed[first : first + size]) for first in range(0, len(listed), size)]


class IssueWriter:
    """Carries out changes whose intent is saved. Afterwards `draft` is the record to save."""

    def __init__(
        self, store: Store, intent: Intent, issues: Issues, progress: ShowProgress, looks: Looks | None = None
    ) -> None:
        """`looks` are those that the changes were worked out from, if that was a moment ago."""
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
        self._looks = looks or Looks(store)
        self._opening: Issues = {}
        """The look at every issue, for as long as nothing has been sent."""
        self._gives_way = False

    def write(self, changes: Sequence[Change], *, gives_way: bool = False) -> list[Change]:
        """The same changes, each that was not made with its reason.

        For a caller that plans again around a person's edit, `gives_way` stops at the first one and leaves out the
        changes that were not tried: the next plan might take them back, and each of them sends mail.
        """
        self._gives_way = gives_way
        ways, size = ((_REMOVE, None), (_ADD, self.draft.sprint)), _moved_at_once(self._tracker)
        moves = [(batch, sprint) for actions, sprint in ways for batch in _batches(_by_key(changes, actions), size)]
        assignments = _by_key(changes, _ASSIGN)
        due = [*(change for batch, _ in moves for change in batch.values()), *assignments.values()]
        if due:
            fresh = self._opening = self._look({change.key for change in due if change.key})
            moves = [(self._still_to_move(batch, sprint, fresh, sent=False), sprint) for batch, sprint in moves]
            assignments = self._still_to_assign(assignments, fresh)
        for batch, sprint in moves:
            self._move(batch, sprint)
        self._assign_all(assignments)
        untried = [change for change in due if change not in self._outcomes]
        self._forget(untried)
        return [self._outcomes.get(change, change) for change in changes if change not in untried]

    @property
    def _stopped(self) -> bool:
        return self._gives_way and any(change.skipped or change.gone for change in self._outcomes.values())

    def _move(self, moves: dict[str, Change], sprint: str | None) -> None:
        if not moves or self._stopped:
            return
        self._progress(f"Moving {len(moves)} issues" if len(moves) > 1 else f"Moving {next(iter(moves))}")
        waiting = self._still_to_move(moves, sprint, self._look(moves), sent=False)
        if not waiting or self._stopped:
            return
        if not (error := self._send_move(waiting, sprint)):
            self._looks.moved(waiting, sprint)
            self._moved(waiting, sprint)
            return
        # One bad issue can fail a whole request, so the rest go one by one, and the intent must say so.
        self._looks.forget(waiting)
        waiting = self._still_to_move(waiting, sprint, self._look(waiting), sent=not isinstance(error, Overtaken))
        self._looks.forget(waiting)
        side = "add" if sprint else "remove"
        numbers: dict[str, int] = getattr(self.draft.intent, side)
        singly = {key: number for number, key in enumerate(waiting, max(numbers.values(), default=0) + 1)}
        self.draft = self._store.save(self.draft.intending(**{side: numbers | singly}))
        for key, change in waiting.items():
            self._move_one(key, change, sprint)

    def _move_one(self, key: str, change: Change, sprint: str | None) -> None:
        error = self._send_move([key], sprint)
        if error is None or (isinstance(error, Unconfirmed) and self._shows(key, lambda now: now.sprint == sprint)):
            self._moved({key: change}, sprint)
        else:
            self._fail(change, error)

    def _send_move(self, keys: Collection[str], sprint: str | None) -> Refused | Unconfirmed | None:
        tracker, addresses = self._tracker, list(map(self._address, keys))
        origin = None if sprint else self.draft.origins.get(next(iter(keys)))
        if origin and isinstance(tracker, MovesSingly):
            return self._send(lambda: tracker.put_back(addresses[0], origin))
        return self._send(lambda: tracker.move(addresses, sprint))

    def _still_to_move(
        self, moves: dict[str, Change], sprint: str | None, fresh: Issues, *, sent: bool
    ) -> dict[str, Change]:
        origin = None if sprint else self.draft.sprint
        there = {key for key in moves if key in fresh and fresh[key].sprint == sprint}
        if there and (sent or self._another_run(all_done=self._all_done(moves, there, fresh))):
            self._moved({key: moves[key] for key in there}, sprint)
        else:
            for key in there:
                self._skip(moves[key], "Someone has just done the same.")
                del self._stuck[key]
        for key in moves.keys() - there:
            if key not in fresh:
                self._gone(moves[key])
            elif fresh[key].level == "subtask" and (story := self._stuck.get(fresh[key].parent or "")):
                self._goes_with(story, moves[key])
            elif fresh[key].sprint != origin:
                self._skip(moves[key], "Someone has just moved it to another sprint.")
            elif sprint and fresh[key].done and not self._issues[key].done:
                self._skip(moves[key], "Someone has just finished it.")
        return {key: change for key, change in moves.items() if change not in self._outcomes}

    def _all_done(self, moves: dict[str, Change], there: set[str], fresh: Issues) -> bool:
        """A person may happen to make one of the bot's changes, but not a whole batch of them."""
        intended = self._intent.assign
        assigned = [key for key in there if key in intended and assignee_of(fresh[key]) == intended[key].after]
        return there == moves.keys() and len(there) + len(assigned) > 1

    def _look(self, keys: Collection[str]) -> Issues:
        if all(key in self._opening and self._looks.is_recent(key) for key in keys):
            return self._opening
        fresh = self._looks.at(keys)
        if self.draft.sprint:
            sprint = self._tracker.sprint(self.draft.sprint)
            if sprint is None or sprint.state != "future":
                raise no_longer_a_draft(self.draft)
        return fresh

    def _moved(self, moved: dict[str, Change], sprint: str | None) -> None:
        self._outcomes |= {change: change for change in moved.values()}
        subtasks = {key for key in moved if key in self._issues and self._issues[key].level == "subtask"}
        draft = ledger.followed(self.draft, subtasks, inwards=bool(sprint))
        draft = (ledger.added if sprint else ledger.removed)(draft, moved.keys() - subtasks)
        self.draft = draft.intending(add=without(draft.intent.add, moved), remove=without(draft.intent.remove, moved))

    def _assign_all(self, assignments: dict[str, Change]) -> None:
        waiting, size = list(assignments), BATCH
        while waiting and not self._stopped:
            batch = {key: assignments[key] for key in waiting[:size]}
            left = self._assign_while_fresh(self._still_to_assign(batch, self._look(batch)))
            waiting = left + waiting[size:]
            # On a slow site, a look at more issues than can be written while it serves would be repeated many times.
            size = len(batch) - len(left) if left else min(size + 1, BATCH)

    def _assign_while_fresh(self, assignments: dict[str, Change]) -> list[str]:
        """Follows a look at them, and returns those for which it has become too old."""
        waiting, until = list(assignments), time.monotonic() + FRESH_SECONDS
        while waiting and not self._stopped:
            key = waiting.pop(0)
            self._progress(f"Assigning {key}")
            if error := self._set_assignee(key, assignments[key]):
                self._fail(assignments[key], error)
            else:
                self._assigned(key, assignments[key])
            if time.monotonic() > until:
                break
        self._looks.forget(waiting)
        return waiting

    def _still_to_assign(self, assignments: dict[str, Change], fresh: Issues) -> dict[str, Change]:
        return {key: change for key, change in assignments.items() if self._is_due(key, change, fresh.get(key))}

    def _is_due(self, key: str, change: Change, now: Issue | None) -> bool:
        """Where it is not, the outcome is entered."""
        issue = self._issues[key]
        move = self._stuck.get(issue.parent or key if issue.level == "subtask" else key)
        if move:
            self._goes_with(move, change)
        elif now is None:
            self._gone(change)
        elif assignee_of(now) == change.after and self._another_run(all_done=False):
            self._assigned(key, change)
        elif assignee_of(now) != change.before or now.also_assigned:
            self._skip(change, "Someone has just changed its assignee.")
        elif now.sprint not in (None, self.draft.sprint) or now.progress != issue.progress:
            self._skip(change, "Someone has just taken it up.")
        else:
            return True
        return False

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
        self._outcomes[change] = change
        self._forget([change])

    def _another_run(self, *, all_done: bool) -> bool:
        """Whether a write that is already made is another run's, and so the bot's to undo, rather than a person's."""
        self._store.rival = all_done or self._store.contended()
        return self._store.rival

    def _shows(self, key: str, done: Callable[[Issue], bool]) -> bool:
        return any(map(done, self._store.keys.look([key]).values()))

    def _send(self, write: Callable[[], None]) -> Refused | Unconfirmed | None:
        self._opening = {}
        try:
            write()
        except Refused as error:
            return error
        except Unconfirmed as error:
            self._silences += 1
            if self._silences > _SILENCES:
                name = capitalized(self._store.traits.name)
                raise RunFailed(f"{name} keeps failing. {error} Run again later: it goes on from here.") from None
            return error
        self._silences = 0
        return None

    def _goes_with(self, stuck: Change, change: Change) -> None:
        (self._skip if self._outcomes[stuck].skipped else self._fail)(change, f"{stuck.key} was not moved.")

    def _skip(self, change: Change, why: str) -> None:
        self._fail(change, why)
        self._outcomes[change] = self._outcomes[change].but(skipped=True)

    def _gone(self, change: Change) -> None:
        self._fail(change, "It was deleted, or this account can no longer see it.")
        self._outcomes[change] = self._outcomes[change].but(gone=True)

    def _fail(self, change: Change, error: Exception | str) -> None:
        self._outcomes[change] = change.but(error=str(error), skipped=isinstance(error, Overtaken))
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
