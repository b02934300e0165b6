"""The one path from a proposal to the tracker: list the changes, record them, make them, and say so in the comment."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime

from connectors.abilities import MarksSprints
from connectors.errors import Refused, Unconfirmed
from connectors.protocol import Comment
from sprintbot.base.data import shortest_first
from sprintbot.base.errors import BadInput, RunFailed
from sprintbot.base.progress import ShowProgress
from sprintbot.model.changes import Change, PlanDifference
from sprintbot.model.decisions import NO_DECISIONS, Decisions
from sprintbot.model.disclosure import disclosed
from sprintbot.model.proposal import Proposal
from sprintbot.reports.comment import PlanStanding, board_note, digest_of, draft_comment, substance
from sprintbot.reports.public import public_comment
from sprintbot.reports.stored import undo_command
from sprintbot.settings.model import AssignMode, BoardSettings, WriteMode
from sprintbot.state.default_assignees import unchosen
from sprintbot.state.draft import DraftRecord, Intent, NewSprint
from sprintbot.state.encoding import encode
from sprintbot.state.planning_issue import marker
from sprintbot.state.reading import Reading
from sprintbot.state.store import Store
from sprintbot.writing.changes import board_changes, duplicate_removal, withheld
from sprintbot.writing.commenting import CommentText, comment_changes, ensure_comment, our_comments
from sprintbot.writing.departed import clear_for_departed
from sprintbot.writing.issue_writer import IssueWriter, intent_of
from sprintbot.writing.sprints import create_sprint, delete_if_empty, exists_already


@dataclass(frozen=True)
class WriteJob:
    """A proposal, and the board that it is to be written to."""

    proposal: Proposal
    reading: Reading
    settings: BoardSettings
    assign: AssignMode
    shown: DraftRecord | None = None
    """The record as of the last comment, where this run has recorded another plan since."""
    flags: Decisions = NO_DECISIONS
    """From the command line. They are recorded with the plan, so that the next run does not reverse it."""
    explicit: bool = True
    """Someone asked for it. Otherwise `assign` is only the setting, which the record must not outlast."""
    agreed: bool = False
    """People shaped this very plan, so later runs keep to it even where another would be worth more."""

    @property
    def mode(self) -> WriteMode:
        return self.settings.write

    @property
    def decided(self) -> DraftRecord:
        """The record with all that the proposal was planned under."""
        draft, guests = self.reading.draft, {member.id for member in self.proposal.members if member.guest}
        # A story that somebody gave to an outsider is pinned by planning, and must stay so.
        given_away = {one.key for one in self.proposal.selected if any(part.assignee in guests for part in one.work)}
        draft = draft.pinning_unless_dropped(given_away & draft.placed).deciding(self.flags)
        draft = draft.fit_for_the_public() if self.reading.public else draft
        return draft.amending(leaving=draft.decisions.leaving & (draft.placed | draft.held))

    @property
    def lifts_approval(self) -> bool:
        return self.reading.draft.phase == "approved" and self.record().phase != "approved"

    def board_changes(self) -> list[Change]:
        if self.reading.other_draft:
            raise BadInput(
                f"{self.reading.other_draft} is this board's draft already, and a board has one at a time. Take it back"
                f" with `{undo_command(self.proposal.board.typed)}` before drafting {self.proposal.sprint.name}."
            )
        if self.mode == "comment":
            return []
        changes = board_changes(self.proposal, self.reading, self.decided.decisions, assign=self.assign)
        if self.reading.lacks_sprint:
            return _without_sprint(changes, self.proposal.board.traits.to_create_sprint) or changes
        return changes

    def record(self) -> DraftRecord:
        """The record with this plan in it, before any write."""
        draft, plan = self.decided, self.proposal.holders()
        shown = self.shown or draft
        changed = PlanDifference.between(shown.plan, plan)
        # Once a sub-task has left the board with its story, nothing shows any more that it is one.
        changed = changed.but(removed=self.reading.stories_among(changed.removed))
        if self.mode != "comment":
            issues = self.reading.backlog.by_key
            with_assignee = frozenset(key for key in plan if key in issues and issues[key].assignee)
            defaults = draft.defaults | unchosen(self.proposal, issues)
            taken = with_assignee.difference(draft.assigned, defaults)
            no_assign = not self.assign if self.explicit else draft.no_assign
            draft = draft.but(taken=taken, defaults=defaults, no_assign=no_assign)
        return draft.but(
            phase="approved" if draft.phase == "approved" and plan == draft.plan else "drafted",
            plan=plan,
            agreed=draft.agreed or self.agreed,
            news=shown.news if plan == shown.plan else changed,
            topic=draft.topic or f"{self.proposal.sprint.start} {self.proposal.sprint.name}",
        )

    def message(self, draft: DraftRecord, host: str | None, changes: Sequence[Change] = ()) -> CommentText:
        """`host` is the planning issue, if there is one yet."""
        proposal = disclosed(self.proposal.but(changes=tuple(changes)), self.reading.readers(host, self.settings))
        on_board = self.mode != "comment"
        assigned = bool(self.assign) or not proposal.selected
        unsure = sorted(withheld(self.proposal, draft.decisions, self.assign), key=shortest_first)
        note = board_note(on_board=on_board, assigned=assigned, earlier_draft=draft.on_board, unsure=unsure)
        stories = self.reading.stories_among
        news = draft.news.but(added=stories(draft.news.added), removed=stories(draft.news.removed))
        standing = PlanStanding(
            "approved" if draft.phase == "approved" else "draft" if on_board else "proposal", news, note
        )
        if self.reading.public:
            body = public_comment(proposal, standing)
            digest = digest_of(repr(body))
        else:
            body, digest = draft_comment(proposal, standing), substance(proposal, standing)
        return CommentText(draft.topic, body, digest, f"the plan for {proposal.sprint.name}")

    def comments(self) -> list[Comment]:
        return our_comments(self.reading.store, self.record().topic)


def preview(job: WriteJob) -> list[Change]:
    """What `write` would do, by reading alone."""
    host = job.reading.planning_issue
    comment = comment_changes(host, job.comments(), job.message(job.record(), host))
    return [*([] if host else [planning_issue_creation(None)]), *job.board_changes(), *comment]


def planning_issue_creation(key: str | None) -> Change:
    return Change(action="create_planning_issue", key=key, detail="holds the comment and the record for undo")


def write_board(
    job: WriteJob, store: Store, now: datetime, progress: ShowProgress, *, gives_way: bool = False
) -> list[Change]:
    """`gives_way` stops at the first edit by a person, for a caller that then plans again."""
    changes, draft = job.board_changes(), job.record()
    due = [change for change in changes if not change.error]
    if due or draft != store.draft:
        draft = draft.but(refreshed=now)
    intent = intent_of(changes, draft, job.reading.issues, store.tracker)
    draft = draft.with_origins(job.reading.issues[key] for key in intent.add)
    # A record that is too large must show before any write.
    encode(draft.but(intent=intent, placed=draft.placed.union(intent.add)), store.traits)
    if any(change.action == "create_sprint" for change in due):
        progress("Creating the sprint")
        changes = _create_sprint(job, store, draft, changes, intent)
    else:
        store.save(draft.but(intent=intent))
    changes = [delete_duplicate(store, change) for change in changes]
    writer = IssueWriter(store, intent, job.reading.issues, progress)
    changes = writer.write(changes, gives_way=gives_way)
    store.save(writer.draft)
    return clear_for_departed(store, changes, job.reading.issues, progress)


def write_comment(job: WriteJob, store: Store, changes: Sequence[Change]) -> list[Change]:
    """Follows `write_board`, and tells of its failures."""
    return ensure_comment(store, our_comments(store, store.draft.topic), job.message(store.draft, store.issue, changes))


def _create_sprint(
    job: WriteJob, store: Store, draft: DraftRecord, changes: list[Change], intent: Intent
) -> list[Change]:
    """Leaves the sprint's id and the intent in the saved record."""
    sprint, backlog = job.proposal.sprint, job.reading.backlog
    known = frozenset(other.id for other in backlog.sprints if other.state != "closed")
    existed = exists_already(store.tracker, sprint.name, store.draft.made)
    request = NewSprint(name=sprint.name, start=sprint.starts_at, end=sprint.ends_at, known=known, existed=existed)
    draft = store.save(draft.but(made=request))
    if draft.sprint:  # Another run got there first.
        store.save(draft.but(intent=intent))
        return changes
    try:
        made = create_sprint(store.tracker, request)
    except Refused as error:
        store.save(draft.but(made=None))
        return _without_sprint(changes, f"{error} {store.traits.to_create_sprint}")
    except Unconfirmed as error:
        raise RunFailed(f"{sprint.name} could not be created. {error} Run again: it goes on from here.") from None
    store.rival |= len(made) > 1
    draft = store.save(draft.but(sprint=made[0], intent=intent))
    if isinstance(store.tracker, MarksSprints):
        with suppress(Refused, Unconfirmed):  # Only a shortcut to the record.
            store.tracker.set_sprint_property(draft.sprint or made[0], store.name, marker(store))
    twins = [duplicate_removal(twin, sprint.name) for twin in made if twin != draft.sprint]
    return [*changes, *twins]


def _without_sprint(changes: Sequence[Change], error: str) -> list[Change]:
    """The moves and assignments that were to follow are not listed, so that the cause stands out."""
    return [change.but(error=error) for change in changes if change.action == "create_sprint"]


def delete_duplicate(store: Store, change: Change) -> Change:
    if change.action != "delete_duplicate_sprint" or change.before is None or change.error:
        return change
    try:
        if delete_if_empty(store.tracker, change.before):
            return change.but(error="Someone has put issues in it.", skipped=True)
    except (Refused, Unconfirmed) as error:
        return change.but(error=str(error))
    return change
