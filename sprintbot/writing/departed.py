"""An issue cannot go back to an earlier assignee who has left. The bot's own assignee is cleared all the same."""

from collections.abc import Sequence

from connectors.backlog import Person
from connectors.protocol import ReadRequest
from sprintbot.base.data import without
from sprintbot.base.progress import ShowProgress
from sprintbot.model.changes import Change
from sprintbot.state.draft import Intent
from sprintbot.state.edits import Issues
from sprintbot.state.store import Store
from sprintbot.writing.changes import assignment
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
        change: _clear(store, change, people.get(id), issues, progress)
        for change, id in refused.items()
        if id not in people or not people[id].active
    }
    return [instead.get(change, change) for change in changes]


def _clear(store: Store, refused: Change, earlier: Person | None, issues: Issues, progress: ShowProgress) -> Change:
    """`earlier` is None for an account that is deleted, or that this one may not look up."""
    key = refused.key or ""
    intent = Intent(assign={key: store.draft.assigned[key].but(before=None, after=None)})
    store.save(store.draft.intending(assign=store.draft.intent.assign | intent.assign))
    writer = IssueWriter(store, intent, issues, progress)
    [cleared] = writer.write([assignment(issues[key], None, {})])
    draft, defaults = writer.draft, without(writer.draft.defaults, [key])
    cause = f"{earlier.name} has been deactivated" if earlier else f"{refused.after} can no longer be assigned"
    if not cleared.error:
        store.save(draft.but(defaults=defaults))
        return cleared.but(detail=f"{cleared.detail}, as {cause}", note=f"{key} is unassigned, as {cause}.")
    if earlier is None or cleared.skipped or cleared.gone or key in draft.intent.assign:
        store.save(draft)
        return cleared if cleared.skipped else refused
    # Some projects let no issue be unassigned, and then no later run could do better.
    store.save(draft.but(assigned=without(draft.assigned, [key]), defaults=defaults))
    note = f"{key} keeps its assignee: {cause}, and it could not be left unassigned."
    return cleared.but(error=f"{note} {cleared.error}", skipped=True, note=note)
