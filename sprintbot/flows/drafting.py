"""Read the board, plan, and write: the one flow behind `propose`, `apply` and the bot."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

from connectors.abilities import Writable
from sprintbot.advice.proposing import Proposer, make_proposal
from sprintbot.base.progress import ShowProgress, no_progress
from sprintbot.board.request import read_request
from sprintbot.board.rhythm import Rhythm
from sprintbot.flows.flags import check_planned, lasting
from sprintbot.flows.opening import OpenBoard
from sprintbot.model.changes import Change, failures
from sprintbot.model.decisions import NO_DECISIONS, Decisions
from sprintbot.model.proposal import Proposal
from sprintbot.model.warnings.sprint import ApprovalLifted
from sprintbot.state.edits import assignee_of
from sprintbot.state.planning_issue import create_store, find_store
from sprintbot.state.reading import Reading, observe, observe_again
from sprintbot.state.store import Store
from sprintbot.writing.applying import WriteJob, planning_issue_creation, preview, write_board, write_comment
from sprintbot.writing.drift import check_board, check_unmoved
from sprintbot.writing.saved import SavedPlan, save_plan
from sprintbot.writing.unassignable import minding_the_tracker

_HANDS_OFF = ("approved", "undone", "deleted")
_PASSES = 3


@dataclass(frozen=True)
class Outcome:
    proposal: Proposal
    """Its `changes` are those made, or those that would be where `written` is false."""
    reading: Reading
    """What the plan was made from."""
    written: bool = False
    """The tracker was brought in line with the plan, which may have taken no change."""
    planning_issue: str | None = None

    @property
    def failed(self) -> tuple[Change, ...]:
        return failures(self.proposal.changes)


def read_board(
    board: OpenBoard,
    *,
    now: datetime,
    progress: ShowProgress = no_progress,
    also: Iterable[str] = (),
    open_events: bool = False,
) -> Reading:
    """The backlog corrected for lag, and what people have decided. Writes nothing. `also` is as for `observe`."""
    backlog = board.connector.read(read_request(board.settings, progress, open_events=open_events))
    if not isinstance(board.connector, Writable):
        return Reading(replace(backlog, begun_before=Rhythm(backlog, board.settings).start_of_day(now)))
    progress("Reading the draft")
    store = find_store(board.tracker, board.settings, backlog.board, backlog.sprints, backlog.issues)
    return observe(board.tracker, board.settings, backlog, store, now, also)


def draft(
    board: OpenBoard,
    *,
    now: datetime,
    dry_run: bool = False,
    explicit: bool = True,
    flags: Decisions = NO_DECISIONS,
    already_read: Reading | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    save: Path | None = None,
    proposer: Proposer = make_proposal,
    progress: ShowProgress = no_progress,
) -> Outcome:
    """Plans the next sprint, and writes as much as `board.settings.write` says.

    `dry_run` and `save` write nothing, and list the changes of a draft even where that setting is "none". Unless
    `explicit`, a draft that was approved, undone or deleted is left as it is. `flags` come after the stored
    decisions, and join them if the plan is written. `already_read` is the reading that they were made from.
    """
    settings = board.settings
    writing = settings.write != "none" and not dry_run and save is None
    if writing:
        _ = board.tracker  # An export is refused before the work of planning.

    def planned(reading: Reading) -> WriteJob:
        given = flags.rekeyed(reading.key_today)
        last_draft = reading.draft.deciding(given).as_last_draft(reading.planning_issue, public=reading.public)
        state = reading.backlog, settings, reading.decisions, last_draft
        proposal = proposer(*state, now=now, seed=seed, time_limit=time_limit, progress=progress, flags=given)
        assign = settings.assign if explicit or not reading.draft.no_assign else False
        check_planned(given, reading, proposal)
        job = WriteJob(proposal, reading, settings, assign, flags=lasting(given), explicit=explicit)
        return minding_the_tracker(job, board.connector)

    def hands_off(job: WriteJob) -> bool:
        return not explicit and job.reading.draft.phase in _HANDS_OFF

    job = planned(already_read or read_board(board, now=now, progress=progress))
    if hands_off(job):
        return _outcome(job, [])
    if not writing:
        listed = preview(job) if (dry_run or save) and isinstance(board.connector, Writable) else []
        if save:
            save_plan(save, job, listed)
        return _outcome(job, listed)

    pending = job.board_changes()
    store, changes = _home(board, job.reading)
    if pending or store is not job.reading.store:
        reading = observe_again(board.tracker, settings, job.reading, store, now)
        job = replace(job, reading=reading) if _basis(reading) == _basis(job.reading) else planned(reading)
    shown, overtaken = job.reading.draft, set[str]()
    for number in range(1, _PASSES + 1):
        if overtaken:
            # People edited these issues while the plan was being written, so it is made again around them.
            job = replace(
                planned(observe_again(board.tracker, settings, job.reading, store, now, overtaken)), shown=shown
            )
        if hands_off(job):
            return _outcome(job, changes)
        made = write_board(job, store, now, progress, gives_way=number < _PASSES)
        changes = [change for change in changes if not (change.error and _again(change, made))] + made
        if not (overtaken := _overtaken(made)):
            break
    return _outcome(job, changes + write_comment(job, store, changes), store)


def apply_plan(
    board: OpenBoard, saved: SavedPlan, *, now: datetime, dry_run: bool = False, progress: ShowProgress = no_progress
) -> Outcome:
    """Writes a saved plan as it was reviewed. Raises `BoardMoved` if the tracker has moved under it."""
    check_board(saved, board.tracker)
    board = replace(board, settings=saved.settings(board.settings))
    reading = read_board(board, now=now, progress=progress)
    saved = saved.following_moves(reading)
    reading = observe(board.tracker, board.settings, reading.backlog, reading.store, now, saved.issues)
    check_unmoved(saved, reading)
    if dry_run:
        job = saved.job(reading, board.settings)
        return _outcome(job, preview(job))
    store, changes = _home(board, reading)
    reading = observe_again(board.tracker, board.settings, reading, store, now)
    check_unmoved(saved, reading)
    job = saved.job(reading, board.settings)
    changes += write_board(job, store, now, progress)
    return _outcome(job, changes + write_comment(job, store, changes), store)


def _home(board: OpenBoard, reading: Reading) -> tuple[Store, list[Change]]:
    if reading.store:
        return reading.store, []
    store, created = create_store(board.tracker, reading.backlog.board, reading.backlog.issues)
    return store, [planning_issue_creation(store.issue)] if created else []


def _overtaken(changes: list[Change]) -> set[str]:
    if any(change.action == "create_sprint" and change.error for change in changes):
        return set()
    return {change.key for change in changes if change.key and (change.skipped or change.gone)}


def _again(change: Change, later: list[Change]) -> bool:
    return any((other.action, other.key) == (change.action, change.key) for other in later)


def _basis(reading: Reading) -> object:
    issues = [(issue.key, issue.sprint, assignee_of(issue), issue.progress) for issue in reading.backlog.issues]
    return issues, reading.target, reading.decisions, reading.draft.as_last_draft(planning_issue=None)


def _outcome(job: WriteJob, changes: list[Change], written_to: Store | None = None) -> Outcome:
    store = written_to or job.reading.store
    sprint = job.proposal.sprint
    if written_to:
        sprint = sprint.but(id=written_to.draft.sprint)
    warnings = job.proposal.warnings
    if changes and job.lifts_approval:
        warnings = (*warnings, ApprovalLifted(sprint.name))
    proposal = job.proposal.but(changes=tuple(changes), sprint=sprint, warnings=warnings)
    return Outcome(proposal, job.reading, written_to is not None, store.issue if store else None)
