"""Taking back exactly the bot's changes to the current draft."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime

from connectors.abilities import MovesSingly, Writable
from connectors.backlog import Issue, Sprint
from connectors.errors import Refused, Unconfirmed
from connectors.protocol import ReadRequest
from sprintbot.base.data import without
from sprintbot.base.progress import ShowProgress, no_progress
from sprintbot.base.words import listing
from sprintbot.model.changes import Change, LeftAlone, PlanDifference, Undone
from sprintbot.model.directives import directives_in
from sprintbot.reports.comment import undone_comment
from sprintbot.reports.sentences import word_warning
from sprintbot.reports.sentences.warnings.outcome import WITHOUT_THE_RECORD
from sprintbot.settings.model import BoardSettings
from sprintbot.state.board_state import BoardState, load_state
from sprintbot.state.draft import DraftRecord
from sprintbot.state.edits import Issues, assignee_of, reconcile
from sprintbot.state.phases import duplicates, without_sprint
from sprintbot.state.planning_issue import markers
from sprintbot.state.store import Store
from sprintbot.writing.applying import delete_duplicate
from sprintbot.writing.changes import addition, duplicate_removal, followers_inside, removal, restorations
from sprintbot.writing.commenting import UNDONE, CommentText, comment_changes, ensure_comment, our_comments
from sprintbot.writing.departed import clear_for_departed
from sprintbot.writing.issue_writer import IssueWriter, intent_of
from sprintbot.writing.looks import Looks
from sprintbot.writing.lost_record import lost_record
from sprintbot.writing.sprints import delete_if_empty, outlived_deletion

_LIKELY_DRAGGED = 100
_ONLY_LEFT = "{}, from this board only"


def undo(
    tracker: Writable,
    settings: BoardSettings,
    *,
    now: datetime,
    dry_run: bool = False,
    progress: ShowProgress = no_progress,
) -> Undone:
    progress("Reading the draft")
    state = load_state(tracker, settings, now=now, thorough=True)
    store, before = state.store, state.draft
    if store is None or before.phase == "none":
        lost = _lost(state, state.sprints) or _unrecorded(state)
        return Undone(sprint=lost[0], left_alone=(LeftAlone(reason=lost[1]),)) if lost else Undone()
    if before.phase == "started":
        reason = f"{before.name or 'The sprint'} has been started, and sprintbot never touches a started sprint."
        return Undone(sprint=before.name, left_alone=(LeftAlone(reason=reason),))

    looks = Looks(store)
    issues, names = _read_issues(store, before, looks)
    before = before.rekeyed(store.keys.today)
    draft = reconcile(before, issues)
    sprint = next((sprint for sprint in state.sprints if sprint.id == draft.sprint), None)
    changes = _reversal(draft, issues, names) + [
        duplicate_removal(s.id, s.name) for s in duplicates(draft, state.sprints)
    ]
    left_alone = list(_left_alone(before, draft, issues, changes, singly=isinstance(tracker, MovesSingly)))
    if sprint and not draft.made and (lost := _lost(state, [sprint])):
        left_alone = [*(one for one in left_alone if one.key not in draft.held), LeftAlone(reason=lost[1])]
    elif sprint and (why := _why_keep(sprint, draft)):
        left_alone.append(LeftAlone(reason=why))
    elif sprint:
        detail = _ONLY_LEFT.format(sprint.name) if draft.made and draft.made.existed else sprint.name
        changes.append(Change(action="delete_sprint", before=sprint.name, detail=detail))

    message = CommentText(draft.topic, undone_comment(draft.name), UNDONE, f"says that {draft.name} was taken back")
    if not dry_run:
        changes = _write(store, draft, issues, changes, looks, now, progress)
    if comments := our_comments(store, draft.topic):
        changes += (
            comment_changes(store.issue, comments, message) if dry_run else ensure_comment(store, comments, message)
        )
    decided = tuple(directives_in(draft.decisions.without_days_before(now.date()), names))
    return Undone(sprint=draft.name, changes=tuple(changes), left_alone=tuple(left_alone), still_decided=decided)


def _lost(state: BoardState, sprints: Sequence[Sprint]) -> tuple[str, str] | None:
    """The name of a sprint that the bot made but has no record of, and what to say of it."""
    tracker = state.tracker
    for sprint, issue in markers(tracker, tracker.board().id, sprints):
        if issue != state.planning_issue and not _same_issue(state.store, issue):
            return sprint.name, (
                f"{sprint.name} stays, with what was in it: sprintbot created it, but kept the record on {issue}, which"
                " is deleted, hidden or no longer the planning issue. Delete the sprint and clear assignees in"
                f" {tracker.board().traits.name}."
            )
    return None


def _unrecorded(state: BoardState) -> tuple[str, str] | None:
    """The same where the planning issue is still there, but its record is not."""
    lost = lost_record(state.store, state.sprints)
    return (lost.sprint, f"{word_warning(lost)} {WITHOUT_THE_RECORD}") if lost else None


def _same_issue(store: Store | None, key: str) -> bool:
    """The planning issue may have moved since a sprint was marked with its key."""
    if store:
        store.keys.follow([key, store.issue])
    return store is not None and store.keys.today(key) == store.issue


def _read_issues(store: Store, draft: DraftRecord, looks: Looks) -> tuple[Issues, Mapping[str, str]]:
    """With the names of those who hold them, or did, or whom a decision names, by id."""
    tracker = store.tracker
    listed = list(tracker.sprint_issues(draft.sprint)) if draft.sprint else []
    waiting = tracker.glance(ReadRequest()).issues if draft.sprint and draft.made else ()
    names = _names(tracker, draft, [*listed, *waiting])
    # The sprint's list may not show a drag of a moment ago, and deleting the sprint would take that back too.
    listed += waiting[:_LIKELY_DRAGGED]
    store.keys.note(listed)
    watched = set(map(store.keys.today, draft.watched))
    others = store.keys.look({issue.key for issue in listed if issue.level != "subtask"} - watched)
    # The bot's own come last, so that this look still serves for the writes.
    return {**others, **looks.at(watched)}, names


def _names(tracker: Writable, draft: DraftRecord, issues: Iterable[Issue]) -> dict[str, str]:
    people = [issue.assignee for issue in issues if issue.assignee]
    earlier = {write.before for write in draft.assigned.values() if write.before}
    if unknown := sorted(earlier.union(draft.decisions.members) - {person.id for person in people}):
        people += tracker.read(ReadRequest(history=0, people=tuple(unknown))).people
    return {person.id: person.name for person in people}


def _reversal(draft: DraftRecord, issues: Issues, names: Mapping[str, str]) -> list[Change]:
    # An issue that a person put in the draft keeps its place, but an assignee that the bot gave it goes.
    within = {key for key, issue in issues.items() if issue.sprint == draft.sprint}
    return [
        *(removal(key, draft, draft.name) for key in (*sorted(draft.placed), *followers_inside(draft, issues))),
        *(addition(key, draft.name) for key in sorted(draft.removed)),
        *restorations(sorted(draft.assigned), issues, draft, names, within),
    ]


def _left_alone(
    before: DraftRecord, draft: DraftRecord, issues: Issues, changes: Sequence[Change], *, singly: bool
) -> Iterator[LeftAlone]:
    for key in sorted(draft.held):
        yield LeftAlone(key=key, reason=f"It stays in {draft.name}: sprintbot did not put it there.")
    for key in sorted(before.placed - draft.placed - draft.held - before.intent.remove.keys()):
        yield LeftAlone(key=key, reason=_why_outside(issues.get(key), singly))
    restored = {change.key for change in changes if change.action in ("assign", "unassign")}
    for key, write in sorted(before.assigned.items()):
        if key in issues and key not in restored and assignee_of(issues[key]) != write.before:
            yield LeftAlone(key=key, reason=_why_assigned(issues[key], write.after, key in draft.assigned))


def _why_outside(issue: Issue | None, singly: bool) -> str:
    """Where the sprint is a field of the item, one that is off the board shows none."""
    if issue is None:
        return "It has been deleted."
    return (
        "It has been archived or taken off the board." if singly and issue.off_board else "Someone has moved it since."
    )


def _why_assigned(issue: Issue, ours: str | None, in_another_sprint: bool) -> str:
    if assignee_of(issue) != ours or issue.also_assigned:
        return "Its assignee stays: someone has changed it since."
    return f"Its assignee stays: {'it is in another sprint now' if in_another_sprint else 'work on it has begun'}."


def _why_keep(sprint: Sprint, draft: DraftRecord) -> str | None:
    if not draft.made:
        return f"{sprint.name} stays: sprintbot did not create it."
    if theirs := draft.held | draft.removed:
        return f"{sprint.name} stays: people put {listing(sorted(theirs))} in it."
    return f"{sprint.name} stays: someone gave it a goal." if sprint.goal else None


def _write(
    store: Store,
    draft: DraftRecord,
    issues: Issues,
    changes: list[Change],
    looks: Looks,
    now: datetime,
    progress: ShowProgress,
) -> list[Change]:
    intent = intent_of(changes, draft, issues, store.tracker)
    staying = draft.assigned.keys() - intent.assign.keys()
    draft = draft.but(
        phase="undone",
        plan={},
        agreed=False,
        taken=frozenset(),
        news=PlanDifference(),
        intent=intent,
        followers=draft.followers.intersection(intent.remove),
        made=draft.made if draft.sprint else None,
        assigned=without(draft.assigned, staying),
        defaults=without(draft.defaults, staying),
    )
    if changes or draft != store.draft:
        store.save(draft.but(refreshed=now))
    writer = IssueWriter(store, intent, issues, progress, looks)
    done = [delete_duplicate(store, change) for change in writer.write(changes)]
    store.save(writer.draft)
    done, draft = clear_for_departed(store, done, issues, progress), store.draft
    if draft.sprint and done and done[-1].action == "delete_sprint":
        progress("Deleting the sprint")
        done[-1] = _delete(store.tracker, draft, issues, done[-1])
        if not done[-1].error:
            store.save(without_sprint(draft))
    elif draft.sprint and not draft.made and not draft.on_board:
        # People's sprint is the draft no longer. One that was named with --sprint must not be filled again unasked.
        store.save(without_sprint(draft))
    return done


def _delete(tracker: Writable, draft: DraftRecord, issues: Issues, change: Change) -> Change:
    emptied = tuple(issues[key].id for key in sorted(draft.released) if key in issues)
    try:
        existed = bool(draft.made and draft.made.existed)
        inside = draft.placed or delete_if_empty(tracker, draft.sprint or "", emptied, existed=existed)
    except (Refused, Unconfirmed) as error:
        return change.but(error=str(error))
    if inside:
        return change.but(error=f"It still holds {listing(sorted(inside))}.", skipped=True)
    if not existed and outlived_deletion(tracker, draft.name):
        why = "another team uses it, or this account may not delete it"
        note = f"{draft.name} was only taken off this board: {why}."
        return change.but(detail=f"{_ONLY_LEFT.format(draft.name)}: {why}", note=note)
    return change
