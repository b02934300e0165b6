"""One visit to a board: its state and cursor, and the drafting that they call for."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import cached_property

from connectors.backlog import Backlog
from sprintbot.advice.proposing import Proposer
from sprintbot.base.errors import RunFailed
from sprintbot.board.doubts import dates_depend_on_issues
from sprintbot.board.request import read_request
from sprintbot.board.rhythm import Rhythm
from sprintbot.bot.due import Due, next_due
from sprintbot.bot.events import LogLevel
from sprintbot.bot.fingerprint import as_written, fingerprint
from sprintbot.bot.setbacks import OUTAGE, Setback, raised, refused
from sprintbot.flows.drafting import Outcome, draft
from sprintbot.flows.opening import OpenBoard
from sprintbot.model.disclosure import disclosed
from sprintbot.model.readers import Readers
from sprintbot.reports.summary import summary
from sprintbot.state.board_state import load_state
from sprintbot.state.cursor import Cursor, Replan, decode
from sprintbot.state.failure import Failure, latest

Say = Callable[[str, str, LogLevel], None]
_JUST_WRITTEN = timedelta(hours=1)


@dataclass(frozen=True)
class VisitScope:
    """What a visit is for. A process that has been here before can ask for less than everything."""

    draft: bool = True
    """Draft the sprint if that is due."""
    refresh: bool = True
    """See whether the board has changed under the draft."""
    polled: datetime | None = None
    issues: frozenset[str] = frozenset()
    """Said to have new comments."""
    urgent: bool = False
    """There is reason to think that the tracker answers again, so the pause after a failed visit does not hold."""


class NotDrafted(RunFailed):
    """The tracker answers, but no plan could be made or written. The rest of the visit goes on."""


class Visit:
    def __init__(
        self, board: OpenBoard, now: datetime, proposer: Proposer, say: Say, remembered: Failure | None, setup: str
    ) -> None:
        """`remembered` is the failure that the bot knows of without the tracker. `setup` is as in `Failure`."""
        self._remembered, self._setup = remembered, setup
        self.board, self.now, self.proposer, self.say = board, now, proposer, say
        self.cursor = self._saved = Cursor()
        self.outcome: Outcome | None = None
        """Of the last planning in this visit."""
        self.commanded = False
        """A command has changed the draft's record since that planning, or since the visit began."""
        self.heard = False
        """A new comment held a command."""
        self.failures: list[str] = []
        """Of commands."""
        self.setback: Setback | None = None
        """Of the last drafting in this visit."""
        self.paused = False
        """Drafting was left out, as it failed not long ago."""
        self._settled = False
        self.load()

    def load(self, planning_issue: str | None = None, *, thorough: bool = False) -> None:
        """Reads the state again."""
        if planning_issue:
            self._settle(planning_issue)
        self.state = load_state(self.board.tracker, self.board.settings, now=self.now, thorough=thorough)
        if self.state.planning_issue:
            self._settle(self.state.planning_issue)

    def load_cursor(self) -> None:
        stored = decode(self.state.cursor())
        if stored is None:
            self.say("damaged", f"The cursor on {self.state.planning_issue} is damaged; starting it anew.", "warning")
        self.cursor = self._saved = stored or Cursor()

    def save_cursor(self, cursor: Cursor) -> None:
        if cursor != self._saved:
            self.state.save_cursor(cursor.encoded())
        self.cursor = self._saved = cursor
        if self.state.planning_issue:
            self._settle(self.state.planning_issue)

    def finish(self) -> None:
        """The cursor moves on only where it is written anyway, so that an idle visit writes nothing."""
        if self.cursor.but(since=None) != self._saved.but(since=None):
            self.save_cursor(self.cursor.caught_up(self.now))

    @property
    def failure(self) -> Failure | None:
        """From before this visit."""
        return latest(self._remembered, self.cursor.failure)

    @property
    def undrafted(self) -> bool:
        return self.state.draft.phase in ("none", "started")

    @cached_property
    def due(self) -> Due:
        ours = self.state.draft.sprint if self.state.draft.phase != "started" else None
        settings, tracker = self.board.settings, self.board.tracker
        rhythm = Rhythm(tracker.outline(), settings, ours)
        if dates_depend_on_issues(rhythm):
            rhythm = Rhythm(tracker.read(read_request(settings)), settings, ours)
        return next_due(rhythm, self.now)

    def tend(self, scope: VisitScope, replan: Replan | None = None) -> None:
        """Plans and writes, if there is a reason to."""
        drafted = self.state.draft.phase == "drafted"
        ordered = replan == "asked" or bool(replan and drafted)
        due = not ordered and self.undrafted and scope.draft and self.due.at <= self.now
        # After a failure, only a look at the board shows whether it is over.
        to_check = drafted and (scope.refresh or (scope.draft and self.failure is not None))
        if not (ordered or ((due or to_check) and self.setback is None)):
            return
        glance = None
        try:
            self.paused = not ordered and self._pausing(scope)
            if not self.paused:
                glance = self._glance()
                if ordered or due or self._fingerprint(glance) != self.cursor.fingerprint:
                    self._draft(glance, explicit=replan == "asked")
        except Exception as error:
            setback = raised(error)
            if setback.cause == OUTAGE:
                raise
            self._reload(None)
            self._set_back(setback, self._fingerprint(glance) if glance else None)
            raise NotDrafted(setback.message) from error

    def _pausing(self, scope: VisitScope) -> bool:
        """An edit ends the pause: it may be the mending, and a draft with one refused change is still kept fresh."""
        failure = self.failure
        if not failure or failure.step != "drafting" or not failure.next_try(self.now, self._setup):
            return False
        return not (scope.refresh and failure.seen and self._fingerprint(self._glance()) != failure.seen)

    def _glance(self) -> Backlog:
        return self.board.tracker.glance(read_request(self.board.settings))

    def _fingerprint(self, glance: Backlog) -> str:
        return fingerprint(glance, self.state.sprints, self.state.draft, self.board.settings, self.now)

    def _draft(self, glance: Backlog, *, explicit: bool) -> None:
        """`glance` is from before the planning, so an edit made meanwhile shows as news at the next visit."""
        before = self.state
        self.outcome = outcome = draft(self.board, now=self.now, explicit=explicit, proposer=self.proposer)
        self.commanded, self.setback = False, None
        self._reload(outcome.planning_issue)
        self._tell(outcome)
        sprints = {one.id: one for one in self.state.sprints if one.id == outcome.proposal.sprint.id}
        sprints |= {one.id: one for one in before.sprints if one.state != "closed"}
        seen = fingerprint(
            as_written(glance, outcome), [*sprints.values()], self.state.draft, self.board.settings, self.now
        )
        if outcome.failed:
            self._set_back(refused(outcome.failed, outcome.proposal.names, self._chat(outcome)), seen)
            self.cursor = self.cursor.but(fingerprint=None)
        elif outcome.written and (outcome.proposal.changes or self._worth_a_fingerprint(before.draft.refreshed)):
            self.cursor = self.cursor.but(fingerprint=seen)

    def _set_back(self, setback: Setback, seen: str | None) -> None:
        """Where the bot would not draft unasked, nothing is tried again, so only the `replan` has failed."""
        if self.state.draft.phase == "drafted" or (self.undrafted and self.due.at <= self.now):
            self.setback = replace(setback, step="drafting", seen=seen)
        else:
            self.failures.append(setback.message)
            if setback.logged != setback.message:
                self.say("failed", setback.logged, "error")

    def _reload(self, planning_issue: str | None) -> None:
        """After drafting, which may have made a planning issue, or found one that search was too late to show."""
        had_none = self.state.store is None
        self.load(planning_issue, thorough=planning_issue is None)
        if had_none:
            since = self.cursor.since
            self.load_cursor()
            self.cursor = self.cursor.but(since=self.cursor.since or since)

    def _worth_a_fingerprint(self, refreshed: datetime | None) -> bool:
        """Someone who runs the bot right after `propose` sees it write nothing."""
        return bool(self.cursor.fingerprint) or refreshed is None or self.now - refreshed > _JUST_WRITTEN

    def _tell(self, outcome: Outcome) -> None:
        proposal = outcome.proposal
        made = {change.action for change in proposal.changes if not change.error}
        never_made = {change.action for change in outcome.failed} - made
        if never_made & {"create_sprint", "add_to_sprint"} or not made:
            return
        new = "comment" in made or "create_sprint" in made or not outcome.reading.draft.is_drafted
        level: LogLevel = "warning" if proposal.status == "incomplete" else "info"
        before = outcome.reading.stories_among(outcome.reading.draft.plan)
        self.say("drafted" if new else "refreshed", summary(disclosed(proposal, self._chat(outcome)), before), level)

    def _chat(self, outcome: Outcome) -> Readers:
        return outcome.reading.readers(None, self.board.settings)

    def _settle(self, planning_issue: str) -> None:
        """Spares every later step the search, which may lag.

        The first key stays, even if the issue has moved: it is in the fingerprint, and the next visit starts from it.
        """
        if not self._settled:
            self.board = replace(self.board, settings=self.board.settings.but(planning_issue=planning_issue))
        self._settled = True
