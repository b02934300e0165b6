"""An issue cannot go back to an earlier assignee who has left or may not hold it. The bot's own is cleared anyway."""

from collections.abc import Sequence

from connectors.abilities import Writable
from connectors.backlog import Issue, Person
from connectors.protocol import ChecksAssignees, ReadRequest
from sprintbot.base.data import without
from sprintbot.base.progress import ShowProgress
from sprintbot.model.changes import Change
from sprintbot.state.draft import Intent
from sprintbot.state.edits import Issues
from sprintbot.state.store import Store
from sprintbot.writing.changes import EARLIER_ASSIGNEE, assignment
from sprintbot.writing.issue_writer import IssueWriter


def clear_for_departed(store: Store, changes: Sequence[Change], issues: Issues, progress: ShowProgress) -> list[Change]:
    """Follows the saving of these changes' outcome, and returns them with what was done in place of the refused."""
    draft = store.draft
    refused = {
        change: write.before
        for change in changes
        if change.action == "assign" and change.error and not (change.skipped or change.gone)
        if (write := draft.assigned.get(change.key or "")) and write.before and write.before == change.after
        if change.key not in draft.intent.assign
    }
    if not refused:
        return list(changes)
    request = ReadRequest(history=0, people=tuple(sorted(set(refused.values()))))
    people = {person.id: person for person in store.tracker.read(request).people}
    instead = {
        change: _clear(store, change, cause, issues, progress, certain=id in people)
        for change, id in refused.items()
        if (cause := _why_not(store.tracker, people.get(id), issues[change.key or ""]))
    }
    return [instead.get(change, change) for change in changes]


def _why_not(tracker: Writable, earlier: Person | None, issue: Issue) -> str | None:
    """`earlier` is None for an account that is deleted, or that this one may not look up."""
    if earlier is None:
        return f"{EARLIER_ASSIGNEE} can no longer be assigned"
    if not earlier.active:
        return f"{earlier.name} has been deactivated"
    if isinstance(tracker, ChecksAssignees) and tracker.unassignable(issue.project, [earlier.id]):
        return f"{earlier.name} can no longer be assigned issues in {issue.project}"
    return None


def _clear(
    store: Store, refused: Change, cause: str, issues: Issues, progress: ShowProgress, *, certain: bool
) -> Change:
    key = refused.key or ""
    intent = Intent(assign={key: store.draft.assigned[key].but(before=None, after=None)})
    store.save(store.draft.intending(assign=store.draft.intent.assign | intent.assign))
    writer = IssueWriter(store, intent, issues, progress)
    [cleared] = writer.write([assignment(issues[key], None, {})])
    draft, defaults = writer.draft, without(writer.draft.defaults, [key])
    if not cleared.error:
        store.save(draft.but(defaults=defaults))
        return cleared.but(detail=f"{cleared.detail}, as {cause}", note=f"{key} is unassigned, as {cause}.")
    if not certain or cleared.skipped or cleared.gone or key in draft.intent.assign:
        store.save(draft)
        return cleared if cleared.skipped else refused
    # Some projects let no issue be unassigned, and then no later run could do better.
    store.save(draft.but(assigned=without(draft.assigned, [key]), defaults=defaults))
    note = f"{key} keeps its assignee: {cause}, and it could not be left unassigned."
    return cleared.but(error=f"{note} {cleared.error}", skipped=True, note=note)
