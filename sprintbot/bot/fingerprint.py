"""A digest of what a draft rests on. While it stays the same, there is nothing to plan again.

It is made of what issues say, not of when they were updated. So a comment is no news, a new rank or a deleted issue
is, and the fingerprint that the bot's own writes lead to is known before the tracker's lists show them.
"""

import hashlib
import json
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import fields, replace
from datetime import date, datetime
from pathlib import Path

from connectors.backlog import Backlog, Issue, Person, Sprint
from sprintbot.board.rhythm import Rhythm
from sprintbot.flows.drafting import Outcome
from sprintbot.model.last_draft import is_planning_issue
from sprintbot.settings.model import BoardSettings
from sprintbot.state.draft import DraftRecord

_WRITTEN_BY_THE_BOT = ("assignee", "assigned_by_default", "sprint", "place", "past_sprints")
_PLAIN_FIELDS = [field.name for field in fields(Issue) if field.name not in _WRITTEN_BY_THE_BOT]


def fingerprint(
    glance: Backlog, sprints: Sequence[Sprint], draft: DraftRecord, settings: BoardSettings, now: datetime
) -> str:
    today = now.astimezone(Rhythm(glance, settings).zone).date()
    issues = [one for one in glance.issues if not is_planning_issue(one, settings.planning_issue)]
    facts = (
        [_facts(issue) for issue in issues],
        sorted((key, bool(blocker.done)) for key, blocker in glance.outside.items()),
        sorted((one.id, one.name, one.state, one.start, one.end, *filter(None, [one.goal])) for one in sprints),
        today if _day_matters(issues, sprints, draft, today) else None,
        settings.model_dump(),
        {id: entered for id, entered in glance.capacities.items() if entered.members or entered.days_off},
    )
    return hashlib.sha256(json.dumps(facts, default=_as_json, sort_keys=True).encode()).hexdigest()[:32]


def as_written(glance: Backlog, outcome: Outcome) -> Backlog:
    """What a glance will show once the lists have caught up with this outcome, unless somebody edits the board."""
    read = outcome.reading.backlog.by_key
    sprints = {key: issue.sprint for key, issue in read.items()}
    holders = {key: issue.assignee for key, issue in read.items()}
    for change in outcome.proposal.changes:
        if change.key and not change.error:
            if change.action in ("add_to_sprint", "remove_from_sprint"):
                sprints[change.key] = outcome.proposal.sprint.id if change.action == "add_to_sprint" else None
            elif change.action in ("assign", "unassign"):
                holders[change.key] = Person(change.after, "") if change.after else None
    issues = (
        replace(one, sprint=sprints[one.key], assignee=holders[one.key]) if one.key in read else one
        for one in glance.issues
    )
    return replace(glance, issues=tuple(issues))


def _facts(issue: Issue) -> list[object]:
    sprint = None if issue.level == "subtask" else issue.sprint
    return [sprint, issue.assignee and issue.assignee.id, *(getattr(issue, name) for name in _PLAIN_FIELDS)]


def _day_matters(issues: Sequence[Issue], sprints: Sequence[Sprint], draft: DraftRecord, today: date) -> bool:
    """Carry-over grows, a due date goes stale, and a sprint that is late starts later."""
    active = {sprint.id for sprint in sprints if sprint.state == "active"}
    late = draft.start is None or draft.start <= today
    return late or any(issue.sprint in active or (issue.due and issue.due < today) for issue in issues)


def _as_json(value: object) -> object:
    if isinstance(value, Path):
        # A file that cannot be read changes the fingerprint, and planning then says what is wrong with it.
        with suppress(OSError), value.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    return sorted(value) if isinstance(value, frozenset) else str(value)
