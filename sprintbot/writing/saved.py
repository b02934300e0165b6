"""A plan in a file, with enough of the board to tell whether Jira has moved under it."""

import json
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Literal

from pydantic import ValidationError

from connectors.backlog import Backlog, Issue
from connectors.protocol import Tracker
from sprintbot.base.errors import BadInput
from sprintbot.base.words import listing, number
from sprintbot.model.decisions import Decisions
from sprintbot.model.proposal import Change, Proposal, Record
from sprintbot.settings.model import BoardSettings
from sprintbot.state.draft import FORMAT, Choices, Key, Keys
from sprintbot.state.edits import assignee_of
from sprintbot.state.reading import Reading
from sprintbot.writing.applying import Job

_SHOWN = 20


class Facts(Record):
    """What the plan took for granted about an issue."""

    place: Literal["backlog", "draft", "another sprint"]
    assignee: str | None
    status: str
    size: float | None
    flagged: bool
    blocked_by: tuple[str, ...]


class SavedPlan(Record):
    format: Literal[1] = 1
    write: Literal["comment", "draft"]
    assign: bool
    sprint: str | None
    start: date | None
    sprint_days: int | None
    proposal: Proposal
    issues: dict[Key, Facts]
    choices: Choices
    flags: Choices = Choices()
    placed: Keys
    dropped: Keys
    assignees: dict[Key, str]

    def settings(self, configured: BoardSettings) -> BoardSettings:
        """With the flags that the plan was made with."""
        flags = ("write", "assign", "sprint", "start", "sprint_days")
        return configured.model_copy(update={name: getattr(self, name) for name in flags})

    def job(self, reading: Reading) -> Job:
        decisions: Decisions = replace(
            reading.decisions, placed=self.placed, dropped=self.dropped, assignees=self.assignees
        )
        proposal = self.proposal.model_copy(update={"changes": ()})
        return Job(proposal, reading, decisions, self.write, self.assign, flags=self.flags)


def save_plan(path: Path, job: Job, changes: list[Change], settings: BoardSettings) -> None:
    backlog, draft = job.reading.backlog, job.reading.draft
    keys = draft.placed.union(draft.held, draft.assigned, job.proposal.holders()) & backlog.by_key.keys()
    plan = SavedPlan(
        write="comment" if job.mode == "comment" else "draft",
        assign=job.assign,
        sprint=settings.sprint,
        start=settings.start,
        sprint_days=settings.sprint_days,
        proposal=job.proposal.model_copy(update={"changes": tuple(changes)}),
        issues={key: _facts(backlog.by_key[key], draft.sprint) for key in sorted(keys)},
        choices=draft.choices,
        flags=job.flags,
        placed=job.decisions.placed,
        dropped=job.decisions.dropped,
        assignees=dict(job.decisions.assignees),
    )
    try:
        path.write_text(plan.model_dump_json(indent=1) + "\n", encoding="utf-8")
    except OSError as error:
        raise BadInput(f"Cannot save the plan as {path}: {error.strerror}. Give --save another path.") from None


def load_plan(path: Path) -> SavedPlan:
    try:
        document = json.loads(path.read_bytes())
        if isinstance(document, dict) and isinstance(document.get("format"), int) and document["format"] > FORMAT:
            raise BadInput(f"{path} was saved by a newer sprintbot. Upgrade, or save the plan again with this one.")
        plan = SavedPlan.model_validate(document)
    except OSError as error:
        raise BadInput(f"Cannot read {path}: {error.strerror}. Check the path.") from None
    except (ValidationError, ValueError, RecursionError):
        raise BadInput(f"{path} is not a saved plan. Make one with `sprintbot propose --save PLAN`.") from None
    if plan.proposal.board.site is None:
        raise BadInput(f"{path} was planned from a file, not from Jira. Save it again with `propose --board X --save`.")
    return plan


def check_board(plan: SavedPlan, tracker: Tracker) -> None:
    planned = plan.proposal.board
    refusal = f"The plan is for board {planned.id} on {planned.site}, so nothing was written."
    try:
        board = tracker.board()
    except BadInput as error:
        raise BadInput(f"{refusal} {error}") from None
    if (_site(planned.site), planned.id) != (_site(board.site), board.id):
        raise BadInput(f"{refusal} This is board {board.id} on {board.site}. Check JIRA_URL and --board.")


