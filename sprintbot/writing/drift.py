"""Tells whether the tracker has moved under a saved plan."""

from collections.abc import Iterator, Sequence

from connectors.abilities import Writable
from connectors.backlog import Backlog
from sprintbot.base.errors import BadInput
from sprintbot.base.words import capitalized, listing, number
from sprintbot.model.decisions import Decisions
from sprintbot.settings.model import BoardSettings
from sprintbot.state.reading import Reading
from sprintbot.writing.saved import IssueFacts, SavedPlan, facts_of

_SHOWN = 20


class BoardMoved(BadInput):
    def __init__(self, differences: Sequence[str], tracker: str) -> None:
        self.differences = tuple(differences)
        more = len(differences) - _SHOWN
        shown = [*differences[:_SHOWN], f"And {more} more."] if more > 0 else differences
        lines = "".join(f"\n  {line}" for line in shown)
        super().__init__(
            f"{capitalized(tracker)} has changed since the plan was saved, so nothing was written:{lines}\n"
            "Plan again with `sprintbot propose --save PLAN`."
        )


def check_board(plan: SavedPlan, tracker: Writable) -> None:
    planned = plan.proposal.board
    refusal = f"The plan is for board {planned.id} on {planned.site}, so nothing was written."
    try:
        board = tracker.board()
    except BadInput as error:
        raise BadInput(f"{refusal} {error}") from None
    if (_site(planned.site), planned.id) != (_site(board.site), board.id):
        raise BadInput(
            f"{refusal} This is board {board.id} on {board.site}."
            " Check --board, and the site in JIRA_URL or the settings."
        )


def check_unmoved(plan: SavedPlan, reading: Reading) -> None:
    if found := differences(plan, reading) or _unreviewed_changes(plan, reading):
        raise BoardMoved(found, reading.backlog.board.traits.name)


def differences(plan: SavedPlan, reading: Reading) -> list[str]:
    """In words. What an interrupted `apply` of this plan wrote is no difference."""
    of_sprint = list(_sprint_differences(plan, reading))
    return of_sprint or [*_issue_differences(plan, reading), *_new_decisions(plan, reading)]


def _unreviewed_changes(plan: SavedPlan, reading: Reading) -> list[str]:
    reviewed = {(change.action, change.key, change.after) for change in plan.proposal.changes}
    return [
        f"It would take a change that was not in the plan: {change.action} {change.key or ''} ({change.detail})."
        for change in plan.job(reading, BoardSettings()).board_changes()
        if (change.action, change.key, change.after) not in reviewed and change.action != "delete_duplicate_sprint"
    ]


def _sprint_differences(plan: SavedPlan, reading: Reading) -> Iterator[str]:
    planned, target = plan.proposal.sprint, reading.target
    if target is None:
        return
    if planned.id and planned.id != target.id and reading.draft.phase == "undone":
        yield f"{planned.name} has been taken back with `undo`."
    elif planned.id and planned.id != target.id:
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
    issues, planned = reading.issues, plan.proposal.holders()
    for key, then in plan.issues.items():
        if key not in (backlog.by_key if key in planned else issues):
            yield f"{key} has been deleted, finished or taken off the board."
            continue
        now = facts_of(issues[key], draft.sprint)
        if now.place not in (then.place, moves.get(key)):
            yield f"{key} has been moved: {then.place} → {now.place}."
        if now.assignee not in (then.assignee, assigns.get(key, then.assignee)):
            yield f"{key} has another assignee: {_name(then.assignee, backlog)} → {_name(now.assignee, backlog)}."
        yield from _edits(key, then, now)


def _edits(key: str, then: IssueFacts, now: IssueFacts) -> Iterator[str]:
    if now.status != then.status:
        yield f"{key} has another status: {then.status} → {now.status}."
    if now.size != then.size:
        sizes = ("none" if size is None else number(size) for size in (then.size, now.size))
        yield f"{key} has another estimate: {' → '.join(sizes)}."
    if now.flagged and not then.flagged:
        yield f"{key} has been flagged."
    if blockers := [blocker for blocker in now.blocked_by if blocker not in then.blocked_by]:
        yield f"{key} is now blocked by {listing(blockers)}."


def _new_decisions(plan: SavedPlan, reading: Reading) -> Iterator[str]:
    saved, now, holders = plan.decisions, reading.decisions, plan.proposal.holders()
    for key in sorted((now.dropped - saved.dropped) & holders.keys()):
        yield f"{key} has been taken out of the draft."
    for key in sorted(now.pinned - saved.pinned - plan.flags.pinned - holders.keys()):
        yield f"{key} has been pinned."
    for key in sorted((now.unassigned - saved.unassigned) & holders.keys()):
        yield f"{key} has had its assignee cleared."
    for key in sorted(saved.leaving - now.dropped - plan.flags.pinned - plan.flags.reset.keys):
        yield f"{key} is no longer dropped."
    if _commanded(now) not in (_commanded(saved), _commanded(saved.then(plan.flags))):
        yield "Someone has given a command since, such as `assign`, `off`, `waive`, `size` or `reset`."


def _commanded(decisions: Decisions) -> object:
    """All that no drag can change."""
    about_issues = decisions.chosen_assignees, decisions.estimates, decisions.waived, decisions.sizes
    return about_issues, decisions.off, decisions.goal, decisions.capacity


def _name(person: str | None, backlog: Backlog) -> str:
    return next((known.name for known in backlog.people if known.id == person), person or "unassigned")


def _site(address: str | None) -> str:
    return (address or "").rstrip("/").casefold()
