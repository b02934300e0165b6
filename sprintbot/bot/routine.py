"""What the bot does on one board: commands first, then whatever drafting is due."""

from contextlib import suppress
from typing import Any

from sprintbot.base.words import day
from sprintbot.bot.conversation import Conversation
from sprintbot.bot.inbox import Inbox, read_inbox
from sprintbot.bot.visit import NotDrafted, Visit, VisitScope

_PHASES = {
    "drafted": "is drafted, and kept fresh",
    "approved": "is approved, and left as it is",
    "undone": "was taken back; `sprintbot replan` drafts it again",
    "deleted": "was deleted; `sprintbot replan` drafts it again",
}
_ASSIGNEES_LEFT = " `sprintbot undo` clears the assignees that it set."
_ONLY_WATCHED = (
    ' But `write` is "none", so nothing is written and no command is answered. Add --write draft, or set it.'
)


def make_visit(visit: Visit, scope: VisitScope) -> None:
    inbox = _inbox(visit, scope)
    if inbox.waiting and visit.state.store is None:
        # Before making a planning issue, be sure that search is not just late to show one.
        visit.load(thorough=True)
        inbox = _inbox(visit, scope) if visit.state.store else inbox
    visit.heard = bool(inbox.waiting)
    if inbox.waiting or visit.cursor.owed or visit.cursor.replan:
        Conversation(visit, inbox, scope).hold()
    else:
        with suppress(NotDrafted):  # The visit keeps it as its setback.
            visit.tend(scope)
    visit.finish()


def standing(visit: Visit) -> dict[str, Any]:
    """The fields of a `VisitReport` that say how things stand."""
    draft = visit.state.draft
    watched = _ONLY_WATCHED if visit.board.settings.write == "none" else ""
    if not visit.undrafted:
        left = _ASSIGNEES_LEFT if draft.phase == "deleted" and draft.assigned else ""
        status = f"{draft.name} {_PHASES[draft.phase]}.{left}{watched}"
        return {"sprint": draft.name, "start": draft.start, "phase": draft.phase, "status": status}
    due = visit.due
    when = f"is due to be drafted now (since {due.when})" if due.at <= visit.now else f"is to be drafted on {due.when}"
    status = f"{due.sprint.name} starts on {day(due.sprint.start)}, and {when}.{watched}"
    return {
        "sprint": due.sprint.name,
        "start": due.sprint.start,
        "phase": "none",
        "next_draft": due.at,
        "status": status,
    }


def _inbox(visit: Visit, scope: VisitScope) -> Inbox:
    visit.load_cursor()
    inbox = read_inbox(visit.state, visit.cursor, scope.polled, scope.issues)
    visit.cursor = visit.cursor.but(since=inbox.since)
    return inbox
