"""Forgets stored decisions, and plans nothing."""

from datetime import datetime

from sprintbot.flows.opening import OpenBoard
from sprintbot.model.decisions import Decisions
from sprintbot.model.directives import Forgotten, directives_in, typed_names
from sprintbot.state.board_state import load_state
from sprintbot.state.reading import Reading


def forget_stored(board: OpenBoard, reading: Reading, resets: Decisions, *, now: datetime, dry_run: bool) -> Forgotten:
    names, stored = typed_names(reading.backlog.people), reading.decisions.without_days_before(now.date())
    kept = tuple(directives_in(stored.then(resets), names))
    gone = tuple(one for one in directives_in(stored, names) if one not in kept)
    if gone and not dry_run:
        settings = board.settings.but(planning_issue=reading.planning_issue)
        load_state(board.tracker, settings, now=now).update(lambda draft: draft.deciding(resets))
    return Forgotten(gone, kept)
