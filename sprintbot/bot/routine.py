"""What the bot does on one board: commands first, then whatever drafting is due."""

from typing import Any

from sprintbot.base.words import day
from sprintbot.bot.conversation import Conversation
from sprintbot.bot.inbox import Inbox, read_inbox
from sprintbot.bot.visit import Errand, Visit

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


def take_turn(visit: Visit, errand: Errand) -> None:
    inbox = _inbox(visit, errand)
    if inbox.waiting and visit.state.store is None:
        # Before making a planning issue, be sure that search is not just late to show one.
        visit.load(thorough=True)
        inbox = _inbox(visit, errand) if visit.state.store else inbox
    if inbox.waiting or visit.cursor.owed or visit.cursor.replan:
        Conversation(visit, inbox, errand).hold()
    else:
        visit.tend(errand)
    visit.finish()


def standing(visit: Visit) -> dict[str, Any]:
    """The fields of a `Report` that say how things stand."""
    draft, watched = visit.state.draft, _ONLY_WATCHED * (visit.board.settings.write == "none")
    if not visit.undrafted:
        left = _ASSIGNEES_LEFT * (draft.phase == "deleted" and bool(draft.assigned))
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


def _inbox(visit: Visit, errand: Errand) -> Inbox:
    visit.load_cursor()
    inbox = read_inbox(visit.state, visit.cursor, errand.polled, errand.issues)
    visit.cursor = visit.cursor.but(since=inbox.since)
    return inbox
