"""Tries a change on a board's plan. Nothing here writes to the tracker."""

from datetime import datetime
from pathlib import Path

from connectors.abilities import Writable
from sprintbot.advice.proposing import make_proposal
from sprintbot.advice.what_if import try_change
from sprintbot.base.progress import ShowProgress, no_progress
from sprintbot.flows.flags import check_planned, lasting
from sprintbot.flows.opening import OpenBoard
from sprintbot.model.decisions import Decisions
from sprintbot.model.last_draft import LastDraft
from sprintbot.model.proposal import Proposal
from sprintbot.model.what_if import WhatIf
from sprintbot.settings.model import BoardSettings
from sprintbot.state.reading import Reading
from sprintbot.writing.applying import WriteJob, preview
from sprintbot.writing.saved import save_plan
from sprintbot.writing.unassignable import minding_the_tracker


def what_if(
    reading: Reading,
    settings: BoardSettings,
    change: Decisions,
    *,
    now: datetime,
    seed: int = 0,
    time_limit: float | None = None,
    progress: ShowProgress = no_progress,
) -> WhatIf:
    """The time limit is for both plans together."""
    each = time_limit and time_limit / 2

    def plan(last_draft: LastDraft, flags: Decisions) -> Proposal:
        state = reading.backlog, settings.but(write="none"), reading.decisions, last_draft
        return make_proposal(*state, now=now, seed=seed, time_limit=each, progress=progress, flags=flags)

    tried = try_change(change, reading.last_draft, plan)
    check_planned(change, reading, tried.after)
    return tried


def save_tried(path: Path, tried: WhatIf, reading: Reading, board: OpenBoard, change: Decisions) -> None:
    """For `apply`, since `propose` with the same flags need not keep so close to the present plan."""
    settings = board.settings
    job = WriteJob(tried.after, reading, settings, settings.assign, flags=lasting(change), agreed=True)
    job = minding_the_tracker(job, board.connector)
    save_plan(path, job, preview(job) if isinstance(board.connector, Writable) else [])
