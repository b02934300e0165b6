"""A plan in a file, with enough of the board to tell whether the tracker has moved under it."""

import json
from datetime import date
from pathlib import Path
from typing import Literal, Self

from pydantic import ConfigDict, Field, ValidationError

from connectors.backlog import Issue
from sprintbot.base.data import Immutable, Key, Keys, rekeyed
from sprintbot.base.errors import BadInput
from sprintbot.model.changes import Change
from sprintbot.model.decisions import NO_DECISIONS, Decisions
from sprintbot.model.proposal import PlannedBoard
from sprintbot.settings.model import AssignMode, BoardSettings
from sprintbot.state.edits import assignee_of
from sprintbot.state.reading import Reading
from sprintbot.writing.applying import WriteJob
from sprintbot.writing.saved_proposal import SavedProposal, keys_in, rekeyed_proposal

FORMAT = 3
Place = Literal["backlog", "draft", "another sprint"]


class IssueFacts(Immutable):
    """What the plan took for granted about an issue."""

    place: Place
    assignee: str | None
    status: str
    size: float | None
    flagged: bool
    blocked_by: tuple[str, ...]


class SavedPlan(Immutable):
    model_config = ConfigDict(populate_by_name=True)

    format: Literal[1, 2, 3] = 3
    write: Literal["comment", "draft"]
    assign: AssignMode
    sprint: str | None
    start: date | None
    sprint_days: int | None
    proposal: SavedProposal
    issues: dict[Key, IssueFacts]
    decisions: Decisions = Field(alias="choices")
    flags: Decisions = NO_DECISIONS
    agreed: bool = False
    placed: Keys
    dropped: Keys
    assignees: dict[Key, str]
    """The format has these three, so they are written. `apply` takes the same from the record, which is newer."""
    ids: dict[Key, Key] = Field(default_factory=dict)
    """By key. Format 1 has none."""

    def settings(self, configured: BoardSettings) -> BoardSettings:
        """With the flags that the plan was made with."""
        flags = ("write", "assign", "sprint", "start", "sprint_days")
        return configured.but(**{name: getattr(self, name) for name in flags})

    def following_moves(self, reading: Reading) -> Self:
        """With each issue under the key that it has in the reading."""
        if reading.keys is None:
            return self
        blockers = {key for facts in self.issues.values() for key in facts.blocked_by} - reading.backlog.outside.keys()
        reading.keys.recall(self.ids)
        reading.keys.follow(blockers.union(self.issues, self.decisions.issues, self.flags.issues))
        today = reading.keys.today
        issues = {key: facts.but(blocked_by=tuple(map(today, facts.blocked_by))) for key, facts in self.issues.items()}
        return self.but(
            proposal=rekeyed_proposal(self.proposal, today),
            issues=rekeyed(issues, today),
            decisions=self.decisions.rekeyed(today),
            flags=self.flags.rekeyed(today),
        )

    def job(self, reading: Reading, configured: BoardSettings) -> WriteJob:
        proposal, settings = (
            self.proposal.but(changes=(), board=PlannedBoard.of(reading.backlog)),
            self.settings(configured),
        )
        return WriteJob(proposal, reading, settings, self.assign, flags=self.flags, agreed=self.agreed)


def saved_plan(job: WriteJob, changes: list[Change]) -> SavedPlan:
    issues, draft, known, settings = job.reading.issues, job.reading.draft, job.reading.keys, job.settings
    keys = draft.placed.union(draft.held, draft.assigned, job.proposal.holders()) & issues.keys()
    decisions = draft.decisions.then(job.flags)
    return SavedPlan(
        write="comment" if job.mode == "comment" else "draft",
        assign=job.assign,
        sprint=settings.sprint,
        start=settings.start,
        sprint_days=settings.sprint_days,
        proposal=job.proposal.but(changes=tuple(changes)),
        issues={key: facts_of(issues[key], draft.sprint) for key in sorted(keys)},
        decisions=draft.decisions,
        flags=job.flags,
        agreed=job.agreed,
        placed=draft.placed | decisions.leaving,
        dropped=decisions.dropped,
        assignees={**job.reading.last_draft.displaced, **decisions.chosen_assignees},
        ids=known.ids(keys.union(keys_in(job.proposal), draft.decisions.issues, job.flags.issues)) if known else {},
    )


def save_plan(path: Path, job: WriteJob, changes: list[Change]) -> None:
    plan = saved_plan(job, changes)
    try:
        path.write_text(plan.model_dump_json(indent=1, by_alias=True) + "\n", encoding="utf-8")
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
        raise BadInput(
            f"{path} was planned from a file, not from a board. Save it again with `propose --board X --save`."
        )
    return plan


def facts_of(issue: Issue, draft: str | None) -> IssueFacts:
    # A sub-task's place is its parent's, which is compared by itself.
    sprint = None if issue.level == "subtask" else issue.sprint
    places: dict[str | None, Place] = {draft: "draft", None: "backlog"}
    return IssueFacts(
        place=places.get(sprint, "another sprint"),
        assignee=assignee_of(issue),
        status=issue.status,
        size=issue.size,
        flagged=issue.flagged,
        blocked_by=issue.blocked_by,
    )
