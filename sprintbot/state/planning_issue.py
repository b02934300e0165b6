"""Finding or creating the issue that holds a board's state and comments."""

import re
from collections import Counter
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import replace

from connectors.abilities import MarksSprints, Writable
from connectors.backlog import Board, Issue, Sprint
from connectors.document import Paragraph, Text
from connectors.errors import NotFound, Refused, Unconfirmed
from connectors.protocol import SearchesSite
from sprintbot.base.data import is_key, shortest_first
from sprintbot.base.errors import BadInput, RunFailed
from sprintbot.model.last_draft import PLANNING_LABEL
from sprintbot.settings.model import BoardSettings
from sprintbot.state.draft import DraftRecord
from sprintbot.state.encoding import encode
from sprintbot.state.issue_keys import in_other_project, typed_key
from sprintbot.state.store import Store, property_name

_NEIGHBOURS = 3
_MOST_RENAMED = 20
_SUMMARY = re.compile(r"\(sprintbot, board (\S+)\)$")
_ABOUT = (
    Paragraph(("sprintbot posts its draft of each sprint here, and keeps what it needs to undo one in this issue.",)),
    Paragraph(("Keep the issue and its label ", Text(PLANNING_LABEL, "code"), ". It is never planned.")),
)


def find_store(
    tracker: Writable, settings: BoardSettings, board: Board, sprints: Sequence[Sprint] = (), seen: Iterable[Issue] = ()
) -> Store | None:
    """The board's state, or None if it has no planning issue yet. `sprints` and `seen` help where search lags."""
    if settings.planning_issue:
        return _configured(tracker, typed_key(settings.planning_issue, board), board)
    search = tracker.labelled_anywhere if isinstance(tracker, SearchesSite) else tracker.labelled
    labelled = search(PLANNING_LABEL)
    near = [issue for issue in labelled if not in_other_project(issue.key, board)]
    far = [issue for issue in labelled if in_other_project(issue.key, board)]
    # Other projects hold other teams' planning issues, so there one that names no board is the last to get a request.
    moved = [issue for issue in far if _SUMMARY.search(issue.summary)]
    renamed = [issue for issue in far if issue not in moved][-_MOST_RENAMED:]
    return (
        _first_ours(tracker, board, [*near, *seen])
        or _first_ours(tracker, board, moved)
        or _marked(tracker, board, sprints)
        or _first_ours(tracker, board, renamed)
    )


def find_new_store(tracker: Writable, board: Board, seen: Sequence[Issue]) -> Store | None:
    """Looks for a planning issue that search misses: keys are given out in order, and a read by key does not lag."""
    work = Counter(issue.project for issue in seen if issue.level == "standard" and not issue.done)
    home = max(board.projects, key=lambda project: work[project], default=None)
    keys = [issue.key for issue in seen if board.traits.keys.project(issue.key) == home]
    newer = _neighbours(tracker, board, max(keys, key=shortest_first), range(1, _NEIGHBOURS + 1)) if keys else ()
    return _first_ours(tracker, board, [*seen, *newer])


def create_store(tracker: Writable, board: Board, seen: Sequence[Issue] = ()) -> tuple[Store, bool]:
    """The board's state, and whether its issue had to be created. Of two made at once, the older is used."""
    if store := find_new_store(tracker, board, seen):
        return store, False
    try:
        issue = _create(tracker, board)
    except Unconfirmed:
        store = _first_ours(tracker, board, tracker.labelled(PLANNING_LABEL)) or find_new_store(tracker, board, seen)
        if store:
            return store, True
        issue = _create(tracker, board)
    older = _neighbours(tracker, board, issue.key, range(-_NEIGHBOURS, 0), known={one.key for one in seen})
    store = _first_ours(tracker, board, older) or Store(tracker, issue.key, board)
    store.keys.note([issue])
    return store, True


def marker(store: Store) -> dict[str, object]:
    """The property of a sprint that the bot made. It leads to the state without a search."""
    return {"format": 1, "planning_issue": store.issue}


def relabelled(issue: Issue) -> Issue:
    """A planning issue that has lost its label is still known by its summary, and must not be planned."""
    lost = PLANNING_LABEL not in issue.labels and _SUMMARY.search(issue.summary)
    return replace(issue, labels=(*issue.labels, PLANNING_LABEL)) if lost else issue


def markers(tracker: Writable, board: str, sprints: Sequence[Sprint]) -> Iterator[tuple[Sprint, str]]:
    """The newest future sprints that the bot made, each with the key of the issue that was given its record."""
    if not isinstance(tracker, MarksSprints):
        return
    future = [sprint for sprint in sprints if sprint.state == "future" and not sprint.shared]
    for sprint in sorted(future, key=lambda sprint: shortest_first(sprint.id))[-2:]:
        try:
            value = tracker.sprint_property(sprint.id, property_name(board))
        except Refused:
            continue
        key = value.get("planning_issue") if isinstance(value, dict) else None
        if isinstance(key, str) and is_key(key):
            yield sprint, key


def _configured(tracker: Writable, key: str, board: Board) -> Store:
    store = Store(tracker, key, board)
    missing = BadInput(f"The `planning_issue` {key} does not exist, or this account cannot see it. Check the setting.")
    if not is_key(key):
        raise missing
    try:
        store.load()
    except Refused:
        raise missing from None
    if not store.exists and not tracker.issues([key]):
        raise missing
    return store


def _first_ours(tracker: Writable, board: Board, issues: Iterable[Issue]) -> Store | None:
    # On a public project, anyone can file an issue with our summary.
    trusted = (relabelled(issue) for issue in issues if not issue.by_stranger)
    labelled = {issue.key: issue for issue in trusted if PLANNING_LABEL in issue.labels}
    for issue in sorted(labelled.values(), key=lambda issue: shortest_first(issue.id)):
        # The summary spares a request for each other board that shares the project.
        named = _SUMMARY.search(issue.summary)
        if named and named[1] != board.id:
            continue
        store = _loaded(tracker, issue.key, board)
        if store and (store.exists or (named and tracker.issues([issue.key]))):
            store.keys.note([issue])
            return store
    return None


def _marked(tracker: Writable, board: Board, sprints: Sequence[Sprint]) -> Store | None:
    for _, key in markers(tracker, board.id, sprints):
        store = _loaded(tracker, key, board)
        if store and store.exists:
            return store
    return None


def _loaded(tracker: Writable, key: str, board: Board) -> Store | None:
    store = Store(tracker, key, board)
    try:
        store.load()
    except NotFound:
        return None
    return store


def _create(tracker: Writable, board: Board) -> Issue:
    summary = f"Sprint planning: {' '.join(board.name.split())[:150]} (sprintbot, board {board.id})"
    try:
        return tracker.create_issue(summary, _ABOUT, PLANNING_LABEL, {property_name(board.id): encode(DraftRecord())})
    except Refused as error:
        raise RunFailed(
            f"The planning issue could not be created, so nothing was written. {error} Create an issue yourself, and"
            f' name it in this board\'s settings: planning_issue = "{board.traits.keys.example}".'
        ) from None


def _neighbours(tracker: Writable, board: Board, key: str, steps: range, known: Container[str] = ()) -> Iterable[Issue]:
    """The issues that may be planning issues made just before or after this one."""
    neighbour = board.traits.keys.neighbour
    if neighbour is None:
        return tracker.labelled(PLANNING_LABEL)
    unknown = [near for step in steps if (near := neighbour(key, step)) and near not in known]
    return tracker.issues(unknown).values() if unknown else ()
