"""The board as it really is: its lists corrected by fresh reads, and the record brought up to date with them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property

from connectors.abilities import MakesSprints, MovesSingly, Writable
from connectors.backlog import Backlog, Issue, Sprint
from sprintbot.base.data import without
from sprintbot.base.errors import RunFailed
from sprintbot.board.rhythm import Rhythm
from sprintbot.board.target import target_sprint
from sprintbot.model.decisions import Decisions
from sprintbot.model.last_draft import LastDraft
from sprintbot.model.proposal import PlannedSprint
from sprintbot.model.readers import Readers
from sprintbot.settings.model import BoardSettings
from sprintbot.state.default_assignees import with_defaults
from sprintbot.state.draft import DraftRecord
from sprintbot.state.edits import pin_dragged_leftovers, reconcile
from sprintbot.state.issue_keys import IssueKeys, in_other_project
from sprintbot.state.lag import corrected, doubtful
from sprintbot.state.phases import active_ids, duplicates, follow, last_closed, no_longer_a_draft, with_draft
from sprintbot.state.planning_issue import relabelled
from sprintbot.state.store import Store, is_public


@dataclass(frozen=True)
class Reading:
    backlog: Backlog
    draft: DraftRecord = field(default_factory=DraftRecord)
    """The record for the target sprint, with people's edits since the last run."""
    store: Store | None = None
    target: PlannedSprint | None = None
    duplicates: tuple[Sprint, ...] = ()
    """Empty twins of the draft, which two runs at once can leave. They are not in the backlog's sprints."""
    other_draft: str | None = None
    """The name of the sprint that holds the bot's changes, where the target is a different one."""
    moved_away: Mapping[str, Issue] = field(default_factory=dict)
    """The record's issues that are now in a project that the board does not show. They are not in the backlog."""
    keys: IssueKeys | None = field(default=None, compare=False)
    """None where nothing can be asked by key, as in an export."""
    tracker: Writable | None = field(default=None, compare=False)

    @property
    def singly(self) -> bool:
        """Issues are moved one by one, and sub-tasks do not go with their story by themselves."""
        return isinstance(self.tracker, MovesSingly)

    @property
    def lacks_sprint(self) -> bool:
        """There is no sprint to fill, and only people can make one."""
        return self.tracker is not None and not self.draft.sprint and not isinstance(self.tracker, MakesSprints)

    @cached_property
    def public(self) -> bool:
        """Anyone at all can read the record and the plan's comment."""
        return self.store.public if self.store else is_public(self.tracker, None)

    @property
    def issues(self) -> Mapping[str, Issue]:
        """All that the bot may have to write to."""
        return {**self.moved_away, **self.backlog.by_key}

    def key_today(self, key: str) -> str:
        """For a key that someone typed, which may be from before a move. That takes a request."""
        if self.keys is None:
            return key
        self.keys.follow([key])
        return self.keys.today(key)

    @property
    def decisions(self) -> Decisions:
        return self.draft.decisions

    @property
    def planning_issue(self) -> str | None:
        return self.store.issue if self.store else None

    def readers(self, host: str | None, settings: BoardSettings) -> Readers:
        """Of a comment on that issue, or with None of a notice in the chat."""
        public = host is not None and (self.public if host == self.planning_issue else is_public(self.tracker, host))
        return Readers(self.issues, host, settings.open_projects, self.backlog.board, public)

    def stories_among(self, keys: Iterable[str]) -> frozenset[str]:
        """Without the sub-tasks, which only follow them."""
        issues = self.issues
        return frozenset(key for key in keys if key not in issues or issues[key].level != "subtask")

    @property
    def last_draft(self) -> LastDraft:
        return self.draft.as_last_draft(self.planning_issue, public=self.public)


def observe(
    tracker: Writable,
    settings: BoardSettings,
    backlog: Backlog,
    store: Store | None,
    now: datetime,
    also: Iterable[str] = (),
) -> Reading:
    """`also` names further issues to read afresh."""
    keys, further = store.keys if store else IssueKeys(tracker), frozenset(also)
    backlog = replace(backlog, issues=tuple(map(relabelled, backlog.issues)))
    keys.note(backlog.issues)
    for _ in range(3):
        keys.follow(further.union(store.draft.issues, [store.issue]) if store else further)
        reading = _observe(tracker, settings, backlog, store, now, keys, frozenset(map(keys.today, further)))
        # Another run records its writes before it sends them. If the record stood still, the edits are people's.
        if store is None or not _edited(store.draft, reading.draft) or not store.load():
            return reading
    raise RunFailed("Another sprintbot run is writing to this board. Run again once it has finished.")


def observe_again(
    tracker: Writable, settings: BoardSettings, earlier: Reading, store: Store, now: datetime, also: Iterable[str] = ()
) -> Reading:
    """Planning takes a while, so this looks again before the first write."""
    known, still_open = earlier.backlog.sprints, tracker.open_sprints()
    sprints = with_draft(tracker, [*(s for s in known if s.state == "closed"), *still_open], earlier.draft)
    future = {sprint.id for sprint in sprints if sprint.state == "future"}
    if earlier.draft.sprint and earlier.draft.sprint not in future:
        raise no_longer_a_draft(earlier.draft)
    if active_ids(sprints) != active_ids(known):
        raise RunFailed("A sprint was started or completed a moment ago, so nothing was changed. Run again.")
    store.load()
    return observe(tracker, settings, replace(earlier.backlog, sprints=sprints), store, now, also)


def _observe(
    tracker: Writable,
    settings: BoardSettings,
    backlog: Backlog,
    store: Store | None,
    now: datetime,
    keys: IssueKeys,
    also: frozenset[str],
) -> Reading:
    stored = store.draft if store else DraftRecord()
    sprints = with_draft(tracker, backlog.sprints, stored)
    draft = follow(stored, sprints, now)
    if draft.phase == "started":
        draft = draft.afresh()
    occupied = {issue.sprint for issue in backlog.issues}
    twins = tuple(sprint for sprint in duplicates(draft, sprints) if sprint.id not in occupied)
    backlog = replace(backlog, sprints=tuple(sprint for sprint in sprints if sprint not in twins))

    target = target_sprint(Rhythm(backlog, settings, draft.sprint), now)
    other_draft = None
    if draft.sprint and draft.sprint != target.id:
        other_draft, draft = draft.name if draft.on_board else None, draft.afresh()

    asked = also | doubtful(stored, backlog, target.id)
    fresh = keys.look(asked)
    away = {key: fresh[key] for key in fresh.keys() - backlog.by_key.keys() if in_other_project(key, backlog.board)}
    backlog = corrected(backlog, asked, without(fresh, away), target.id, singly=isinstance(tracker, MovesSingly))
    issues = {**backlog.by_key, **fresh}
    draft = pin_dragged_leftovers(draft, reconcile(_aimed(draft, target, backlog.sprints), issues), issues)
    backlog = with_defaults(backlog, draft.defaults)
    return Reading(backlog, draft, store, target, twins, other_draft, away, keys, tracker)


def _aimed(draft: DraftRecord, target: PlannedSprint, sprints: Sequence[Sprint]) -> DraftRecord:
    return draft.but(
        sprint=target.id,
        made=draft.made if draft.sprint == target.id else None,
        name=target.name,
        start=target.start,
        end=target.end,
        active=active_ids(sprints),
        closed=last_closed(sprints),
    )


def _edited(stored: DraftRecord, now: DraftRecord) -> bool:
    return (stored.placed, stored.assigned, stored.decisions) != (now.placed, now.assigned, now.decisions)