def check_unmoved(plan: SavedPlan, reading: Reading) -> None:
    """What an interrupted `apply` of this plan wrote is no difference."""
    found = list(_sprint_differences(plan, reading)) or [
        *_issue_differences(plan, reading),
        *_new_choices(plan, reading),
    ]
    if not found:
        reviewed = {(change.action, change.key, change.after) for change in plan.proposal.changes}
        found = [
            f"It would take a change that was not in the plan: {change.action} {change.key or ''} ({change.detail})."
            for change in plan.job(reading).board_changes()
            if (change.action, change.key, change.after) not in reviewed and change.action != "delete_duplicate_sprint"
        ]
    if found:
        shown = found[:_SHOWN] + [f"And {len(found) - _SHOWN} more."] * (len(found) > _SHOWN)
        lines = "".join(f"\n  {line}" for line in shown)
        raise BadInput(
            f"Jira has changed since the plan was saved, so nothing was written:{lines}\n"
            "Plan again with `sprintbot propose --save PLAN`."
        )


def _sprint_differences(plan: SavedPlan, reading: Reading) -> Iterator[str]:
    planned, target = plan.proposal.sprint, reading.target
    if target is None:
        return
    if planned.id and planned.id != target.id:
        yield f"{planned.name} has been started or deleted, or is no longer the next sprint."
    elif target.id and not planned.id and not reading.draft.made:
        yield f"The plan creates {planned.name}, but the board now has {target.name}."
    elif (planned.start, planned.end) != (target.start, target.end) or (not target.id and planned.name != target.name):
        yield (
            f"The plan is for {planned.name}, {planned.start} to {planned.end}, but the next sprint is now"
            f" {target.name}, {target.start} to {target.end}."
        )


def _issue_differences(plan: SavedPlan, reading: Reading) -> Iterator[str]:
    backlog, draft = reading.backlog, reading.draft
    places = {"add_to_sprint": "draft", "remove_from_sprint": "backlog"}
    moves = {change.key: places[change.action] for change in plan.proposal.changes if change.action in places}
    assigns = {change.key: change.after for change in plan.proposal.changes if change.action in ("assign", "unassign")}
    for key in sorted((draft.placed | draft.held) - plan.issues.keys()):
        yield f"{key} has been put in {draft.name}."
    for key, then in plan.issues.items():
        if key not in backlog.by_key:
            yield f"{key} has been deleted, finished or taken off the board."
            continue
        now = _facts(backlog.by_key[key], draft.sprint)
        if now.place not in (then.place, moves.get(key)):
            yield f"{key} has been moved: {then.place} → {now.place}."
        if now.assignee not in (then.assignee, assigns.get(key, then.assignee)):
            yield f"{key} has another assignee: {_name(then.assignee, backlog)} → {_name(now.assignee, backlog)}."
        yield from _edits(key, then, now)


def _edits(key: str, then: Facts, now: Facts) -> Iterator[str]:
    if now.status != then.status:
        yield f"{key} has another status: {then.status} → {now.status}."
    if now.size != then.size:
        sizes = ("none" if size is None else number(size) for size in (then.size, now.size))
        yield f"{key} has another estimate: {' → '.join(sizes)}."
    if now.flagged and not then.flagged:
        yield f"{key} has been flagged."
    if blockers := [blocker for blocker in now.blocked_by if blocker not in then.blocked_by]:
        yield f"{key} is now blocked by {listing(blockers)}."


def _new_choices(plan: SavedPlan, reading: Reading) -> Iterator[str]:
    then, now, holders = plan.choices, reading.draft.choices, plan.proposal.holders()
    for key in sorted((now.dropped - then.dropped) & holders.keys()):
        yield f"{key} has been taken out of the draft."
    for key in sorted(now.pinned - then.pinned - plan.flags.pinned - holders.keys()):
        yield f"{key} has been pinned."
    for key in sorted((now.unassigned - then.unassigned) & holders.keys()):
        yield f"{key} has had its assignee cleared."
    other_days_off = now.off not in (then.off, then.off | plan.flags.off)
    if other_days_off or (_ordered(now), now.estimates) != (_ordered(then), then.estimates):
        yield "Someone has given an `assign`, `estimate`, `off` or `reset` command."


def _ordered(choices: Choices) -> dict[str, str]:
    return {key: order.member for key, order in choices.assignees.items()}


def _facts(issue: Issue, draft: str | None) -> Facts:
    # A sub-task's place is its parent's, which is compared by itself.
    sprint = None if issue.level == "subtask" else issue.sprint
    return Facts(
        place="backlog" if sprint is None else "draft" if sprint == draft else "another sprint",
        assignee=assignee_of(issue),
        status=issue.status,
        size=issue.size,
        flagged=issue.flagged,
        blocked_by=issue.blocked_by,
    )


def _name(person: str | None, backlog: Backlog) -> str:
    return next((known.name for known in backlog.people if known.id == person), person or "unassigned")


def _site(address: str | None) -> str:
    return (address or "").rstrip("/").casefold()
