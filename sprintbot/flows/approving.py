"""Makes the comment say that the draft is approved."""

from dataclasses import replace
from datetime import datetime

from sprintbot.advice.proposing import Proposer
from sprintbot.flows.drafting import read_board
from sprintbot.flows.opening import OpenBoard
from sprintbot.model.changes import Change
from sprintbot.model.decisions import keep_out, pin
from sprintbot.writing.applying import WriteJob, write_comment


def tell_approval(board: OpenBoard, *, now: datetime, proposer: Proposer) -> list[Change]:
    """Shows the sprint as it stands, and not as it would be planned now. It changes nothing but the comment."""
    reading, settings = read_board(board, now=now), board.settings
    draft = reading.draft
    if reading.store is None or draft.phase != "approved":
        return []
    inside = reading.stories_among(draft.plan) if settings.write == "comment" else draft.placed | draft.held
    others = (issue.key for issue in reading.backlog.issues if issue.key not in inside)
    frozen = reading.decisions.then(keep_out(*others), pin(*inside))
    state = reading.backlog, settings.but(confidence=None), frozen, replace(reading.last_draft, firm=True)
    proposal = proposer(*state, now=now, advised=False)
    job = WriteJob(proposal, reading, settings, False if draft.no_assign else settings.assign, explicit=False)
    return write_comment(job, reading.store, ())
