"""One visit to a board: its state and cursor, and the drafting that they call for."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import cached_property

from connectors.backlog import Backlog
from sprintbot.base.words import count
from sprintbot.board.request import read_request
from sprintbot.bot.due import Due, next_due
from sprintbot.bot.events import Level
from sprintbot.bot.fingerprint import as_written, stamp
from sprintbot.flows.drafting import Outcome, draft
from sprintbot.flows.opening import OpenBoard
from sprintbot.model.proposal import Proposal
from sprintbot.reports.summary import summary
from sprintbot.state.board_state import load_state
from sprintbot.state.cursor import Cursor, Replan, decode

Say = Callable[[str, str, Level], None]
_JUST_WRITTEN = timedelta(hours=1)


@dataclass(frozen=True)
class Errand:
    """What a visit is for. A process that has been here before can ask for less than everything."""

    draft: bool = True
    """Draft the sprint if that is due."""
    refresh: bool = True
    """See whether the board has changed under the draft."""
    polled: datetime | None = None
    issues: frozenset[str] = frozenset()
    """Said to have new comments."""


class Visit:
    def __init__(self, board: OpenBoard, now: datetime, planner: Callable[..., Proposal], say: Say) -> None:
        self.board, self.now, self.planner, self.say = board, now, planner, say
        self.cursor = self._saved = Cursor()
        self.outcome: Outcome | None = None
        """Of the last planning in this visit."""
        self.commanded = False
        """A command has changed the draft's record since that planning, or since the visit began."""
        self.failures: list[str] = []
        self.load()

    def load(self, planning_issue: str | None = None, *, thorough: bool = False) -> None:
        """Reads the state again."""
        if planning_issue:
            self._settle(planning_issue)
        self.state = load_state(self.board, now=self.now, thorough=thorough)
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
    def undrafted(self) -> bool:
        return self.state.draft.phase in ("none", "started")

    @cached_property
    def due(self) -> Due:
        ours = self.state.draft.sprint if self.state.draft.phase != "started" else None
        return next_due(self.board.tracker.outline(), self.board.settings, self.now, ours)

    def tend(self, errand: Errand, replan: Replan | None = None) -> Outcome | None:
        """Plans and writes, if there is a reason to."""
        drafted = self.state.draft.phase == "drafted"
        if replan == "asked" or (replan and drafted) or (self.undrafted and errand.draft and self.due.at <= self.now):
            return self._draft(self._glance(), explicit=replan == "asked")
        if drafted and errand.refresh:
            glance = self._glance()
            if stamp(glance, self.state.sprints, self.state.draft, self.board.settings, self.now) != self.cursor.stamp:
                return self._draft(glance, explicit=False)
        return None

    def _glance(self) -> Backlog:
        return self.board.tracker.glance(read_request(self.board.settings))

    def _draft(self, glance: Backlog, *, explicit: bool) -> Outcome:
        """`glance` is from before the planning, so an edit made meanwhile shows as news at the next visit."""
        before = self.state
        self.outcome = outcome = draft(self.board, now=self.now, explicit=explicit, planner=self.planner)
        self.commanded = False
        self.load(outcome.planning_issue)
        if before.store is None:
            since = self.cursor.since
            self.load_cursor()  # Search may have been too late to show a planning issue that has one.
            self.cursor = self.cursor.but(since=self.cursor.since or since)
        self._tell(outcome)
        if outcome.failed:
            self.cursor = self.cursor.but(stamp=None)
        elif outcome.written and (outcome.proposal.changes or self._worth_a_stamp(before.draft.refreshed)):
            sprints = {one.id: one for one in self.state.sprints if one.id == outcome.proposal.sprint.id}
            sprints |= {one.id: one for one in before.sprints if one.state != "closed"}
            seen = stamp(
                as_written(glance, outcome), [*sprints.values()], self.state.draft, self.board.settings, self.now
            )
            self.cursor = self.cursor.but(stamp=seen)
        return outcome

    def _worth_a_stamp(self, refreshed: datetime | None) -> bool:
        """Someone who runs the bot right after `propose` sees it write nothing."""
        return bool(self.cursor.stamp) or refreshed is None or self.now - refreshed > _JUST_WRITTEN

    def _tell(self, outcome: Outcome) -> None:
        proposal = outcome.proposal
        made = {change.action for change in proposal.changes if not change.error}
        if outcome.failed:
            first = outcome.failed[0]
            what = " ".join(filter(None, (first.action, first.key)))
            self.failures.append(f"{count(len(outcome.failed), 'change')} failed. {what}: {first.error}")
        if any(change.action == "create_sprint" for change in outcome.failed) or not made:
            return
        new = "comment" in made or "create_sprint" in made or outcome.reading.draft.phase not in ("drafted", "approved")
        level: Level = "warning" if proposal.status == "incomplete" else "info"
        self.say("drafted" if new else "refreshed", summary(outcome), level)

    def _settle(self, planning_issue: str) -> None:
        """Spares every later step the search, which may lag."""
        self.board = replace(
            self.board, settings=self.board.settings.model_copy(update={"planning_issue": planning_issue})
        )
