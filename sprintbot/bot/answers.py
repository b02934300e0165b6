"""The parts of a reply that can be written only once the draft has been planned again."""

from collections.abc import Iterator

from connectors.document import Document
from sprintbot.advice.why import explain
from sprintbot.base.errors import BadInput
from sprintbot.base.words import count, day
from sprintbot.bot.replies import reply_body
from sprintbot.bot.syntax import NAME
from sprintbot.bot.visit import Visit
from sprintbot.flows.drafting import Outcome, Reading
from sprintbot.model.decisions import Decisions
from sprintbot.model.proposal import Proposal
from sprintbot.reports.summary import summary
from sprintbot.state.cursor import Owed
from sprintbot.state.edits import decisions_of

_OF_PINS = ("overloaded", "pinned_blocked", "pinned_late")
_LEFT_ALONE = {"approved": "is approved", "undone": "was taken back", "deleted": "was deleted"}


class Answers:
    def __init__(self, visit: Visit, reading: Reading, trouble: str | None) -> None:
        """`reading` is from before the commands. `trouble` is why the draft could not be planned."""
        self._visit, self._trouble, self._phase = visit, trouble, visit.state.draft.phase
        current = visit.outcome and visit.outcome.written and not (trouble or visit.commanded)
        self._outcome = visit.outcome if current else None
        self._backlog = (self._outcome.reading if self._outcome else reading).backlog
        self._decisions = self._outcome.reading.decisions if self._outcome else _with_commands(reading, visit)
        self._plan = self._outcome.proposal if self._outcome else None

    def body(self, owed: Owed) -> Document:
        lines = [*owed.lines, *(self._draft(owed) if owed.plans else ()), *map(self._why, owed.why)]
        return reply_body(lines, self._backlog.by_key, with_help=owed.help)

    def _draft(self, owed: Owed) -> Iterator[str]:
        visit = self._visit
        if self._trouble:
            yield self._trouble
        elif visit.undrafted:
            yield f"That will count when {visit.due.sprint.name} is drafted, on {day(visit.due.at)}."
        elif self._outcome:
            yield from _result(self._outcome, owed)
            if visit.board.settings.write == "comment":
                yield "The plan is only in the comment; no issue was moved or assigned."
        elif self._phase in _LEFT_ALONE:
            state = f"The draft for {visit.state.draft.name} {_LEFT_ALONE[self._phase]}"
            yield f"{state}, so nothing moves until someone says `{NAME} replan`."
        else:
            yield f"The draft for {visit.state.draft.name} is up to date."

    def _why(self, key: str) -> str:
        try:
            answer = explain(key, self._backlog, self._decisions, self._planner)
        except BadInput as error:
            return str(error)
        planned = answer.key in self._visit.state.draft.plan
        as_drafted = self._phase in ("drafted", "approved") and planned == answer.selected
        return answer.detail if as_drafted or answer.reason == "not_a_candidate" else f"If planned now: {answer.detail}"

    def _planner(self, decisions: Decisions) -> Proposal:
        if decisions is self._decisions and self._plan:
            return self._plan
        proposal = self._visit.planner(self._backlog, self._visit.board.settings, decisions, now=self._visit.now)
        self._plan = proposal if decisions is self._decisions else self._plan
        return proposal


def _with_commands(reading: Reading, visit: Visit) -> Decisions:
    if not visit.commanded:
        return reading.decisions
    return decisions_of(reading.draft.but(choices=visit.state.draft.choices), visit.state.planning_issue)


def _result(outcome: Outcome, owed: Owed) -> Iterator[str]:
    proposal = outcome.proposal
    yield summary(outcome)
    yield from (f"{one.key} is still left out. {one.detail}" for one in proposal.left_out if one.key in owed.pinned)
    yield from (one.message for one in proposal.warnings if one.code in _OF_PINS)
    if outcome.failed:
        yield f"{count(len(outcome.failed), 'change')} could not be made. {outcome.failed[0].error}"
